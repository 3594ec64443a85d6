// The layout and the configuration that apply to every file, and the strip that names them.

import { fill, h } from "./dom.js";
import { ask, tell } from "./engine.js";
import { refresh } from "./router.js";
import { action, clearStatus, showFailure, showProgress } from "./status.js";
import { say } from "./words.js";

const words = {
  strip: ["Settings in force", "套用中的設定"],
  layout: ["Layout in force", "已套用判讀設定"],
  config: ["Configuration in force", "已套用設定檔"],
  remove: ["Remove", "移除"],
  removeNamed: ["Remove {0}", "移除 {0}"],
  checking: ["Checking again: {0} of {1}", "重新檢核中：{0}／{1}"],
  unopened: ["The browser could not read “{0}”. Drop it again.", "瀏覽器無法讀取「{0}」，請重新拖入。"],
};

// No layout or configuration is as large as this.
const mostBytes = 4 << 20;

const strip = h("aside.in-force", { hidden: true });
document.getElementById("status").before(strip);

/**
 * Reports whether a dropped file is a layout or a configuration.
 * One that lies in a folder does not count, or a filer could send their own waivers along.
 */
export const isSettings = ({ name, inFolder }) => !inFolder && /\.ya?ml$/i.test(name);

/** Puts layouts and configurations in force. It gives the first refusal, if there is one. */
export async function sendSettings(files) {
  let refusal;
  for (const { file, name } of files) {
    await send(file, name).catch((error) => {
      refusal ??= error instanceof DOMException ? new Error(say(words.unopened, name)) : error;
    });
  }
  await renderInForce();
  return refusal;
}

async function send(file, name) {
  // The bytes are kept, since the file may have changed by the time that a server asks for them again.
  const blob = new Blob([await file.slice(0, mostBytes).arrayBuffer()]);
  await tell("use", { name, size: file.size }, { blob, lasting: true });
}

/** Applies layouts and configurations to the files that the page has. */
export async function useSettings(files) {
  try {
    const refusal = await sendSettings(files);
    await auditAgain();
    if (refusal) throw refusal;
  } catch (error) {
    showFailure(error);
  }
}

async function auditAgain() {
  let state = await ask("advance");
  while (state.done < state.total) {
    showProgress(say(words.checking, state.done, state.total), state.done, state.total);
    state = await ask("advance");
  }

  // A workbook may now hold fewer filings.
  if (location.hash.startsWith("#/filing/")) history.replaceState(null, "", await nearestFiling());
  await refresh();
  clearStatus();
  if (document.activeElement === document.body) document.getElementById("view").focus({ preventScroll: true });
}

/** Gives the address of the filing that is shown or, if that is gone, of its file's first. */
async function nearestFiling() {
  const [file, part] = location.hash.split("/").slice(2).map(Number);
  const filing = await ask("filing", { file, part, orFirst: true });
  return `#/filing/${file}/${filing.part}`;
}

export async function renderInForce() {
  // An engine that has not started has nothing in force, and tells of its failure at the first file.
  const { layout, config, isConfigDropped } = await ask("in-force").catch(() => ({}));
  strip.hidden = !layout && !config;
  strip.setAttribute("aria-label", say(words.strip));
  fill(
    strip,
    layout && entry("layout", layout, { isRemovable: true }),
    config && entry("config", config, { isRemovable: isConfigDropped }),
  );
}

function entry(which, name, { isRemovable }) {
  const onclick = action(async () => {
    await tell("remove", { [which]: true }, { lasting: true });
    await renderInForce();
    await auditAgain();
  });
  const properties = { type: "button", "data-remove": which, "aria-label": say(words.removeNamed, name), onclick };
  const remove = isRemovable && h("button.screen-only", properties, say(words.remove));
  return h("p", null, h("span", null, say(words[which])), h("b", null, name), remove);
}
