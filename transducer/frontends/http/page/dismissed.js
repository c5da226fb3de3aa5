// The issues that the writer does not want to see: those that were ignored, and the words of the dictionary.

import * as memory from "./memory.js";

export const words = new Set(memory.dictionary.get());
const ignored = new Set();

// A document's copy is made by the server, which knows an issue only by its rule and its words.
const identity = (issue, everywhere) => JSON.stringify([issue.rule, issue.written, everywhere || issue.sentence]);

export const ignore = (issue, everywhere) => ignored.add(identity(issue, everywhere));

export const isDismissed = (issue) =>
  ignored.has(identity(issue)) || ignored.has(identity(issue, true)) || (issue.unknownWord && words.has(issue.written));

/** What the server must leave alone when it applies the sure fixes. */
export const spared = (issues) => issues.filter(isDismissed).map(({ rule, written }) => [rule, written]);

export function learn(word, isKnown) {
  if (isKnown) words.add(word);
  else words.delete(word);
  memory.dictionary.set([...words]);
}
