// One window of a sheet, drawn as a table, with marks on its cells. A window is the block of cells that the engine
// sends at a time: { sheet, top, left, rows, columns }, and the height and width of the whole sheet.

import { h } from "./dom.js";
import { say } from "./words.js";

const words = {
  cells: [
    "Cells. Move with the arrow keys, and press Enter for what was found.",
    "儲存格。以方向鍵移動，按 Enter 查看檢核結果。",
  ],
  hidden: ["{0} (hidden)", "{0}（隱藏）"],
  row: ["Row", "列"],
};

/** Gives A for 0, Z for 25 and AA for 26. */
export function columnName(column) {
  const letter = String.fromCharCode("A".charCodeAt(0) + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** Names a sheet, a row or a column, and says so if it is hidden. */
export const labelOf = (name, isHidden) => (isHidden ? say(words.hidden, name) : name);

export class SheetCells {
  table;
  /** The drawn cells, by row and column of the window. One that a merge covers is that merge's first. */
  elements;
  #window;
  /** The classes that marks have given each cell. */
  #marked = new Map();

  constructor(sheetWindow) {
    this.#window = sheetWindow;
    const { rows, isText } = sheetWindow;
    this.elements = rows.map(() => []);

    const head = !isText && this.#drawHead();
    const body = h("tbody", null, rows.map((row, i) => this.#drawRow(row, i)));
    const properties = { role: "grid", "aria-readonly": "true", "aria-label": say(words.cells) };
    this.table = h(isText ? "table.text" : "table", properties, head, body);
  }

  /** Gives the element of a place, or undefined if that is outside the window. */
  at({ sheet, row, column }) {
    if (sheet !== this.#window.sheet) return undefined;
    return this.elements[row - this.#window.top]?.[column - this.#window.left];
  }

  placeOf(cell) {
    return { sheet: this.#window.sheet, row: Number(cell.dataset.row), column: Number(cell.dataset.column) };
  }

  /** Draws these marks in the place of the earlier ones. */
  drawMarks(marks) {
    for (const [cell, classes] of this.#marked) {
      cell.classList.remove(...classes);
      cell.replaceChildren(cell.querySelector(".content"));
      cell.removeAttribute("title");
    }
    this.#marked.clear();

    for (const mark of marks.filter(({ sheet }) => sheet === this.#window.sheet)) {
      this.#colour(mark);
      this.#sign(mark);
    }
  }

  #drawHead() {
    const { left, columns, hiddenColumns = [] } = this.#window;
    const letter = (column) => h("th", { scope: "col" }, labelOf(columnName(column), hiddenColumns.includes(column)));
    const letters = Array.from({ length: columns }, (_, i) => letter(left + i));
    const corner = h("th", null, h("span.unseen", null, say(words.row)));
    return h("thead", null, h("tr", null, corner, letters));
  }

  #drawRow({ cells, hidden }, row) {
    const number = h("th", { scope: "row" }, labelOf(String(this.#window.top + row + 1), hidden));
    const drawn = cells.map((cell, column) => !cell.covered && this.#drawCell(cell, row, column));
    return h(hidden ? "tr.hidden-row" : "tr", null, number, drawn);
  }

  /** `row` and `column` count from the window's first. `down` and `across` count a merge's further rows and columns. */
  #drawCell({ text, isNumber, isBold, isShaded, isCentred, down = 0, across = 0 }, row, column) {
    const { top, left, hiddenColumns = [] } = this.#window;
    const classes = ["td", isNumber && "number", isBold && "bold", isShaded && "shaded", isCentred && "centred"];
    const cell = h(classes.filter(Boolean).join("."), { tabindex: -1 }, h("span.content", null, text));
    if (across === 0 && hiddenColumns.includes(left + column)) cell.classList.add("hidden-column");
    if (across > 0) cell.style.setProperty("--columns", across + 1);
    cell.rowSpan = down + 1;
    cell.colSpan = across + 1;
    cell.dataset.row = top + row;
    cell.dataset.column = left + column;

    for (const line of this.elements.slice(row, row + down + 1)) {
      for (let i = column; i <= column + across; i++) line[i] = cell;
    }
    return cell;
  }

  /** Gives a mark's classes to each of its cells that is in the window. */
  #colour({ row, column, bottom = row, right = column, kind }) {
    const { top, left, rows, columns } = this.#window;
    const classes = kind.split(" ");
    const lastRow = Math.min(bottom, top + rows.length - 1);
    const lastColumn = Math.min(right, left + columns - 1);
    for (let r = Math.max(row, top); r <= lastRow; r++) {
      for (let c = Math.max(column, left); c <= lastColumn; c++) {
        const cell = this.elements[r - top][c - left];
        const earlier = this.#marked.get(cell) ?? [];
        cell.classList.add(...classes);
        this.#marked.set(cell, new Set([...earlier, ...classes]));
      }
    }
  }

  /** Puts a mark's sign and label on its first cell, unless another mark has put the same there. */
  #sign(mark) {
    const { kind, sign, isAfter, label } = mark;
    const cell = this.at(mark);
    if (!cell) return;

    const hasSign = [...cell.querySelectorAll(".sign")].some((other) => other.textContent === sign);
    if (sign && !hasSign) {
      const side = isAfter ? "afterend" : "beforebegin";
      cell.querySelector(".content").insertAdjacentElement(side, h("span", { class: `sign ${kind}` }, sign));
    }
    if (label && !cell.title.includes(label)) cell.title = `${cell.title}\n${label}`.trim();
  }
}
