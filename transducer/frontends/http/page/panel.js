// The column beside the text: the list of issues, and the writer's dictionary.

import { byId, element, showSpaces, unbreakable } from "./dom.js";
import { wording } from "./wording.js";

const MAX_LISTED = 200;

export function showStatus(text, state) {
  const status = byId("status");
  // Screen readers announce every change.
  if (status.textContent !== text) status.textContent = text;
  status.dataset.state = state;
}

export function showList(issues, active, open) {
  const items = issues.slice(0, MAX_LISTED).map((issue) => {
    const [fix] = issue.fixes;
    const change = fix
      ? [element("s", {}, showSpaces(issue.written)), " ", element("b", {}, showSpaces(fix.value))]
      : [showSpaces(issue.written)];
    const button = element(
      "button",
      { className: issue.kind, ariaCurrent: String(issue === active), onclick: () => open(issue) },
      element("span", { className: "change" }, ...change),
      element("small", {}, unbreakable(issue.title)),
    );
    return element("li", {}, button);
  });
  if (issues.length > MAX_LISTED) items.push(element("li", {}, wording.more(issues.length - MAX_LISTED)));
  byId("list").replaceChildren(...items);
}

export function showDictionary(words, forget) {
  const button = (word) =>
    element("button", { className: "quiet", ariaLabel: wording.forget(word), onclick: () => forget(word) }, `${word} ×`);
  byId("dictionary").hidden = !words.size;
  byId("words").replaceChildren(...[...words].sort(Intl.Collator("fr").compare).map(button));
}
