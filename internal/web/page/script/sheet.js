// A file's sheets, drawn as a spreadsheet shows them, with layers of marks on their cells.

import { fill, h } from "./dom.js";
import { ask } from "./engine.js";
import { columnOfNames, RowNames } from "./row-names.js";
import { spillTexts } from "./spill.js";
import { showFailure } from "./status.js";
import { moveAlong } from "./tablist.js";
import { say } from "./words.js";

const words = {
  sheets: ["Sheets", "工作表"],
  cells: [
    "Cells. Move with the arrow keys, and press Enter for what was found.",
    "儲存格。以方向鍵移動，按 Enter 查看檢核結果。",
  ],
  hidden: ["{0} (hidden)", "{0}（隱藏）"],
  row: ["Row", "列"],
  printedPart: [
    "Only {0} of this sheet is printed. The marked workbook has all of it.",
    "這裡只印出本工作表的 {0}；完整內容請見標示檔。",
  ],
  printedAlone: ["The other sheets are not printed.", "其他工作表未印出。"],
  tooWide: [
    "This sheet is too wide to read on paper, so it is not printed. The marked workbook has all of it.",
    "本工作表太寬，縮印後無法閱讀，因此未印出；完整內容請見標示檔。",
  ],
  rows: ["Rows {0} to {1} of {2}", "第 {0}–{1} 列，共 {2} 列"],
  line: ["Line {0}", "第 {0} 行"],
  up: ["Earlier rows", "前面的列"],
  down: ["Later rows", "後面的列"],
  left: ["Earlier columns", "前面的欄"],
  right: ["Later columns", "後面的欄"],
};

const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// A cell is scrolled to this share of the way down and across, as its headings and operands most often come before it.
const restingShare = 0.7;
// Between the margins of an A4 page there are so many pixels.
const printedWidth = 700;
// Type that is shrunk further cannot be read.
const leastPrintedZoom = 0.4;

