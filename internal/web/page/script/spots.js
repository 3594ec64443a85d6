// What the panels share to lead to cells. A spot is { place, where }: a cell, if there is one, and its name.

import { h } from "./dom.js";
import { action } from "./status.js";
import { say } from "./words.js";

const words = {
  goTo: ["Go to {0}", "前往 {0}"],
  more: ["and {0} more", "另有 {0} 處"],
};

// More links than this in one line tell nothing.
const mostLinks = 12;

/** Makes a button that goes to a spot's cell. It leaves out the sheet of the place that it is named beside. */
export function spotLink(sheet, { place, where }, beside) {
  if (!place) return where && h("span.spot", null, where);
  const onclick = action(() => sheet.show(place, { focus: true }));
  const isSheetKnown = sheet.isAlone || place.sheet === beside?.sheet;
  const name = isSheetKnown ? where.replace(`${place.sheet}!`, "") : where;
  return h("button.spot", { type: "button", title: say(words.goTo, where), onclick }, name);
}

export function spotLinks(sheet, spots, beside) {
  const more = spots.length - mostLinks;
  const links = spots.slice(0, mostLinks).map((spot) => spotLink(sheet, spot, beside));
  return h("span.spots", null, links, more > 0 && h("span.quiet", null, say(words.more, more)));
}

/** Gives the index of the first item at a cell, or -1. */
export const indexAt = (sheet, items, place) =>
  items.findIndex((item) => item.place && sheet.isSame(item.place, place));

/** Gives a mark for each item that has a cell. */
export const marksOf = (items, markOf) =>
  items.flatMap((item) => (item.place ? { ...item.place, ...markOf(item) } : []));

/** Scrolls to an item of a panel. A pick by pointer leaves the focus on the sheet. */
export function bringUp(element, focus) {
  element.scrollIntoView({ block: "nearest" });
  if (!focus) return;
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
}
