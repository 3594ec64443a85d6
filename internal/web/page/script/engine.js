// Calls to the engine, one at a time. Package workbench lists them.

import { Forgotten, Stopped, transport } from "./transport.js";
import { language } from "./words.js";

const newline = "\n".charCodeAt(0);
// A download has long begun after so many milliseconds.
const lifeOfDownload = 60_000;

// The calls that made the engine what it is, for a server that has forgotten them.
let journal = [];
let waiting = 0;
// A failure to start shows at the first call.
let queue = Promise.resolve(transport.start()).catch(() => {});

/** Asks for a view. */
export async function ask(name, args = {}) {
  const { view } = await enqueue({ name, args });
  return view;
}

/** Changes what the engine holds. A Blob may go along. A lasting change outlives the files, as a layout does. */
export async function tell(name, args = {}, { blob, lasting } = {}) {
  const { view } = await enqueue({ name, args, blob, lasting, changes: true });
  return view;
}

/** Asks for a file, and has the browser save it. */
export async function download(name, args = {}) {
  const { view, bytes } = await enqueue({ name, args });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: view.mediaType }));
  link.download = view.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), lifeOfDownload);
  return view;
}

/** Has the engine forget its files. */
export async function clear() {
  await ask("clear");
  journal = journal.filter((call) => call.lasting);
}

/** Ends the engine's work at once. The call in hand fails with the given words. */
export function stop(why) {
  journal = [];
  transport.stop(why);
}

/** The pointer shows that the engine is at work. */
function countWaiting(change) {
  waiting += change;
  document.body.toggleAttribute("data-waiting", waiting > 0);
}

function enqueue(call) {
  countWaiting(+1);
  const answered = queue.then(() => carryOut(call)).finally(() => countWaiting(-1));
  queue = answered.catch(() => {}); // The caller hears of a failure.
  return answered;
}

async function carryOut(call) {
  const answer = await exchange(call).catch((error) => recover(call, error));
  if (call.changes) journal.push(call);
  return answer;
}

/** Makes a call again if the engine had only forgotten its files, once the journal has given them back to it. */
async function recover(call, error) {
  if (error instanceof Stopped) journal = [];
  if (!(error instanceof Forgotten)) throw error;

  await transport.start();
  for (const earlier of journal) await exchange(earlier);
  return exchange(call);
}

/** Sends one call. Both it and its answer are a line of JSON, followed by the bytes of a file if there is one. */
async function exchange({ name, args, blob }) {
  const line = JSON.stringify({ name, args, lang: language() }) + "\n";
  const request = new Uint8Array(await new Blob([line, blob ?? ""]).arrayBuffer());
  const answer = await transport.send(request);
  const end = answer.indexOf(newline);
  const { view, error } = JSON.parse(new TextDecoder().decode(answer.subarray(0, end)));
  if (error) throw new Error(error);
  return { view, bytes: answer.subarray(end + 1) };
}
