// The one line under the masthead that tells of progress and of failure.

import { fill, h } from "./dom.js";
import { say } from "./words.js";

const words = {
  stop: ["Stop", "停止"],
  dismiss: ["Close", "關閉"],
};

const holder = document.getElementById("status");
let shown = null;

export function showProgress(label, done, total, onStop) {
  if (!shown) {
    shown = { label: h("span", { role: "status" }), bar: h("progress") };
    const stop = onStop && h("button", { type: "button", onclick: onStop }, say(words.stop));
    fill(holder, h("div.progress", null, shown.label, shown.bar, stop));
  }
  shown.label.textContent = label;
  shown.bar.setAttribute("aria-label", label);
  // One file has no progress to show, only that it is in hand.
  if (total > 1) Object.assign(shown.bar, { max: total, value: done });
}

function showLine(selector, role, message) {
  shown = null;
  const dismiss = h("button", { type: "button", onclick: clearStatus }, say(words.dismiss));
  fill(holder, h(selector, null, h("p", { role }, message), dismiss));
}

export const showFailure = (error) => showLine("div.line.failure", "alert", error.message);

export const showNews = (message) => showLine("div.line", "status", message);

export function clearStatus() {
  shown = null;
  fill(holder);
}

/** Leaves a failure that has taken the progress's place. */
export function endProgress() {
  if (shown) clearStatus();
}

/** A line is worded once, so it goes when the language changes. Progress goes on, and words itself again. */
export function clearLine() {
  if (!shown) clearStatus();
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
