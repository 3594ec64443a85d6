// The tables, columns and sheets of a reading, each with what it was taken for.

import { h } from "./dom.js";
import { menu } from "./menu.js";
import { ignored, isSetByHand, titleOfTable } from "./reading-marks.js";
import { say } from "./words.js";

const words = {
  tables: ["Tables", "表格"],
  hint: ["Pick a cell on the sheet to go to its column.", "點選工作表上的儲存格，即可跳到該欄。"],
  kindFirst: ["Choose the kind of report first.", "請先選擇申報類別。"],
  tableIs: ["This table is", "表格用途"],
  fieldOf: ["What “{0}” is", "「{0}」的內容"],
  unitOf: ["The unit of “{0}”", "「{0}」的單位"],
  automatic: ["{0} (automatic)", "{0}（自動）"],
  backToAutomatic: ["Back to automatic", "改回自動判讀"],
  noField: ["No field", "無對應欄位"],
  noUnit: ["No unit", "無單位"],
  noHeader: ["(no header)", "（無欄名）"],
  ignore: ["Leave out", "不納入"],
  yours: ["✎ Set by hand", "✎ 人工指定"],
  confirmed: ["✎ Confirmed by hand", "✎ 已人工確認"],
  withdraw: ["Withdraw", "取消確認"],
  why: ["Evidence: {0}", "判讀依據：{0}"],
  notBorneOut: [
    "The workbook's arithmetic does not bear this out, so it is read as: {0}.",
    "活頁簿的算式與這項指定不符，目前判讀為：{0}。",
  ],
  sheets: ["Sheets that are read", "納入判讀的工作表"],
};

/** The first item of a menu leaves the matter to the reader, and says what that made of it. */
const automatic = (told, found) =>
  ({ key: "", title: told ? say(words.backToAutomatic) : say(words.automatic, found) });

const leaveOut = () => ({ key: ignored, title: say(words.ignore) });

const evidenceLine = (evidence) => evidence.length > 0 && h("p.quiet", null, say(words.why, evidence.join(" ")));

export function tablesSection(panel) {
  const { tables, reader } = panel.view;
  if (tables.length === 0) return null;
  return h(
    "section",
    null,
    h("h2", null, say(words.tables)),
    h("p.quiet.screen-only", null, say(reader === "none" ? words.kindFirst : words.hint)),
    h("ol.read-tables", null, tables.map((table, index) => tableItem(panel, table, index))),
  );
}

function tableItem(panel, table, index) {
  const isOpen = panel.opened.table === index;
  const onclick = () => {
    panel.opened = isOpen ? {} : { table: index };
    panel.draw();
    if (!isOpen) panel.showCell(table.cells);
  };
  const { sheets } = panel.view;
  const sheet = sheets.length > 1 && sheets.find(({ name }) => name === table.cells.sheet)?.label;
  const where = sheet ? `${sheet}!${table.where}` : table.where;
  const hasTold = table.told || table.columns.some(isSetByHand);
  const opener = h(
    "button.table-opener",
    { type: "button", "data-name": `opener-${index}`, "aria-expanded": String(isOpen), onclick },
    h("span.table-number", null, String(index + 1)),
    h(
      "span.table-words",
      null,
      h("b", null, titleOfTable(table)),
      hasTold && h("span.yours", null, say(words.yours)),
      h("span.quiet", null, [where, table.title].filter(Boolean).join("　")),
    ),
  );
  const isAside = table.parts.length === 0 || table.told === ignored;
  return h(isAside ? "li.aside" : "li", null, opener, isOpen && tableDetail(panel, table, index));
}

function tableDetail(panel, table, index) {
  const isBorneOut = !table.told || table.told.split(", ").every((part) => table.parts.includes(part));
  const columns = table.told === ignored ? [] : table.columns;
  return h(
    "div.table-detail",
    null,
    panel.isEditable && h("label.choice", null, h("span", null, say(words.tableIs)), partMenu(panel, table, index)),
    !isBorneOut && h("p.notice", null, say(words.notBorneOut, titleOfTable(table))),
    evidenceLine(table.evidence),
    h("ul.read-columns", null, columns.map((column, at) => columnItem(panel, column, { table: index, column: at }))),
  );
}

function partMenu(panel, table, index) {
  const parts = panel.view.menus.parts.map(({ key, title }) => ({ key, title }));
  const onChoose = (value) => panel.correct({ of: "table", table: index, value });
  const items = [automatic(table.told, titleOfTable(table)), leaveOut(), ...parts];
  return menu(`table-${index}`, items, table.told, onChoose);
}

