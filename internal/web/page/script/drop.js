// The ways in which files reach the page. Each gives a list of { file, name, inFolder }.

import { h } from "./dom.js";
import { dropped } from "./dropped.js";
import { showFailure } from "./status.js";

export function listenForDrops(take) {
  const holdsFiles = (event) => event.dataTransfer.types.includes("Files");
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") dropped(event.dataTransfer).then(take, showFailure);
    });
  }
}

/** Makes a button that opens the browser's own chooser. */
export function chooser(selector, label, take, { folder = false, accept } = {}) {
  const input = h("input", { type: "file", multiple: true, webkitdirectory: folder, accept, hidden: true });
  input.addEventListener("change", () => {
    take([...input.files].map((file) => ({ file, name: file.webkitRelativePath || file.name, inFolder: folder })));
    // The same file may be chosen again, once it is corrected.
    input.value = "";
  });
  return [h(selector, { type: "button", onclick: () => input.click() }, label), input];
}
