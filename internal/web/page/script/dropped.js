// Lists what was dropped, through its folders. A file that cannot be opened is listed as null.

import { say } from "./words.js";

const words = {
  unlisted: [
    "The browser could not open the folder “{0}”. Use “Choose a folder” on the first screen, or drop a zip of it.",
    "瀏覽器無法開啟資料夾「{0}」。請改按首頁的「選擇資料夾」，或壓縮成 zip 檔再拖入。",
  ],
};

/** Chromium lists no entries for a page that was opened from disk, but gives it handles. */
export const listsByHandles = location.protocol === "file:" && "getAsFileSystemHandle" in DataTransferItem.prototype;

export async function dropped(transfer) {
  // The items can be read only until the event has ended.
  const roots = [...transfer.items].filter((item) => item.kind === "file").map(rootOf);
  const found = [];
  for (const { file, folder, handle } of roots) {
    if (!folder) {
      found.push({ file, name: file.name, inFolder: false });
      continue;
    }
    try {
      const opened = await handle;
      if (opened) await walkHandle(opened, opened.name, found);
      else await walkEntry(folder, found);
    } catch {
      throw new Error(say(words.unlisted, folder.name));
    }
  }
  return found;
}

function rootOf(item) {
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) return { file: item.getAsFile() };
  return { folder: entry, handle: listsByHandles ? item.getAsFileSystemHandle() : null };
}

/** Chromium gives no handle, and no sign, for a name that starts with a space or has a character such as U+200E. */
async function walkHandle(folder, path, found) {
  for await (const handle of folder.values()) {
    const name = `${path}/${handle.name}`;
    if (handle.kind === "directory") {
      await walkHandle(handle, name, found);
      continue;
    }
    const file = await handle.getFile().catch(() => null);
    found.push({ file, name, inFolder: true, mayLackOthers: true });
  }
}

async function walkEntry(folder, found) {
  const reader = folder.createReader();
  // A reader gives a folder's entries some at a time.
  const more = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await more(); entries.length > 0; entries = await more()) {
    for (const entry of entries) {
      if (entry.isDirectory) await walkEntry(entry, found);
      else found.push({ file: await fileOf(entry), name: entry.fullPath.slice(1), inFolder: true });
    }
  }
}

const fileOf = (entry) => new Promise((resolve) => entry.file(resolve, () => resolve(null)));
