// The one line under the masthead that tells of progress and of failure.

import { fill, h } from "./dom.js";
import { say } from "./words.js";

const words = {
  stop: ["Stop", "停止"],
  dismiss: ["Close", "關閉"],
};

const holder = document.getElementById("status");
/** The label and the bar, while they are what is shown. */
let progress = null;

export function showProgress(label, done, total, onStop) {
  if (!progress) {
    progress = { label: h("span", { role: "status" }), bar: h("progress") };
    const stop = onStop && h("button", { type: "button", onclick: onStop }, say(words.stop));
    fill(holder, h("div.progress", null, progress.label, progress.bar, stop));
  }
  progress.label.textContent = label;
  progress.bar.setAttribute("aria-label", label);
  // One file has no progress to show, only that it is in hand.
  if (total > 1) Object.assign(progress.bar, { max: total, value: done });
}

function showLine(selector, role, message) {
  progress = null;
  const dismiss = h("button", { type: "button", onclick: clearStatus }, say(words.dismiss));
  fill(holder, h(selector, null, h("p", { role }, message), dismiss));
}

export const showFailure = (error) => showLine("div.line.failure", "alert", error.message);

export const showNews = (message) => showLine("div.line", "status", message);

export function clearStatus() {
  progress = null;
  fill(holder);
}

/** Leaves a failure that has taken the progress's place. */
export function endProgress() {
  if (progress) clearStatus();
}

/** A line is worded once, so it goes when the language changes. Progress goes on, and words itself again. */
export function clearLine() {
  if (!progress) clearStatus();
}

/** Makes a listener whose control is busy while it works, and whose failure is shown. */
export function action(work) {
  return async (event) => {
    const control = event.currentTarget;
    if (control.hasAttribute("aria-busy")) return;
    control.setAttribute("aria-busy", "true");
    try {
      await work(event);
    } catch (error) {
      showFailure(error);
    }
    control.removeAttribute("aria-busy");
  };
}
