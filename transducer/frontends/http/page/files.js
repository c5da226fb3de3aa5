// Getting a document from the writer, by the file chooser or by a drop, and giving a copy back.

import { accepted } from "./api.js";
import { byId, element } from "./dom.js";
import { wording } from "./wording.js";

const KEEP_DOWNLOAD = 60_000; // milliseconds

export function onFile(take) {
  const chooser = byId("file");
  byId("choose").onclick = () => chooser.click();
  chooser.onchange = () => {
    const [file] = chooser.files;
    chooser.value = ""; // The same file may be chosen again after it has changed.
    if (file) take(file);
  };
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop" && event.dataTransfer.files.length) take(event.dataTransfer.files[0]);
    });
  }
  accepted().then(
    ({ megabytes, suffixes }) => {
      chooser.accept = suffixes.join();
      byId("file-limit").textContent = wording.fileLimit(megabytes);
    },
    () => {}, // The status line says so when the server does not answer.
  );
}

export function download(file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD);
}

/** What to tell the writer when a request about a document has failed. The server words its own refusals. */
export function refusal(error) {
  if ([413, 415, 422].includes(error.status)) return error.message;
  if (error.status) return error.status === 503 ? wording.busy : wording.unfinished;
  return error.name === "TypeError" ? wording.stopped : wording.unreadable;
}
