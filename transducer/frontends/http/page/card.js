// The card that explains one issue, under its word.

import { byId, element, showSpaces, unbreakable } from "./dom.js";
import { activeMark, field } from "./editor.js";
import { wording } from "./wording.js";

const MAX_FIXES = 5;
const GAP = 8;

export const card = byId("card");

/** Without `apply`, the text is a document's and cannot be edited, so the fixes are only shown. */
export function showCard(issue, apply) {
  card.hidden = !issue;
  if (!issue) return;
  card.className = issue.kind;
  byId("card-title").textContent = unbreakable(issue.title);
  byId("card-message").textContent = unbreakable(issue.message);
  byId("learn").hidden = !issue.unknownWord;
  byId("card-rule").href = issue.page;
  byId("ignore").textContent = apply ? wording.ignore : wording.ignoreEverywhere;
  const button = (edit, className, ...before) => {
    const properties = { className, onclick: apply && (() => apply(edit)) };
    return element(apply ? "button" : "span", properties, ...before, showSpaces(edit.value) || wording.remove);
  };
  const fixes = issue.fixes.slice(0, MAX_FIXES).map((edit, rank) => button(edit, rank ? "fix" : "fix best"));
  const alternatives = issue.alternatives.slice(0, MAX_FIXES).map((edit) => {
    const written = showSpaces(field.value.slice(edit.start, edit.end));
    return button(edit, "fix", element("s", {}, written), " ");
  });
  byId("fixes").replaceChildren(...fixes);
  byId("alternatives").replaceChildren(...(alternatives.length ? [wording.otherwise, ...alternatives] : []));
  placeCard();
}

export function placeCard() {
  const word = [...(activeMark()?.getClientRects() ?? [])].at(-1);
  if (!word) return;
  const sheet = byId("sheet").getBoundingClientRect();
  const left = Math.min(word.left - sheet.left - 2 * GAP, sheet.width - card.offsetWidth - GAP);
  // The card must not hide a word that it speaks of.
  const lit = [...document.querySelectorAll("mark.related")].map((mark) => mark.getBoundingClientRect().bottom);
  card.style.left = `${Math.max(GAP, left)}px`;
  card.style.top = `${Math.max(word.bottom, ...lit) - sheet.top + GAP}px`;
}

const buttons = () => [...card.querySelectorAll("a, button:not([hidden])")];

export function focusCard() {
  buttons()[0].focus({ preventScroll: true });
}

card.addEventListener("keydown", (event) => {
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const all = buttons();
  all.at((all.indexOf(document.activeElement) + step) % all.length).focus();
});