export function columnName(column) {
  const letter = String.fromCharCode("A".charCodeAt(0) + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/**
 * A place is { sheet, row, column }, counted from 0. A mark is a place with a class name (kind), and may have a short
 * sign to show in the cell (before its text, unless isAfter), a label for a pointer and a screen reader, and the bottom
 * and the right of a range. The element sends a "pick" event when a cell is clicked or gets Enter (then it is byKey),
 * and a "move" event when another cell becomes the current one. The detail of each is the place.
 */
export class SheetView {
  element;
  #file;
  #tabs;
  #layers = new Map();
  #window = null;
  /** The drawn cells, by row and column of the window. A covered one is its merge's first. */
  #cells = [];
  /** The classes that marks have given each cell. */
  #marked = new Map();
  #current = null;
  #isFitted = false;
  #width = 0;
  #parts = {
    tabs: h("div.tabs"),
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

  get current() {
    return this.#current;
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
    return isEqual || (this.#cellAt(a) ?? null) === this.#cellAt(b);
  }

  /** Tells, in the place of the cells, why they cannot be shown. The other sheets are still offered. */
  #refuse(sheet, error) {
    this.#window = { sheet, top: 0, left: 0, rows: [], columns: 0 };
    this.#cells = [];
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
    if (!this.#cellAt(place)) return;
    this.#current = place;
    const cell = this.#cellAt(place);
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
    const isAboveOrBelow = cell.top < frame.top + corner.height || cell.bottom > frame.top + grid.clientHeight;
    const firstSeen = corner.right + this.#names.covered;
    const isBeside = cell.left < firstSeen - 1 || cell.right > frame.left + grid.clientWidth + 1;
    const spareHeight = Math.max(0, grid.clientHeight - corner.height - cell.height);
    const spareWidth = Math.max(0, grid.clientWidth - corner.width - this.#names.width - cell.width);
    if (isAboveOrBelow) grid.scrollTop += cell.top - frame.top - corner.height - spareHeight * restingShare;
    if (isBeside) grid.scrollLeft += cell.left - corner.right - this.#names.width - spareWidth * restingShare;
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
    if (!chosen || (chosen.left >= frame.left && chosen.right <= frame.right)) return;
    tabs.scrollLeft += chosen.left - frame.left - (frame.width - chosen.width) / 2;
  }

  async #load({ sheet, row, column }) {
    try {
      this.#window = { sheet, ...(await ask("sheet", { file: this.#file, sheet, row, column })) };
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
    if (!this.#window.isText) spillTexts(table);
    this.#fitPaper(table);
  }

  /** Paper cannot be scrolled, so it says what it leaves out. */
  #fitPaper(table) {
    const { top, left, rows, columns, height, width, isText } = this.#window;
    // Lines of text wrap to any width, and the pager tells which they are.
    if (isText) return;
    const zoom = Math.min(1, printedWidth / table.offsetWidth);
    const isTooWide = zoom < leastPrintedZoom;
    table.style.setProperty("--print-zoom", zoom);
    table.classList.toggle("screen-only", isTooWide);
    const range = `${columnName(left)}${top + 1}:${columnName(left + columns - 1)}${top + rows.length}`;
    const isPart = rows.length < height || columns < width;
    const ofSheet = isTooWide ? say(words.tooWide) : isPart && say(words.printedPart, range);
    fill(this.#parts.unprinted, [ofSheet, !this.isAlone && say(words.printedAlone)].filter(Boolean).join(" "));
  }

  #cellAt({ sheet, row, column }) {
    if (sheet !== this.#window?.sheet) return undefined;
    return this.#cells[row - this.#window.top]?.[column - this.#window.left];
  }

  #move(place, options) {
    return this.show(place, options).catch(showFailure);
  }

  #draw() {
    const { top, left, rows, columns, hiddenColumns = [], isText } = this.#window;
    this.#cells = rows.map(() => []);
    this.#marked.clear();
    const heading = (scope, name, isHidden) => h("th", { scope }, isHidden ? say(words.hidden, name) : name);
    const letter = (column) => heading("col", columnName(column), hiddenColumns.includes(column));
    const letters = Array.from({ length: columns }, (_, i) => letter(left + i));
    const lines = rows.map((row, i) => {
      const cells = row.cells.map((cell, j) => !cell.covered && this.#drawCell(cell, i, j));
      return h(row.hidden ? "tr.hidden-row" : "tr", null, heading("row", String(top + i + 1), row.hidden), cells);
    });
    const corner = h("th", null, h("span.unseen", null, say(words.row)));
    const head = !isText && h("thead", null, h("tr", null, corner, letters));
    const properties = { role: "grid", "aria-readonly": "true", "aria-label": say(words.cells) };
    fill(this.#parts.grid, h(isText ? "table.text" : "table", properties, head, h("tbody", null, lines)));
    this.#parts.grid.scrollTo(0, 0);
    this.#names.takeFrom(this.#cells, isText || left > 0 ? -1 : columnOfNames(rows));
    this.#drawPager();
    this.#drawMarks();
  }

  #drawCell({ text, isNumber, isBold, isShaded, isCentred, down = 0, across = 0 }, row, column) {
    const classes = ["td", isNumber && "number", isBold && "bold", isShaded && "shaded", isCentred && "centred"];
    const cell = h(classes.filter(Boolean).join("."), { tabindex: -1 }, h("span.content", null, text));
    const isHidden = across === 0 && this.#window.hiddenColumns?.includes(this.#window.left + column);
    if (isHidden) cell.classList.add("hidden-column");
    if (across > 0) cell.style.setProperty("--columns", across + 1);
    Object.assign(cell, { rowSpan: down + 1, colSpan: across + 1 });
    Object.assign(cell.dataset, { row: this.#window.top + row, column: this.#window.left + column });
    for (const line of this.#cells.slice(row, row + down + 1)) {
      for (let i = column; i <= column + across; i++) line[i] = cell;
    }
    return cell;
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
    const { sheet, top, left, rows, columns, height, width } = this.#window;
    const button = (label, row, column) => {
      const isThere = row >= 0 && row < height && column >= 0 && column < width;
      const onclick = () => this.#move({ sheet, row, column }, { focus: true });
      return isThere && h("button", { type: "button", onclick }, say(label));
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
    for (const [cell, classes] of this.#marked) {
      cell.classList.remove(...classes);
      cell.replaceChildren(cell.querySelector(".content"));
      cell.removeAttribute("title");
    }
    this.#marked.clear();
    const marks = [...this.#layers.values()].flat();
    for (const mark of marks) this.#drawMark(mark);
    this.#drawTabs(marks);
    this.#isFitted = false;
    this.#fit();
  }

  #drawMark({ sheet, row, column, bottom = row, right = column, kind, sign, isAfter, label }) {
    const { top, left, rows, columns } = this.#window;
    if (sheet !== this.#window.sheet) return;
    for (let r = Math.max(row, top); r <= Math.min(bottom, top + rows.length - 1); r++) {
      for (let c = Math.max(column, left); c <= Math.min(right, left + columns - 1); c++) {
        const cell = this.#cells[r - top][c - left];
        cell.classList.add(...kind.split(" "));
        this.#marked.set(cell, new Set([...(this.#marked.get(cell) ?? []), ...kind.split(" ")]));
      }
    }
    const first = this.#cellAt({ sheet, row, column });
    if (!first) return;
    const isSigned = [...first.querySelectorAll(".sign")].some((other) => other.textContent === sign);
    if (sign && !isSigned) {
      const where = isAfter ? "afterend" : "beforebegin";
      first.querySelector(".content").insertAdjacentElement(where, h("span", { class: `sign ${kind}` }, sign));
    }
    if (label && !first.title.includes(label)) first.title = `${first.title}\n${label}`.trim();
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
      const label = hidden ? say(words.hidden, name) : name;
      const properties = { type: "button", tabindex: isShown ? 0 : -1, "aria-current": isShown && "true", onclick };
      return h("button", properties, label, count);
    });
    this.#parts.tabs.setAttribute("role", "group");
    this.#parts.tabs.setAttribute("aria-label", say(words.sheets));
    fill(this.#parts.tabs, buttons);
    const chosen = this.#parts.tabs.querySelector("[aria-current]");
    if (hadFocus) chosen?.focus({ preventScroll: true });
  }

  #placeOf(cell) {
    return { sheet: this.#window.sheet, row: Number(cell.dataset.row), column: Number(cell.dataset.column) };
  }

  async #pick(cell, byKey) {
    const place = this.#placeOf(cell);
    await this.#move(place, { focus: true });
    this.element.dispatchEvent(Object.assign(new CustomEvent("pick", { detail: place }), { byKey }));
  }

  #onClick(event) {
    const cell = event.target.closest("td");
    if (cell) this.#pick(cell, false);
  }

  #onKey(event) {
    const cell = event.target.closest("td");
    if (cell && event.key === "Enter") {
      event.preventDefault();
      this.#pick(cell, true);
    }
    if (!cell || !steps[event.key]) return;
    event.preventDefault();
    const [down, across] = steps[event.key];
    const place = this.#placeOf(cell);
    place.row += down > 0 ? cell.rowSpan : down;
    place.column += across > 0 ? cell.colSpan : across;
    const isRow = place.row >= 0 && place.row < this.#window.height;
    const isColumn = place.column >= 0 && place.column < this.#window.width;
    if (isRow && isColumn) this.#move(place, { focus: true });
  }
}
