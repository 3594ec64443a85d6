// A file's sheets, drawn as a spreadsheet shows them, with layers of marks on their cells.

import { fill, h } from "./dom.js";
import { ask } from "./engine.js";
import { columnOfNames, RowNames } from "./row-names.js";
import { columnName, labelOf, SheetCells } from "./sheet-cells.js";
import { fitToPaper } from "./sheet-print.js";
import { spillTexts } from "./spill.js";
import { showFailure } from "./status.js";
import { moveAlong } from "./tablist.js";
import { say } from "./words.js";

const words = {
  sheets: ["Sheets", "工作表"],
  rows: ["Rows {0} to {1} of {2}", "第 {0}–{1} 列，共 {2} 列"],
  line: ["Line {0}", "第 {0} 行"],
  up: ["Earlier rows", "前面的列"],
  down: ["Later rows", "後面的列"],
  left: ["Earlier columns", "前面的欄"],
  right: ["Later columns", "後面的欄"],
};

// Each arrow key moves so many cells down and across.
const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// A cell is scrolled to this share of the way down and across, as its headings and operands most often come before it.
const restingShare = 0.7;

/**
 * A place is { sheet, row, column }, counted from 0. A mark is a place with:
 *   kind, the class names that its cells get;
 *   bottom and right, if it is a range;
 *   sign, a short text to show in its first cell: before the cell's own, unless isAfter;
 *   label, for a pointer and a screen reader;
 *   counted, if its sheet's tab is to count it.
 *
 * The element sends two events:
 *   "move", with the place, when another cell becomes the current one;
 *   "pick", with { place, byKey }, when a cell is clicked or gets Enter.
 */
