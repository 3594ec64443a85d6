// The ways in which files reach the page. Each gives a list of { file, name, inFolder }.

import { h } from "./dom.js";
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

async function dropped(transfer) {
  // The items can be read only until the event has ended.
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const roots = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found = [];
  for (const { entry, file } of roots) {
    if (entry?.isDirectory) await walk(entry, found);
    else found.push({ file, name: file.name, inFolder: false });
  }
  return found;
}

async function walk(folder, found) {
  const reader = folder.createReader();
  // A reader gives a folder's entries some at a time.
  const more = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await more(); entries.length > 0; entries = await more()) {
    for (const entry of entries) {
      if (entry.isDirectory) await walk(entry, found);
      else found.push({ file: await fileOf(entry), name: entry.fullPath.slice(1), inFolder: true });
    }
  }
}

/** Gives null for a file that cannot be opened, which is then listed as such. */
const fileOf = (entry) => new Promise((resolve) => entry.file(resolve, () => resolve(null)));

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
