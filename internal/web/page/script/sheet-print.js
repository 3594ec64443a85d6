// A sheet on paper, which cannot be scrolled.

import { columnName } from "./sheet-cells.js";
import { say } from "./words.js";

const words = {
  printedPart: [
    "Only {0} of this sheet is printed. The marked workbook has all of it.",
    "這裡只印出本工作表的 {0}；完整內容請見標示檔。",
  ],
  printedAlone: ["The other sheets are not printed.", "其他工作表未印出。"],
  tooWide: [
    "This sheet is too wide to read on paper, so it is not printed. The marked workbook has all of it.",
    "本工作表太寬，縮印後無法閱讀，因此未印出；完整內容請見標示檔。",
  ],
};

// Between the margins of an A4 page there are so many pixels.
const printedWidth = 700;
// Type that is shrunk further cannot be read.
const leastZoom = 0.4;

/** Shrinks a window's table to the paper, or keeps it off the paper. It gives the words that say what is left out. */
export function fitToPaper(table, { top, left, rows, columns, height, width }, { hasOtherSheets }) {
  const zoom = Math.min(1, printedWidth / table.offsetWidth);
  const isTooWide = zoom < leastZoom;
  table.style.setProperty("--print-zoom", zoom);
  table.classList.toggle("screen-only", isTooWide);

  const remarks = [];
  if (isTooWide) {
    remarks.push(say(words.tooWide));
  } else if (rows.length < height || columns < width) {
    const first = columnName(left) + (top + 1);
    const last = columnName(left + columns - 1) + (top + rows.length);
    remarks.push(say(words.printedPart, `${first}:${last}`));
  }
  if (hasOtherSheets) remarks.push(say(words.printedAlone));
  return remarks.join(" ");
}
