// The state of the page, and what changes it.

import { check, checkDocument, copyOf, fixAll } from "./api.js";
import { card, focusCard, placeCard, showCard } from "./card.js";
import { ignore, isDismissed, learn, spared, words } from "./dismissed.js";
import { byId } from "./dom.js";
import { activeMark, field, follower, isOverIssue, paint, retype, type } from "./editor.js";
import { download, onFile, refusal } from "./files.js";
import * as memory from "./memory.js";
import { notify } from "./notice.js";
import { showDictionary, showList, showStatus } from "./panel.js";
import { isTreeOpen, showTree } from "./tree.js";
import { wording } from "./wording.js";

// Milliseconds. A word that is being typed is not yet a mistake.
const PAUSE = { betweenWords: 200, inWord: 900, retry: 3000, notice: 1500 };

// The server writes the first for a formula, a picture or code. Fonts have no sign for it, so the second is shown.
const [OBJECT, OBJECT_SIGN] = ["\ufffc", "□"];

/** The document that is shown in place of the draft, as { file, office }. */
let opened = null;
let text = "";
let issues = [];
let sentences = [];
let active = null;
let problem = null;
let pending = null;
let timer;
let request;
let reading;
let draft = "";

const shown = () => issues.filter((it) => !isDismissed(it));
const options = () => ({ picky: byId("picky").checked, spared: spared(issues) });

function render() {
  const visible = shown();
  const blank = !text.trim();
  paint(visible, active);
  showList(visible, active, (issue) => open(issue, true));
  showCard(active, opened ? null : type);
  showDictionary(words, forget);
  if (blank) showStatus(wording.empty, "idle");
  else if (problem) showStatus(problem, "problem");
  else if (visible.length) showStatus(wording.issues(visible.length), "issues");
  else showStatus(pending ? wording.checking : wording.clean, pending ? "idle" : "clean");
  byId("sheet").ariaBusy = String(Boolean(pending));
  byId("count").textContent = wording.words(text.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}'’-]*/gu)?.length ?? 0);
  byId("example").hidden = !blank;
  byId("show-tree").hidden = byId("copy").hidden = blank;
  byId("fix-all").hidden = Boolean(opened) || !visible.some((issue) => issue.sure);
  byId("document").hidden = !opened;
  byId("opening").hidden = field.readOnly = Boolean(opened);
  byId("document-name").textContent = opened?.file.name;
  byId("download").textContent = opened?.office ? wording.reviewedCopy : wording.fixedCopy;
  byId("download-comments").hidden = !opened?.office;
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
  settle();
}

function settle() {
  const focused = card.contains(document.activeElement);
  active = issues.find((it) => it.start === active?.start && it.rule === active.rule) ?? null;
  pending?.resolve();
  pending = null;
  render();
  if (focused) (active ? focusCard : dismiss)();
}

/** Shows a document. One that is refused leaves the page as it was. */
async function openDocument(file) {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  notify(wording.reading(file.name));
  try {
    const answer = await checkDocument(file, byId("picky").checked, signal);
    clearTimeout(timer);
    request?.abort();
    draft = opened ? draft : text;
    opened = { file, office: answer.office };
    ({ text, issues, sentences } = answer);
    field.value = text.replaceAll(OBJECT, OBJECT_SIGN);
    field.setSelectionRange(0, 0);
    problem = active = null;
    settle();
    notify(answer.partlyRead ? wording.partlyRead : wording.readOnly, { isProblem: answer.partlyRead });
    byId("download").focus();
  } catch (error) {
    if (!signal.aborted) notify(refusal(error), { isProblem: true });
  }
}

function closeDocument() {
  reading?.abort();
  opened = null;
  issues = sentences = [];
  field.value = draft;
  edited();
  field.focus();
}

async function downloadCopy(commentsOnly) {
  notify(wording.preparing);
  try {
    const { file, changes } = await copyOf(opened.file, { ...options(), commentsOnly });
    download(file);
    notify(wording.downloaded(file.name, changes));
  } catch (error) {
    notify(refusal(error), { isProblem: true });
  }
}

async function fixAllThatIsSure() {
  await pending?.promise;
  const before = text;
  try {
    const fixed = await fixAll(before, options());
    if (opened || text !== before) return; // The writer has moved on, and the answer would undo that.
    if (fixed.changes) retype(fixed.text);
    notify(wording.fixed(fixed.changes), { undo: fixed.changes ? () => retype(before) : null });
  } catch (error) {
    notify(refusal(error), { isProblem: true });
  }
}

function edited(event) {
  notify("");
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

function forget(word) {
  learn(word, false);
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
  const involved = issue ? [issue, ...issue.related] : [];
  if (sentence) showTree(text, sentence, issue ? involved : shown(), involved.slice(0, 2));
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
byId("fix-all").onclick = fixAllThatIsSure;
byId("download").onclick = () => downloadCopy(false);
byId("download-comments").onclick = () => downloadCopy(true);
byId("document-close").onclick = closeDocument;
onFile(openDocument);
byId("ignore").onclick = () => {
  ignore(active, Boolean(opened));
  dismiss();
};
byId("learn").onclick = () => {
  learn(active.written, true);
  dismiss();
};
byId("picky").onchange = ({ target }) => {
  memory.picky.set(target.checked);
  if (opened) openDocument(opened.file);
  else schedule(0);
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
