// The server's answers. Offsets count UTF-16 units, as JavaScript's strings do.

async function post(address, body, signal) {
  const response = await fetch(address, { method: "POST", body, signal });
  if (response.ok) return response;
  throw Object.assign(new Error((await response.text()).replace(/^Error: /, "")), { status: response.status });
}

const ask = async (address, form, signal) => (await post(address, new URLSearchParams(form), signal)).json();
const span = ({ offset, length }) => ({ start: offset, end: offset + length });

function findings(answer, text) {
  const issues = answer.matches.map((match) => ({
    ...span(match),
    written: text.slice(match.offset, match.offset + match.length),
    rule: match.rule.id,
    title: match.shortMessage,
    // The link is made relative, since the server may stand behind a proxy.
    page: match.rule.urls[0].value.replace(/^.*\/(?=page\/rules\/)/, ""),
    message: match.message,
    sentence: match.sentence,
    kind: match.rule.category.id.toLowerCase(),
    unknownWord: match.type.typeName === "UnknownWord",
    sure: match.sure,
    fixes: match.replacements.map(({ value }) => ({ ...span(match), value })),
    alternatives: match.alternatives.map((edit) => ({ ...span(edit), value: edit.value })),
    related: match.related.map(span),
  }));
  return { issues, sentences: answer.sentenceRanges.map(([start, end]) => ({ start, end })) };
}

export async function check(text, picky, signal) {
  const answer = await ask("v2/check", { text, language: "auto", level: picky ? "picky" : "default" }, signal);
  return { ...findings(answer, text), foreign: answer.language.code === "zz" };
}

/** The trees of one sentence of `text`. This route counts code points from the start of the sentence. */
export function trees(text, sentence, marked, explained) {
  const points = (offset) => [...text.slice(sentence.start, offset)].length;
  const listed = (spans) =>
    spans
      .filter(({ start, end }) => sentence.start <= start && end <= sentence.end)
      .map(({ start, end }) => `${points(start)}-${points(end)}`);
  const form = { text: text.slice(sentence.start, sentence.end), marked: listed(marked), explained: listed(explained) };
  return ask("page/trees", form);
}

/** The suffixes of the files that the server reads, and their greatest size in megabytes. */
export const accepted = async () => (await fetch("page/documents")).json();

async function upload(address, file, options, signal) {
  // One byte over the limit is enough for the server to refuse the file and say why.
  const { megabytes } = await accepted();
  const content = await file.slice(0, megabytes * 2 ** 20 + 1).arrayBuffer();
  return post(address, new Blob([JSON.stringify({ name: file.name, ...options }), "\n", content]), signal);
}

export async function checkDocument(file, picky, signal) {
  const answer = await (await upload("page/documents/issues", file, { picky }, signal)).json();
  return { ...findings(answer, answer.text), text: answer.text, office: answer.office, partlyRead: answer.partlyRead };
}

/** The reviewed or fixed copy of a file, and the number of fixes in it. */
export async function copyOf(file, options) {
  const response = await upload("page/documents/copy", file, options);
  const name = decodeURIComponent(response.headers.get("Greffe-Name"));
  return { file: new File([await response.blob()], name), changes: Number(response.headers.get("Greffe-Changes")) };
}

export async function fixAll(text, options) {
  const { file, changes } = await copyOf(new File([text], "text.txt"), { ...options, typed: true });
  return { text: new TextDecoder("utf-8", { ignoreBOM: true }).decode(await file.arrayBuffer()), changes };
}
