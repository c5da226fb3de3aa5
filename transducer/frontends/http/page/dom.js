// The page is built from elements and text nodes only, so nothing that the writer types is ever read as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Spaces at the edges, and no-break spaces, would not show on a button. */
export const showSpaces = (text) => text.replace(/^\s+|\s+$|[\u00a0\u202f]|\s{2,}/g, (run) => "␣".repeat(run.length));

/** Keeps French punctuation on the line of its word. */
export const unbreakable = (text) => text.replace(/ ([»:;?!])/g, "\u00a0$1").replaceAll("« ", "«\u00a0");
