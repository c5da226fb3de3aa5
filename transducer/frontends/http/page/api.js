// The server's answers. Offsets count UTF-16 units, as JavaScript's strings do.

async function post(address, parameters, signal) {
  const response = await fetch(address, { method: "POST", body: new URLSearchParams(parameters), signal });
  if (!response.ok) throw Object.assign(new Error(await response.text()), { status: response.status });
  return response.json();
}

const span = ({ offset, length }) => ({ start: offset, end: offset + length });

export async function check(text, picky, signal) {
  const answer = await post("v2/check", { text, language: "auto", level: picky ? "picky" : "default" }, signal);
  const issues = answer.matches.map((match) => ({
    ...span(match),
    written: text.slice(match.offset, match.offset + match.length),
    rule: match.rule.id,
    title: match.shortMessage,
    message: match.message,
    sentence: match.sentence,
    kind: match.rule.category.id.toLowerCase(),
    unknownWord: match.type.typeName === "UnknownWord",
    fixes: match.replacements.map(({ value }) => ({ ...span(match), value })),
    alternatives: match.alternatives.map((edit) => ({ ...span(edit), value: edit.value })),
    related: match.related.map(span),
  }));
  const sentences = answer.sentenceRanges.map(([start, end]) => ({ start, end }));
  return { issues, sentences, foreign: answer.language.code === "zz" };
}

/** The trees of one sentence of `text`. This route counts code points from the start of the sentence. */
export function trees(text, sentence, marked) {
  const points = (offset) => [...text.slice(sentence.start, offset)].length;
  const inside = marked.filter(({ start, end }) => sentence.start <= start && end <= sentence.end);
  return post("page/trees", {
    text: text.slice(sentence.start, sentence.end),
    marked: inside.map(({ start, end }) => `${points(start)}-${points(end)}`).join(),
  });
}
