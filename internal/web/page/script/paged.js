// Long lists, which show one page at a time on the screen and all their items on paper.

import { fill, h } from "./dom.js";
import { bringUp } from "./places.js";
import { say } from "./words.js";

const words = {
  range: ["{0}–{1} of {2}", "第 {0}–{1} 項，共 {2} 項"],
  previous: ["Previous", "上一頁"],
  next: ["Next", "下一頁"],
};

const pageLength = 50;

/** Does what Map.groupBy does, for the browsers that lack it. */
export function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item)).push(item);
  }
  return groups;
}

/** The PagedList of each list's element. */
const lists = new WeakMap();

/** Paper has no pages to turn, so every list in an element is drawn whole. */
function drawWhole(element) {
  for (const inner of element.querySelectorAll(".paged")) lists.get(inner).drawRest();
}

function dropRest() {
  for (const item of document.querySelectorAll(".for-paper")) item.remove();
}

addEventListener("beforeprint", () => {
  dropRest();
  drawWhole(document);
});
addEventListener("afterprint", dropRest);

/** A list that draws one page of its items at a time, so that it may have thousands. */
export class PagedList {
  element;
  #list;
  #turner = h("div.turner.screen-only");
  #drawItem;
  #items;
  #first = 0;

  constructor(selector, items, drawItem) {
    this.#list = h(selector);
    this.#drawItem = drawItem;
    this.element = h("div.paged", null, this.#list, this.#turner);
    lists.set(this.element, this);
    this.reset(items);
  }

  reset(items) {
    this.#items = items;
    this.#draw(0);
  }

  /** Turns to an item's page, and gives its element. */
  turnTo(item) {
    const at = this.#items.indexOf(item);
    const first = at - (at % pageLength);
    if (first !== this.#first) this.#draw(first);
    return this.#list.children[at - first];
  }

  /** Turns to an item, and sets it off from the others. */
  pick(item, { focus }) {
    this.#list.querySelector(".picked")?.classList.remove("picked");
    const element = this.turnTo(item);
    element.classList.add("picked");
    bringUp(element, { focus });
  }

  /** Adds the items of the other pages, for printing. Those on the screen stay as they are, and keep the focus. */
  drawRest() {
    const drawn = (items) => {
      const fragment = new DocumentFragment();
      fill(fragment, items.map((item) => this.#drawItem(item)));
      for (const item of fragment.children) item.classList.add("for-paper");
      drawWhole(fragment);
      return fragment;
    };
    this.#list.prepend(drawn(this.#items.slice(0, this.#first)));
    this.#list.append(drawn(this.#items.slice(this.#first + pageLength)));
  }

  #draw(first) {
    this.#first = first;
    const end = Math.min(first + pageLength, this.#items.length);
    fill(this.#list, this.#items.slice(first, end).map((item) => this.#drawItem(item)));
    const button = (label, to) => {
      const disabled = to < 0 || to >= this.#items.length;
      return h("button", { type: "button", disabled, onclick: () => this.#turn(to) }, say(label));
    };
    const range = h("span.quiet", null, say(words.range, first + 1, end, this.#items.length));
    const controls = [button(words.previous, first - pageLength), range, button(words.next, end)];
    fill(this.#turner, this.#items.length > pageLength && controls);
  }

  #turn(first) {
    this.#draw(first);
    bringUp(this.#list.firstChild, { focus: true });
  }
}