const headerOf = (column) => column.header || say(words.noHeader);

const meaningOf = ({ is, unit }) => [is || say(words.noField), unit].filter(Boolean).join(" · ");

function confirmation(panel, at) {
  const onclick = () => panel.correct({ of: "unconfirmed", ...at });
  const properties = { type: "button", "data-name": `withdraw-${at.table}-${at.column}`, onclick };
  return [h("span.yours", null, say(words.confirmed)), h("button.link", properties, say(words.withdraw))];
}

function columnItem(panel, column, at) {
  const name = `${at.table}-${at.column}`;
  const toCell = { type: "button", "data-name": `cell-${name}`, onclick: () => panel.showCell(column.head) };
  const isBorneOut = !column.toldField || column.toldField === column.field;
  return h(
    panel.opened.column === at.column ? "li.picked" : "li",
    null,
    h(
      "p.column-head",
      null,
      h("button.place-link", toCell, column.where),
      h("b", null, headerOf(column)),
      !panel.isEditable && h("span.read-as", null, meaningOf(column)),
      (column.toldField || column.toldUnit) && h("span.yours", null, say(words.yours)),
      column.isConfirmed && confirmation(panel, at),
    ),
    panel.isEditable && h("div.column-menus", null, fieldMenu(panel, column, at), unitMenu(panel, column, at)),
    !isBorneOut && h("p.notice", null, say(words.notBorneOut, column.is || say(words.noField))),
    evidenceLine(column.evidence),
  );
}

/** Offers the fields of the table's own parts first, and then the others, each once. */
function fieldGroups(parts, table) {
  const isOwn = ({ key }) => table.told === key || table.parts.includes(key);
  const ordered = [...parts.filter(isOwn), ...parts.filter((part) => !isOwn(part))];

  const offered = new Set();
  const groups = [];
  for (const { title, items } of ordered) {
    groups.push({ title, items: items.filter(({ key }) => !offered.has(key)) });
    for (const { key } of items) offered.add(key);
  }
  return groups;
}

function fieldMenu(panel, column, at) {
  const { is, toldField } = column;
  const groups = fieldGroups(panel.view.menus.parts, panel.view.tables[at.table]);
  const items = [automatic(toldField, is || say(words.noField)), leaveOut(), ...groups];
  const onChoose = (value) => panel.correct({ of: "field", ...at, value });
  const properties = { "aria-label": say(words.fieldOf, headerOf(column)) };
  return menu(`field-${at.table}-${at.column}`, items, toldField, onChoose, properties);
}

function unitMenu(panel, column, at) {
  const { unit, toldUnit, toldField } = column;
  const items = [automatic(toldUnit, unit || say(words.noUnit)), ...panel.view.menus.units];
  const onChoose = (value) => panel.correct({ of: "unit", ...at, value });
  const properties = { "aria-label": say(words.unitOf, headerOf(column)), disabled: toldField === ignored };
  return menu(`unit-${at.table}-${at.column}`, items, toldUnit, onChoose, properties);
}

export function sheetsSection(panel) {
  const { sheets, reader } = panel.view;
  const canChoose = reader === "arithmetic" || reader === "none";
  const hasAnyLeftOut = sheets.some((sheet) => sheet.leftOut);
  const isWorthShowing = hasAnyLeftOut || (canChoose && sheets.length > 1);
  if (!isWorthShowing) return null;
  const items = sheets.map((sheet, index) => sheetItem(panel, sheet, index, canChoose));
  return h("section", null, h("h2", null, say(words.sheets)), h("ul.read-sheets", null, items));
}

function sheetItem(panel, { name, label, leftOut, told }, index, canChoose) {
  const onchange = ({ target }) => {
    const chosen = target.checked ? "include" : ignored;
    const opposite = target.checked ? ignored : "include";
    // To undo what was set by hand leaves the sheet to the reader again.
    panel.correct({ of: "sheet", sheet: name, value: told === opposite ? "" : chosen });
  };
  const box = { type: "checkbox", "data-name": `sheet-${index}`, checked: !leftOut, disabled: !canChoose, onchange };
  return h(
    "li",
    null,
    h("label", null, h("input", box), label, told && h("span.yours", null, say(words.yours))),
    !told && leftOut && h("p.quiet", null, leftOut),
  );
}
