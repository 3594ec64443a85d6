// What the panels share to lead to cells. They take any item with { place, where }: its cell, if it has one,
// and the name of that place.

import { h } from "./dom.js";
import { action } from "./status.js";
import { say } from "./words.js";

const words = {
  goTo: ["Go to {0}", "前往 {0}"],
  more: ["and {0} more", "另有 {0} 處"],
};

// More links than this in one line tell nothing.
const mostLinks = 12;

/** Makes a button that goes to an item's cell. Beside a place on the same sheet, it leaves the sheet's name out. */
export function placeLink(sheet, { place, where }, beside) {
  if (!place) return where && h("span.place-link", null, where);
  const onclick = action(() => sheet.show(place, { focus: true }));
  const isSheetKnown = sheet.isAlone || place.sheet === beside?.sheet;
  const name = isSheetKnown ? where.replace(`${place.sheet}!`, "") : where;
  return h("button.place-link", { type: "button", title: say(words.goTo, where), onclick }, name);
}

export function placeLinks(sheet, items, beside) {
  const more = items.length - mostLinks;
  const links = items.slice(0, mostLinks).map((item) => placeLink(sheet, item, beside));
  return h("span.place-links", null, links, more > 0 && h("span.quiet", null, say(words.more, more)));
}

/** Gives the index of the first item at a cell, or -1. */
export const indexAt = (sheet, items, place) =>
  items.findIndex((item) => item.place && sheet.isSame(item.place, place));

/** Gives a mark for each item that has a cell. */
export const marksOf = (items, markOf) =>
  items.flatMap((item) => (item.place ? { ...item.place, ...markOf(item) } : []));

/** Scrolls to an item of a panel. A pick by pointer leaves the focus on the sheet. */
export function bringUp(element, { focus = false } = {}) {
  element.scrollIntoView({ block: "nearest" });
  if (!focus) return;
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
}
