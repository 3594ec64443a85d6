// How a reading is drawn on its sheet. In a reading, a property named told… is what a person has set by hand.

import { say } from "./words.js";

const words = {
  untaken: ["Not identified", "未判讀"],
  leftOut: ["This sheet is left out", "這張工作表不納入"],
  yours: ["{0} (as you said)", "{0}（人工指定）"],
};

/** The layout's word for a sheet, a table or a column that is left out. */
export const ignored = "ignore";

/** Reports whether a range, or a single place, has a cell. */
export function holds({ sheet, row, column, bottom = row, right = column }, place) {
  const isInRows = place.row >= row && place.row <= bottom;
  const isInColumns = place.column >= column && place.column <= right;
  return sheet === place.sheet && isInRows && isInColumns;
}

export const titleOfTable = (table) => table.is || say(words.untaken);

export function readingMarks({ tables, sheets, doubts }, opened) {
  const picked = tables[opened.table]?.columns[opened.column];
  const pickedRanges = picked ? [picked.cells, picked.head] : [];
  return [
    ...sheets.filter((sheet) => sheet.leftOut).flatMap(sheetMarks),
    ...tables.flatMap(tableMarks),
    ...pickedRanges.map((range) => ({ ...range, kind: "read-picked" })),
    ...doubts.flatMap(doubtMarks),
  ];
}

function doubtMarks({ place, message }, index) {
  if (!place) return [];
  return [{ ...place, kind: "read-doubt", sign: `?${index + 1}`, label: message }];
}

function sheetMarks({ name, leftOut }) {
  const corner = { sheet: name, row: 0, column: 0 };
  return [
    { ...corner, bottom: Infinity, right: Infinity, kind: "read-ignored" },
    { ...corner, kind: "read-name read-other", sign: say(words.leftOut), label: leftOut },
  ];
}

function tableMarks(table, index) {
  const { cells, parts, told } = table;
  const isIgnored = told === ignored;
  const isOfReport = parts.length > 0 && !isIgnored;
  const title = titleOfTable(table);
  const name = {
    ...cells,
    bottom: cells.row,
    right: cells.column,
    kind: isOfReport ? "read-name" : "read-name read-other",
    sign: `${index + 1}　${told ? "✎ " : ""}${title}`,
    label: told ? say(words.yours, title) : title,
  };
  return [
    { ...cells, kind: isIgnored ? "read-ignored" : "read-table" },
    { ...cells, bottom: cells.row, kind: "read-top" },
    { ...cells, row: cells.bottom, kind: "read-bottom" },
    { ...cells, right: cells.column, kind: "read-left" },
    { ...cells, column: cells.right, kind: "read-right" },
    name,
    ...(isIgnored ? [] : table.columns.flatMap(columnMarks)),
  ];
}

export const isSetByHand = (column) => Boolean(column.toldField || column.toldUnit || column.isConfirmed);

function columnMarks(column) {
  const { head, cells, field, is, unit, evidence } = column;
  const isTold = isSetByHand(column);
  const meaning = [is, unit].filter(Boolean).join(" · ");
  if (!meaning) return [];
  const mark = {
    ...head,
    kind: is && field !== ignored ? "read-field" : "read-field read-other",
    sign: isTold ? `✎ ${meaning}` : meaning,
    label: [isTold ? say(words.yours, meaning) : meaning, ...evidence].join("\n"),
  };
  return field === ignored ? [mark, { ...cells, kind: "read-ignored" }] : [mark];
}
