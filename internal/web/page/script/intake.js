// Sends files to the engine, has them audited, and shows the result.

import { ask, clear, stop, tell } from "./engine.js";
import { isSettings, renderInForce, sendSettings, useSettings } from "./inforce.js";
import { go } from "./router.js";
import { endProgress, showFailure, showProgress } from "./status.js";
import { say } from "./words.js";

const words = {
  reading: ["Reading files: {0} of {1}", "讀取檔案中：{0}／{1}"],
  checking: ["Checking: {0} of {1}", "檢核中：{0}／{1}"],
  checkingOne: ["Checking…", "檢核中…"],
  stopped: ["Stopped. No file is kept.", "已停止，未保留任何檔案。"],
  nothing: ["The folder is empty.", "資料夾是空的。"],
};

// The server takes a request of this size with room to spare.
const pieceBytes = 8 << 20;
// Small files go so many at a time, which still lets the progress move.
const filesInBundle = 100;

// One drop is dealt with at a time.
let queue = Promise.resolve();
const listeners = [];

/** The listener hears that files are coming, whether they replace the earlier ones, and whether some may be missing. */
export function onIntake(listener) {
  listeners.push(listener);
}

/** Starts afresh with these files. */
export const takeFiles = (files) => inTurn(files, { isAfresh: true });

/** Adds these files to those that the page has. */
export const addFiles = (files) => inTurn(files, { isAfresh: false });

function inTurn(files, options) {
  queue = queue.then(() => take(files, options)).catch((error) => {
    showFailure(error);
    // An engine that was stopped has lost its layout too.
    renderInForce();
    return go("");
  });
  return queue;
}

/** A layout or a configuration that comes alone applies to the files that are there. */
async function take(files, options) {
  const settings = files.filter(isSettings);
  const filings = files.filter((file) => !isSettings(file));
  if (settings.length === 0) return audit(filings, options);
  if (filings.length === 0) return useSettings(settings);
  const refusal = await sendSettings(settings);
  await audit(filings, options);
  if (refusal) showFailure(refusal);
}

async function audit(files, { isAfresh }) {
  if (files.length === 0) {
    showFailure(new Error(say(words.nothing)));
    return;
  }

  const report = progressReporter();
  report(words.reading, 0, files.length);
  if (isAfresh) await clear();
  const mayLackSome = files.some((file) => file.mayLackOthers);
  for (const listener of listeners) listener({ isAfresh, mayLackSome });

  const ordered = [...files].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  let sent = 0;
  for (const bundle of bundles(ordered)) {
    report(words.reading, sent, files.length);
    await sendBundle(bundle);
    sent += bundle.length;
  }

  let state;
  do {
    state = await ask("advance");
    report(words.checking, state.done, state.total);
  } while (state.done < state.total);

  if (state.isBatch) await go("list");
  else await go("filing", 0, state.part);
  endProgress();
}

/** Gives a function that shows the progress with a button to stop. Once that is pressed, the function throws. */
function progressReporter() {
  let isStopped = false;
  const onStop = () => {
    isStopped = true;
    stop(say(words.stopped));
  };
  return (phrase, done, total) => {
    if (isStopped) throw new Error(say(words.stopped));
    const label = say(total > 1 ? phrase : words.checkingOne, done, total);
    showProgress(label, done, total, onStop);
  };
}

/** Groups the files in their order. One that is large, or could not be opened, is alone. */
function* bundles(files) {
  let bundle = [];
  let bytes = 0;
  for (const dropped of files) {
    const size = dropped.file?.size ?? Infinity;
    const isFull = bundle.length === filesInBundle || bytes + size > pieceBytes;
    if (isFull && bundle.length > 0) {
      yield bundle;
      bundle = [];
      bytes = 0;
    }
    bundle.push(dropped);
    bytes += size;
  }
  yield bundle;
}

async function sendBundle(bundle) {
  if (bundle.length === 1) return send(bundle[0]);
  const pieces = bundle.map(({ file, name, inFolder }) => ({ name, size: file.size, inFolder }));
  try {
    await tell("addBundle", pieces, { blob: new Blob(bundle.map(({ file }) => file)) });
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    // The browser does not say which of them it could not read.
    for (const dropped of bundle) await send(dropped);
  }
}

/** Sends one file, a piece at a time, for as long as the engine wants more. */
async function send({ file, name, inFolder }) {
  const size = file?.size ?? 0;
  const giveUp = () => tell("add", { name, size, inFolder, unopened: true });
  if (!file) return giveUp();

  try {
    for (let offset = 0; ; offset += pieceBytes) {
      const blob = file.slice(offset, offset + pieceBytes);
      const { wantsMore } = await tell("add", { name, size, inFolder, offset }, { blob });
      if (!wantsMore) return;
    }
  } catch (error) {
    // The browser's own errors are those of reading the file.
    if (!(error instanceof DOMException)) throw error;
    await giveUp();
  }
}
