// The dialog with a sentence's tree: the server's drawing, then its links in words.

import { trees } from "./api.js";
import { byId, element } from "./dom.js";
import { roles, wording } from "./wording.js";

const SMALLEST_SCALE = 0.75;

const dialog = byId("tree");

function figure({ svg, links }) {
  // As an image, the drawing can run nothing.
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: wording.drawing });
  // A long sentence shrinks to fit while it stays legible, and scrolls beyond that.
  image.onload = () => (image.style.minWidth = `${SMALLEST_SCALE * image.naturalWidth}px`);
  const items = links.flatMap(([word, label, governor]) => {
    const role = roles[label] ?? roles[label.split(":")[0]];
    return role ? [element("li", {}, element("b", {}, word), ` ${role} `, element("b", {}, governor))] : [];
  });
  return element("figure", {}, element("div", { tabIndex: 0 }, image), element("ul", {}, ...items));
}

export async function showTree(text, sentence, marked) {
  const shown = await trees(text, sentence, marked).then(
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