export class SheetView {
  element;
  #file;
  #tabs;
  /** The marks, by the name of their layer. Each panel has layers of its own. */
  #layers = new Map();
  #window = null;
  /** The window's cells. They are null while no sheet can be shown. */
  #cells = null;
  #current = null;
  #isFitted = false;
  #width = 0;
  #parts = {
    tabs: h("div.tabs", { role: "group", "aria-label": say(words.sheets) }),
    bar: h("div.formula-bar"),
    unprinted: h("p.unprinted.quiet"),
    grid: h("div.grid"),
    pager: h("div.pager"),
  };
  #names = new RowNames(this.#parts.grid);

  constructor(file, tabs) {
    this.#file = file;
    this.#tabs = tabs;
    const { tabs: tabList, bar, unprinted, grid, pager } = this.#parts;
    this.element = h("section.sheet", null, tabList, bar, unprinted, grid, pager);
    tabList.addEventListener("keydown", moveAlong);
    // A phone that is turned must still show the cell.
    new ResizeObserver(() => this.#onResize()).observe(this.element);
    grid.addEventListener("click", (event) => this.#onClick(event));
    grid.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** Gives null for a file that has no cells to show. */
  static async open(file) {
    const tabs = await ask("sheets", { file });
    return tabs.length > 0 ? new SheetView(file, tabs) : null;
  }

  /** A file with one sheet need not name it. */
  get isAlone() {
    return this.#tabs.length === 1;
  }

  get start() {
    return { sheet: (this.#tabs.find((tab) => !tab.hidden) ?? this.#tabs[0]).name, row: 0, column: 0 };
  }

  /** Reports whether two places are one cell, as those of a merge are. */
  isSame(a, b) {
    const isEqual = a.sheet === b.sheet && a.row === b.row && a.column === b.column;
    const cell = this.#cellAt(a);
    return isEqual || (cell !== undefined && cell === this.#cellAt(b));
  }

  /** Tells, in the place of the cells, why they cannot be shown. The other sheets are still offered. */
  #refuse(sheet, error) {
    this.#window = { sheet, top: 0, left: 0, rows: [], columns: 0 };
    this.#cells = null;
    this.#current = null;
    fill(this.#parts.grid, h("p.notice", null, error.message));
    fill(this.#parts.bar);
    fill(this.#parts.unprinted);
    fill(this.#parts.pager);
    this.#drawMarks();
  }

  /** Replaces the marks of one layer. */
  mark(layer, marks) {
    this.#layers.set(layer, marks);
    this.#drawMarks();
  }

  /** Brings a cell into view, and makes it the current one. */
  async show(place, { focus = false } = {}) {
    if (!this.#cellAt(place)) await this.#load(place);
    const cell = this.#cellAt(place);
    if (!cell) return;

    this.#current = place;
    for (const earlier of this.#parts.grid.querySelectorAll(".current")) {
      earlier.classList.remove("current");
      earlier.tabIndex = -1;
    }
    cell.classList.add("current");
    cell.tabIndex = 0;

    this.#drawBar(place);
    this.reveal();
    if (focus) cell.focus({ preventScroll: true });
    this.element.dispatchEvent(new CustomEvent("move", { detail: place }));
  }

  /** Scrolls the sheet, and never the page, to the current cell. */
  reveal() {
    if (!this.#current) return;
    this.#fit();
    this.#revealTab();

    const grid = this.#parts.grid;
    const frame = grid.getBoundingClientRect();
    const cell = this.#cellAt(this.#current).getBoundingClientRect();
    const corner = grid.querySelector("th").getBoundingClientRect();

    // The headings, and the names of the rows, cover the top and the left of the frame.
    const seenTop = frame.top + corner.height;
    const seenLeft = corner.right + this.#names.covered;
    const isAboveOrBelow = cell.top < seenTop || cell.bottom > frame.top + grid.clientHeight;
    const isBeside = cell.left < seenLeft - 1 || cell.right > frame.left + grid.clientWidth + 1;

    const freeHeight = Math.max(0, grid.clientHeight - corner.height - cell.height);
    const freeWidth = Math.max(0, grid.clientWidth - corner.width - this.#names.width - cell.width);
    if (isAboveOrBelow) grid.scrollTop += cell.top - seenTop - freeHeight * restingShare;
    if (isBeside) grid.scrollLeft += cell.left - corner.right - this.#names.width - freeWidth * restingShare;
    this.#names.refresh();
  }

  #onResize() {
    if (this.element.offsetWidth === this.#width) return;
    this.#width = this.element.offsetWidth;
    this.#parts.grid.scrollTo(0, 0);
    requestAnimationFrame(() => this.reveal());
  }

  #revealTab() {
    const { tabs } = this.#parts;
    const chosen = tabs.querySelector("[aria-current]")?.getBoundingClientRect();
    const frame = tabs.getBoundingClientRect();
    if (!chosen) return;
    if (chosen.left >= frame.left && chosen.right <= frame.right) return;
    tabs.scrollLeft += chosen.left - frame.left - (frame.width - chosen.width) / 2;
  }

  async #load({ sheet, row, column }) {
    try {
      const view = await ask("sheet", { file: this.#file, sheet, row, column });
      this.#window = { sheet, ...view };
    } catch (error) {
      return this.#refuse(sheet, error);
    }
    this.#draw();
  }

  /** Does what needs the cells to be measured, once they are on the page. */
  #fit() {
    const table = this.#parts.grid.querySelector("table");
    if (this.#isFitted || !table?.isConnected) return;
    this.#isFitted = true;

    // Lines of text wrap to any width, and the pager tells which they are.
    if (this.#window.isText) return;
    spillTexts(table);
    fill(this.#parts.unprinted, fitToPaper(table, this.#window, { hasOtherSheets: !this.isAlone }));
  }

  #cellAt(place) {
    return this.#cells?.at(place);
  }

  #move(place, options) {
    return this.show(place, options).catch(showFailure);
  }

  #draw() {
    const { left, rows, isText } = this.#window;
    this.#cells = new SheetCells(this.#window);
    fill(this.#parts.grid, this.#cells.table);
    this.#parts.grid.scrollTo(0, 0);

    // Only the window at the sheet's left edge has the names of the rows.
    const hasNames = !isText && left === 0;
    this.#names.takeFrom(this.#cells.elements, hasNames ? columnOfNames(rows) : -1);
    this.#drawPager();
    this.#drawMarks();
  }

  #drawBar({ row, column }) {
    const { top, left, rows, isText } = this.#window;
    const { text, stored, formula } = rows[row - top].cells[column - left];
    const name = isText ? say(words.line, row + 1) : columnName(column) + (row + 1);
    const content = formula ? `=${formula}` : (stored ?? text);
    const result = formula && stored && h("span.quiet", null, stored);
    fill(this.#parts.bar, h("b", null, name), h("span", { title: content }, content), result);
  }

  #drawPager() {
    const { sheet, top, left, rows, columns, height } = this.#window;
    const button = (label, row, column) => {
      const onclick = () => this.#move({ sheet, row, column }, { focus: true });
      return this.#isOnSheet({ row, column }) && h("button", { type: "button", onclick }, say(label));
    };
    fill(
      this.#parts.pager,
      rows.length < height && h("span.quiet", null, say(words.rows, top + 1, top + rows.length, height)),
      button(words.up, top - 1, left),
      button(words.down, top + rows.length, left),
      button(words.left, top, left - 1),
      button(words.right, top, left + columns),
    );
  }

  #drawMarks() {
    if (!this.#window) return;
    const marks = [...this.#layers.values()].flat();
    this.#cells?.drawMarks(marks);
    this.#drawTabs(marks);

    // A sign takes room in its cell.
    this.#isFitted = false;
    this.#fit();
  }

  /** A tab counts the marks of its sheet that are counted, such as findings. */
  #drawTabs(marks) {
    const hadFocus = this.#parts.tabs.contains(document.activeElement);
    const buttons = this.#tabs.filter((tab) => tab.name !== "").map(({ name, hidden }) => {
      const counted = marks.filter((mark) => mark.sheet === name && mark.counted);
      const { row, column } = counted[0] ?? { row: 0, column: 0 };
      const isShown = name === this.#window.sheet;
      const onclick = () => this.#move({ sheet: name, row, column });
      const count = counted.length > 0 && h("span.count", null, counted.length.toLocaleString("en"));
      const properties = { type: "button", tabindex: isShown ? 0 : -1, "aria-current": isShown && "true", onclick };
      return h("button", properties, labelOf(name, hidden), count);
    });
    fill(this.#parts.tabs, buttons);
    const chosen = this.#parts.tabs.querySelector("[aria-current]");
    if (hadFocus) chosen?.focus({ preventScroll: true });
  }

  async #pick(cell, { byKey }) {
    const place = this.#cells.placeOf(cell);
    await this.#move(place, { focus: true });
    this.element.dispatchEvent(new CustomEvent("pick", { detail: { place, byKey } }));
  }

  #onClick(event) {
    const cell = event.target.closest("td");
    if (cell) this.#pick(cell, { byKey: false });
  }

  #onKey(event) {
    const cell = event.target.closest("td");
    if (!cell) return;
    if (event.key === "Enter") {
      event.preventDefault();
      this.#pick(cell, { byKey: true });
    } else if (steps[event.key]) {
      event.preventDefault();
      this.#step(cell, steps[event.key]);
    }
  }

  /** Moves to the next cell in a direction, if the sheet has one. A step down or right passes the whole of a merge. */
  #step(cell, [down, across]) {
    const place = this.#cells.placeOf(cell);
    place.row += down > 0 ? cell.rowSpan : down;
    place.column += across > 0 ? cell.colSpan : across;
    if (this.#isOnSheet(place)) this.#move(place, { focus: true });
  }

  #isOnSheet({ row, column }) {
    const isRow = row >= 0 && row < this.#window.height;
    const isColumn = column >= 0 && column < this.#window.width;
    return isRow && isColumn;
  }
}
