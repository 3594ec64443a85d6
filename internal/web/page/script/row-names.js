// The names of the rows stay in sight when a sheet is scrolled sideways, as a frozen column does.

// Names are looked for in so many columns from the left.
const mostColumns = 8;
// Of the columns that have this share of the most names, the first is taken: remarks come later, and vary as much.
const leastShare = 0.75;
// The names cover no more than this share of the sheet's frame.
const widestShare = 0.28;

const isName = (cell) => !cell.isNumber && !cell.across && /\p{L}/u.test(cell.text ?? "");

/** Gives the index of the column that tells the rows apart, or -1. */
export function columnOfNames(rows) {
  const counts = Array.from({ length: mostColumns }, (_, column) => {
    const names = rows.map((row) => row.cells[column]).filter((cell) => cell && isName(cell));
    return new Set(names.map((cell) => cell.text)).size;
  });
  const most = Math.max(...counts);
  return counts.findIndex((count) => count > 0 && count >= most * leastShare);
}

/** The names are drawn by the style sheet, from the rows' headings, over the cells that pass beneath. */
export class RowNames {
  #grid;
  #letter = null;

  constructor(grid) {
    this.#grid = grid;
    grid.addEventListener("scroll", () => this.refresh(), { passive: true });
  }

  /** Takes the names from a column of the drawn cells. With -1 there are none. */
  takeFrom(cells, column) {
    const table = this.#grid.querySelector("table");
    this.#letter = column < 0 ? null : table.tHead.rows[0].cells[column + 1];
    if (!this.#letter) return;
    table.tHead.rows[0].cells[0].dataset.name = this.#letter.textContent;
    for (const [i, row] of [...table.tBodies[0].rows].entries()) {
      row.cells[0].dataset.name = cells[i][column].querySelector(".content").textContent;
    }
  }

  get width() {
    return Math.min(this.#letter?.offsetWidth ?? 0, this.#grid.clientWidth * widestShare);
  }

  /** The width that they cover now. Until their own column starts to leave, that is none. */
  get covered() {
    if (!this.#letter?.isConnected) return 0;
    const corner = this.#grid.querySelector("th").getBoundingClientRect();
    return this.#letter.getBoundingClientRect().left < corner.right - 1 ? this.width : 0;
  }

  refresh() {
    const { covered } = this;
    this.#grid.classList.toggle("named", covered > 0);
    this.#grid.style.setProperty("--names-width", `${covered}px`);
  }
}
