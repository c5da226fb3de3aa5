// The line above the text that tells how an action ended, and may offer to undo it.

import { byId, unbreakable } from "./dom.js";

export function notify(text, { isProblem = false, undo = null } = {}) {
  byId("notice").className = text ? (isProblem ? "problem" : "told") : "";
  byId("notice-text").textContent = unbreakable(text);
  byId("undo").hidden = !undo;
  byId("undo").onclick = undo;
  if (text) byId("notice").scrollIntoView({ block: "nearest" });
}
