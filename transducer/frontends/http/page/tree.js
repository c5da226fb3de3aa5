// The dialog with a sentence's tree: the server's drawing, then its links in words.

import { trees } from "./api.js";
import { byId, element } from "./dom.js";
import { wording } from "./wording.js";

const SMALLEST_SCALE = 0.75;

const dialog = byId("tree");

function listed(links) {
  const item = ([word, role, governor]) =>
    element("li", {}, element("b", {}, word), ` ${role} `, element("b", {}, governor));
  return element("ul", {}, ...links.map(item));
}

function figure({ svg, explaining, links }) {
  // As an image, the drawing can run nothing.
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: wording.drawing });
  // A long sentence shrinks to fit while it stays legible, and scrolls beyond that.
  image.onload = () => (image.style.minWidth = `${SMALLEST_SCALE * image.naturalWidth}px`);
  const first = element("section", { hidden: !explaining.length }, element("h3", {}, wording.explaining), listed(explaining));
  return element("figure", {}, first, element("div", { tabIndex: 0 }, image), listed(links));
}

export async function showTree(text, sentence, marked, explained) {
  const shown = await trees(text, sentence, marked, explained).then(
    (found) => found.map(figure),
    () => [wording.noTree],
  );
  byId("drawings").replaceChildren(...shown);
  if (!dialog.open) dialog.showModal();
}

export const isTreeOpen = () => dialog.open;

byId("tree-close").onclick = () => dialog.close();
dialog.onclick = ({ clientX, clientY, target }) => {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  if (target === dialog && (clientX < left || clientX > right || clientY < top || clientY > bottom)) dialog.close();
};
