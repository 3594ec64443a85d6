// The ways in which files reach the page. Each gives a list of { file, name, inFolder }.

import { h } from "./dom.js";
import { dropped, listsByHandles } from "./dropped.js";
import { showFailure } from "./status.js";

export function listenForDrops(take) {
  const catcher = folderCatcher(take);
  document.body.append(catcher);

  const hover = (event) => {
    document.body.classList.add("dragging");
    catcher.hidden = !mayBeLoneFolder(event.dataTransfer);
    // The catcher takes a folder only while the page leaves the drag to it.
    if (event.target !== catcher) event.preventDefault();
  };
  onFileDrag("dragenter", hover);
  onFileDrag("dragover", hover);

  onFileDrag("dragleave", (event) => {
    document.body.classList.remove("dragging");
    if (event.target === catcher) catcher.hidden = true;
  });

  onFileDrag("drop", (event) => {
    document.body.classList.remove("dragging");
    // The catcher must stay until the browser has handed it the drop.
    setTimeout(() => {
      catcher.hidden = true;
    });
    const isCaught = event.target === catcher && event.dataTransfer.items[0].webkitGetAsEntry()?.isDirectory;
    if (isCaught) return;
    event.preventDefault();
    dropped(event.dataTransfer).then(take, showFailure);
  });
}

/** Listens for one event of a drag, if that carries files. */
function onFileDrag(type, listener) {
  document.addEventListener(type, (event) => {
    if (event.dataTransfer.types.includes("Files")) listener(event);
  });
}

/** A folder has no media type, which is all that a drag tells before its drop. */
const mayBeLoneFolder = ({ items }) => listsByHandles && items.length === 1 && items[0].type === "";

/** An unseen folder input that covers the page during a drag. Unlike a handle, it lists every file. */
function folderCatcher(take) {
  const input = fileInput(take, { folder: true });
  input.className = "folder-catcher";
  // That is how the input tells of an empty folder.
  input.addEventListener("cancel", () => take([]));
  return input;
}

function fileInput(take, { folder = false, accept }) {
  const input = h("input", { type: "file", multiple: true, webkitdirectory: folder, accept, hidden: true });
  input.addEventListener("change", () => {
    const offered = (file) => ({ file, name: file.webkitRelativePath || file.name, inFolder: folder });
    take([...input.files].map(offered));
    // The same file may be chosen again, once it is corrected.
    input.value = "";
  });
  return input;
}

/** Makes a button that opens the browser's own chooser. */
export function chooser(selector, label, take, options = {}) {
  const input = fileInput(take, options);
  return [h(selector, { type: "button", onclick: () => input.click() }, label), input];
}
