import { fill, h } from "./dom.js";

/** A row of tabs over the element "panel". The arrow keys move along it, and Enter chooses. */
export class TabList {
  element = h("div.tablist", { role: "tablist", onkeydown: moveAlong });
  #onChoose;
  #selected;

  constructor(onChoose) {
    this.#onChoose = onChoose;
  }

  draw(tabs) {
    const focused = this.element.querySelector(":focus")?.dataset.tab;
    fill(this.element, tabs.map((tab) => this.#button(tab)));
    this.select(this.#selected);
    this.element.querySelector(`[data-tab="${focused}"]`)?.focus();
  }

  select(name, { focus = false } = {}) {
    this.#selected = name;
    for (const button of this.element.children) {
      const isSelected = button.dataset.tab === name;
      button.setAttribute("aria-selected", isSelected);
      button.tabIndex = isSelected ? 0 : -1;
      if (isSelected && focus) button.focus();
    }
  }

  #button({ name, label, count }) {
    const onclick = () => this.#onChoose(name);
    const properties = { type: "button", role: "tab", "aria-controls": "panel", "data-tab": name, onclick };
    return h("button", properties, label, count > 0 && h("span.count", null, count.toLocaleString("en")));
  }
}

/** Listens for the keys that move the focus along a row of buttons. */
export function moveAlong(event) {
  const buttons = [...event.currentTarget.children];
  const at = buttons.indexOf(event.target);
  const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  buttons.at(next).focus();
}
