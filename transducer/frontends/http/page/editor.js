// A plain textarea, so typing, pasting and undo are the browser's own. Behind it, a mirror with the same
// layout and invisible letters carries the underlines.

import { byId, element } from "./dom.js";

export const field = byId("text");
const mirror = byId("mirror");

export function paint(issues, active) {
  const text = field.value;
  const marks = issues.map((issue) => ({ ...issue, name: `issue ${issue.kind}${issue === active ? " active" : ""}` }));
  const lit = (active?.related ?? []).map((span, rank) => ({ ...span, name: rank ? "related" : "related governing" }));
  // The class names of each stretch between two boundaries: a related word may be an issue too.
  const events = [...marks, ...lit].flatMap((mark) => [[mark.start, mark], [mark.end, mark]]);
  const open = new Set();
  const painted = document.createDocumentFragment();
  let done = 0;
  for (const [offset, mark] of events.sort((one, other) => one[0] - other[0])) {
    if (offset > done) {
      const stretch = text.slice(done, offset);
      const className = [...open].map(({ name }) => name).join(" ");
      painted.append(className ? element("mark", { className }, stretch) : stretch);
      done = offset;
    }
    if (!open.delete(mark)) open.add(mark);
  }
  painted.append(`${text.slice(done)}\n`);
  mirror.replaceChildren(painted);
}

export const activeMark = () => mirror.querySelector(".active");

export function isOverIssue(x, y) {
  return document.elementsFromPoint(x, y).some((found) => found.matches("mark.issue"));
}

/** Edits as if the writer had typed: execCommand is the only way into the browser's undo history. */
export function type({ start, end, value }) {
  field.focus({ preventScroll: true });
  field.setSelectionRange(start, end);
  if (!document.execCommand(value ? "insertText" : "delete", false, value)) {
    field.setRangeText(value, start, end, "end");
    field.dispatchEvent(new Event("input"));
  }
}

/** The lengths of what two texts share at their start, and then at their end. */
function shared(before, after) {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && before[head] === after[head]) head++;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [head, tail];
}

/** Gives the field another text in one edit, so that one undo takes it all back. */
export function retype(text) {
  const [head, tail] = shared(field.value, text);
  type({ start: head, end: field.value.length - tail, value: text.slice(head, text.length - tail) });
}

/** Until the next answer: a function that moves a span of `before` to its place in `after`, or gives null. */
export function follower(before, after) {
  const [head, tail] = shared(before, after);
  const shift = after.length - before.length;
  return (span) => {
    if (span.end < head) return span;
    if (span.start > before.length - tail) return { ...span, start: span.start + shift, end: span.end + shift };
    return null;
  };
}
