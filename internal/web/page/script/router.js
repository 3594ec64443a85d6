// Screens have addresses such as #/filing/3/0, so that the browser's Back button works.

import { showFailure } from "./status.js";

const routes = new Map();
const view = document.getElementById("view");
// Only the latest screen that was asked for may show.
let latest = 0;

/** The screen's function gets the numbers of the address, and gives an element. */
export function addRoute(name, render) {
  routes.set(name, render);
}

export const addressOf = (name, ...numbers) => ["#", name, ...numbers].join("/");

export function go(name, ...numbers) {
  const address = addressOf(name, ...numbers);
  if (location.hash !== address) history.pushState(null, "", address);
  return arrive();
}

/** Draws the screen again, as its language or its audit has changed. */
export async function refresh() {
  const mine = ++latest;
  const [, name = "", ...numbers] = location.hash.split("/");
  const render = routes.get(name) ?? routes.get("");
  view.setAttribute("aria-busy", "true");
  const screen = await renderOrGoHome(render, numbers.map(Number));
  if (mine !== latest) return;

  view.replaceChildren(screen);
  view.removeAttribute("aria-busy");
  screen.dispatchEvent(new Event("shown"));
}

async function renderOrGoHome(render, numbers) {
  try {
    return await render(...numbers);
  } catch (error) {
    showFailure(error);
    const renderHome = routes.get("");
    return renderHome();
  }
}

/** Draws the screen of a new address, and starts at its top. */
async function arrive() {
  await refresh();
  // A screen that has put the focus somewhere has also scrolled there.
  if (view.contains(document.activeElement) && document.activeElement !== view) return;
  view.focus({ preventScroll: true });
  scrollTo(0, 0);
}

export function startRouter() {
  // A page that has just been loaded holds no files.
  history.replaceState(null, "", addressOf(""));
  addEventListener("hashchange", arrive);
  refresh();
}
