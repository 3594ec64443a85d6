// A long text runs on over the empty cells to its right, as in a spreadsheet, and so does not widen its column.

// A text of so few columns of type fits any cell. A Chinese character takes two.
const longestShortText = 10;
// A text that would have to wrap within fewer pixels widens its column instead.
const leastRoom = 200;
const paddingPixels = 6;

const widthOf = (text) => text.length + (text.match(/[^\u0000-\u00ff]/g)?.length ?? 0);

const isFree = (cell) => cell?.textContent === "" && cell.rowSpan === 1;

// A merge from a row above may stand between two cells that are siblings.
const follows = (cell, next) => Number(next.dataset.column) === Number(cell.dataset.column) + cell.colSpan;

function freeCellsAfter(cell) {
  const free = [];
  for (let last = cell; isFree(last.nextSibling) && follows(last, last.nextSibling); last = last.nextSibling) {
    free.push(last.nextSibling);
  }
  return free;
}

function maySpill(cell) {
  const isMerged = cell.colSpan > 1 || cell.rowSpan > 1;
  return !isMerged && cell.lastChild.matches(".content") && widthOf(cell.lastChild.textContent) > longestShortText;
}

const roomOf = ({ content, free }) =>
  free.at(-1).getBoundingClientRect().right - content.getBoundingClientRect().left - paddingPixels;

/** Lets each long text of a table run on. Cells are measured and changed in rounds, as each round costs a layout. */
export function spillTexts(table) {
  for (const cell of table.querySelectorAll(".spills, .run-over")) cell.classList.remove("spills", "run-over");
  const all = [...table.querySelectorAll("td:not(.number)")]
    .filter(maySpill)
    .map((cell) => ({ cell, content: cell.lastChild, free: freeCellsAfter(cell) }))
    .filter(({ free }) => free.length > 0);

  // While the table is measuring, a text that spills takes no width and stands on one line.
  table.classList.add("measuring");
  for (const { cell } of all) cell.classList.add("spills");
  for (const text of all) text.length = text.content.scrollWidth + 1;

  const cramped = new Set(all.filter((text) => roomOf(text) < Math.min(text.length, leastRoom)));
  for (const { cell } of cramped) cell.classList.remove("spills");

  const spilling = all.filter((text) => !cramped.has(text)).map(measured);
  for (const { cell, room, crossed } of spilling) {
    cell.style.setProperty("--room", `${room}px`);
    for (const other of crossed) other.classList.add("run-over");
  }
  table.classList.remove("measuring");
}

/** Gives the width that a text takes, and the cells whose right edges it crosses. */
function measured(text) {
  const room = Math.min(roomOf(text), text.length);
  const end = text.content.getBoundingClientRect().left + room;
  const crossed = [text.cell, ...text.free].filter((cell) => cell.getBoundingClientRect().right < end);
  return { cell: text.cell, room, crossed };
}
