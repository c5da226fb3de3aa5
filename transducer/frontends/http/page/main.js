// The state of the page, and what changes it.

import { check } from "./api.js";
import { card, focusCard, placeCard, showCard } from "./card.js";
import { byId } from "./dom.js";
import { activeMark, field, follower, isOverIssue, paint, type } from "./editor.js";
import * as memory from "./memory.js";
import { showDictionary, showList, showStatus } from "./panel.js";
import { isTreeOpen, showTree } from "./tree.js";
import { wording } from "./wording.js";

// Milliseconds. A word that is being typed is not yet a mistake.
const PAUSE = { betweenWords: 200, inWord: 900, retry: 3000, notice: 1500 };

const words = new Set(memory.dictionary.get());
const ignored = new Set();
let text = "";
let issues = [];
let sentences = [];
let active = null;
let problem = null;
let pending = null;
let timer;
let request;

const identity = (issue) => JSON.stringify([issue.rule, issue.written, issue.sentence]);
const shown = () => issues.filter((it) => !ignored.has(identity(it)) && !(it.unknownWord && words.has(it.written)));

function render() {
  const visible = shown();
  const blank = !text.trim();
  paint(visible, active);
  showList(visible, active, (issue) => open(issue, true));
  showCard(active, type);
  showDictionary(words, (word) => changeDictionary(() => words.delete(word)));
  if (blank) showStatus(wording.empty, "idle");
  else if (problem) showStatus(problem, "problem");
  else if (visible.length) showStatus(wording.issues(visible.length), "issues");
  else showStatus(pending ? wording.checking : wording.clean, pending ? "idle" : "clean");
  byId("sheet").ariaBusy = String(Boolean(pending));
  byId("count").textContent = wording.words(text.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}'’-]*/gu)?.length ?? 0);
  byId("example").hidden = !blank;
  byId("show-tree").hidden = byId("copy").hidden = blank;
}

function schedule(delay) {
  clearTimeout(timer);
  request?.abort();
  if (!pending) {
    pending = {};
    pending.promise = new Promise((resolve) => (pending.resolve = resolve));
  }
  timer = setTimeout(refresh, delay);
}

async function refresh() {
  const { signal } = (request = new AbortController());
  try {
    const answer = await check(text, byId("picky").checked, signal);
    ({ issues, sentences } = answer);
    problem = answer.foreign ? wording.foreign : null;
  } catch (error) {
    if (signal.aborted) return;
    const passing = !error.status || error.status === 503;
    problem = passing ? wording.unreachable : error.status === 413 ? wording.tooLong : wording.failed;
    if (passing) timer = setTimeout(refresh, PAUSE.retry);
  }
  const focused = card.contains(document.activeElement);
  active = issues.find((it) => it.start === active?.start && it.rule === active.rule) ?? null;
  pending?.resolve();
  pending = null;
  render();
  if (focused) (active ? focusCard : dismiss)();
}

function edited(event) {
  const follow = follower(text, field.value);
  const followAll = (spans) => spans.map(follow).filter(Boolean);
  text = field.value;
  issues = followAll(issues).map((issue) => ({
    ...issue,
    fixes: followAll(issue.fixes),
    alternatives: followAll(issue.alternatives),
    related: followAll(issue.related),
  }));
  sentences = followAll(sentences);
  active = null;
  memory.draft.set(text);
  schedule(/^\p{L}$/u.test(event?.data ?? "") ? PAUSE.inWord : PAUSE.betweenWords);
  render();
}

function open(issue, takeFocus) {
  active = issue;
  render();
  if (takeFocus) {
    field.setSelectionRange(issue.end, issue.end);
    focusCard();
    activeMark().scrollIntoView({ block: "nearest" });
  }
  card.scrollIntoView({ block: "nearest" });
}

function close() {
  if (!active) return;
  active = null;
  render();
}

function dismiss() {
  close();
  field.focus({ preventScroll: true });
}

function changeDictionary(change) {
  change();
  memory.dictionary.set([...words]);
  render();
}

function step(backwards) {
  const visible = shown();
  const caret = field.selectionStart;
  const next = backwards
    ? (visible.findLast((it) => it.start < (active?.start ?? caret)) ?? visible.at(-1))
    : (visible.find((it) => (active ? it.start > active.start : it.end >= caret)) ?? visible[0]);
  if (next) open(next, true);
}

async function openTree(issue) {
  await pending?.promise;
  const offset = issue?.start ?? field.selectionStart;
  const sentence = sentences.findLast((it) => it.start <= offset) ?? sentences[0];
  if (sentence) showTree(text, sentence, issue ? [issue, ...issue.related] : shown());
}

field.addEventListener("input", edited);
field.addEventListener("click", ({ clientX, clientY }) => {
  const caret = field.selectionStart;
  const issue = caret === field.selectionEnd && shown().find((it) => it.start <= caret && caret <= it.end);
  if (issue && isOverIssue(clientX, clientY)) open(issue, false);
  else close();
});
field.addEventListener("mousemove", (event) => {
  field.classList.toggle("pointing", isOverIssue(event.clientX, event.clientY));
});
document.addEventListener("click", ({ target }) => {
  if (target.isConnected && !target.closest("#sheet, #list, #tree")) close();
});
document.addEventListener("keydown", (event) => {
  if (isTreeOpen()) return;
  if (event.key === "F8") step(event.shiftKey);
  else if (event.key === "Escape" && active) dismiss();
  else return;
  event.preventDefault();
});
window.addEventListener("resize", placeCard);

byId("card-close").onclick = dismiss;
byId("card-tree").onclick = () => openTree(active);
byId("show-tree").onclick = () => openTree(null);
byId("example").onclick = () => type({ start: 0, end: text.length, value: wording.example });
byId("ignore").onclick = () => {
  ignored.add(identity(active));
  dismiss();
};
byId("learn").onclick = () => {
  changeDictionary(() => words.add(active.written));
  dismiss();
};
byId("picky").onchange = ({ target }) => {
  memory.picky.set(target.checked);
  schedule(0);
  render();
};
byId("copy").onclick = ({ target }) => {
  // The clipboard API is missing from a page served over plain HTTP to another machine.
  const { selectionStart, selectionEnd } = field;
  field.select();
  if (document.execCommand("copy")) target.textContent = wording.copied;
  field.setSelectionRange(selectionStart, selectionEnd);
  setTimeout(() => (target.textContent = wording.copy), PAUSE.notice);
};

byId("picky").checked = memory.picky.get();
field.value ||= memory.draft.get();
edited();
