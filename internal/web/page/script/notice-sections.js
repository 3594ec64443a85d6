// The tables of a correction notice. What is unticked stays on the screen, but is neither numbered nor printed.

import { h } from "./dom.js";
import { say } from "./words.js";

const words = {
  number: ["No.", "項次"],
  file: ["File", "檔案名稱"],
  kind: ["Kind", "申報類別"],
  period: ["Period", "申報期間"],
  process: ["Process {0}", "製程 {0}"],
  place: ["File and place", "檔案及位置"],
  stated: ["Stated", "填報值"],
  expected: ["Right value", "正確值"],
  fault: ["What is wrong, and the clause", "錯誤情形及依據"],
  question: ["Question, and the clause", "疑義及依據"],
  reason: ["Reason", "原因"],
  claim: ["What the filing states", "申報內容"],
  papers: ["Papers to send", "應檢附資料"],
  clause: ["Basis: {0}", "依據：{0}"],
  include: ["Include: {0}", "列入通知：{0}"],
  tickAll: ["Tick all", "全部勾選"],
  untickAll: ["Untick all", "全部取消"],
  nearby: [
    "This unreadable file lies beside the facility's. Tick it if it is theirs.",
    "同一資料夾中無法讀取的檔案；若屬於本件受文者，請勾選。",
  ],
  otherName: [
    "This has the same control number, but names “{0}”. Tick it if it is the addressee's.",
    "管制編號相同，但名稱為「{0}」；若屬於本件受文者，請勾選。",
  ],
};

const numerals = [["1. ", "一、"], ["2. ", "二、"], ["3. ", "三、"], ["4. ", "四、"], ["5. ", "五、"]];

// A column has a name, which is its class and the key of its heading, and a function that gives a row's cell.
const placeColumn = {
  name: "place",
  cell: (item, filing) => [h("div", null, filing.name), h("b", null, item.place)],
};
const valueColumn = (name) => ({ name, cell: (item) => item[name] || "—" });
const findingColumn = (name) => ({
  name,
  cell: ({ title, message, clause }) => [
    h("b", null, title),
    h("div", null, message),
    clause && h("div.clause", null, say(words.clause, clause)),
  ],
});

const aside = (note) => note && h("div.aside.screen-only", null, note);
const fileCell = ({ name, folder, isNearby, otherName }) => [
  name,
  aside(folder),
  aside(isNearby && say(words.nearby)),
  aside(otherName && say(words.otherName, otherName)),
];

const filingsSection = {
  name: "filings",
  title: ["Filings", "申報資料"],
  columns: [
    { name: "file", cell: fileCell },
    { name: "kind", cell: (f) => [f.kind, f.process && h("div", null, say(words.process, f.process))] },
    { name: "period", cell: (f) => f.period },
  ],
};

// Each is named as the engine names a filing's items.
const itemSections = [
  {
    name: "faults",
    title: ["To be corrected", "應補正事項"],
    lead: [
      "Please correct each, and the values that are calculated from it.",
      "請逐項更正，並一併更正據以計算之數值。",
    ],
    columns: [placeColumn, valueColumn("stated"), valueColumn("expected"), findingColumn("fault")],
  },
  {
    name: "unread",
    title: ["What could not be read", "無法讀取或判讀之資料"],
    lead: [
      "These could not be checked. Please send them again, or explain how they are calculated.",
      "下列資料未能完成檢核，請重新提供，或說明其計算方式。",
    ],
    columns: [placeColumn, { name: "reason", cell: (item) => item.message }],
  },
  {
    name: "questions",
    title: ["To be explained", "請說明事項"],
    lead: [
      "These are questions, and not established faults. Please confirm each, and correct any that is wrong.",
      "下列事項尚未認定為錯誤，請確認後說明；如確有誤，請一併更正。",
    ],
    columns: [placeColumn, valueColumn("stated"), findingColumn("question")],
  },
  {
    name: "evidence",
    title: ["Evidence to send", "請檢附之佐證資料"],
    lead: [
      "These are not faults. They bear on the totals, and the files alone cannot prove them.",
      "下列申報內容並非錯誤，惟影響排放量且無法僅憑申報檔確認，請檢附佐證資料。",
    ],
    columns: [
      placeColumn,
      { name: "claim", cell: (item) => item.message },
      { name: "papers", cell: (item) => item.papers },
    ],
  },
];

/**
 * Makes the notice's tables. The map ticks holds what the reviewer has ticked or unticked, by each row's key.
 * After each change, onChange hears whether any item is left to print.
 */
export function noticeSections(filings, ticks, onChange) {
  const filingRows = new Map(filings.map((filing) => [filing, filingRow(filing)]));
  const itemRows = (section) =>
    filings.flatMap((filing) => (filing[section.name] ?? []).map((item) => itemRow(item, filingRows.get(filing))));
  const tables = [
    new Table(filingsSection, [...filingRows.values()], ticks),
    ...itemSections.map((section) => new Table(section, itemRows(section), ticks)),
  ];
  const renumber = () => {
    let printed = 0;
    for (const table of tables) {
      table.renumber(numerals[printed]);
      if (table.isPrinted) printed++;
    }
    // The first table only lists the filings.
    onChange(printed > 1);
  };
  renumber();
  return h("div", { onchange: renumber }, tables.map((table) => table.element));
}

const filingRow = (filing) => ({
  key: `${filing.file}/${filing.part}`,
  label: filing.name,
  isTickedAtFirst: !filing.isNearby && !filing.otherName,
  item: filing,
  filing,
});

const itemRow = (item, parent) => ({
  key: `${parent.key}/${item.key}`,
  label: `${parent.label} ${item.place} ${item.title}`,
  isTickedAtFirst: !item.isMinor,
  item,
  filing: parent.filing,
  parent,
});

/** One section of the notice: a heading, and a table whose rows can be ticked. */
class Table {
  /** Whether any row is ticked, as of the last numbering. */
  isPrinted = false;
  #rows;
  #ticks;
  #numeral = h("span");
  #tickAll = h("button.screen-only", { type: "button", onclick: () => this.#toggleAll() });

  constructor({ name, title, lead, columns }, rows, ticks) {
    this.#ticks = ticks;
    this.#rows = rows.map((row) => this.#draw(row, columns));
    const heading = (column) => h(`th.${column}`, { scope: "col" }, say(words[column]));
    this.element = h(
      `section.${name}`,
      null,
      h("header", null, h("h2", null, this.#numeral, say(title)), this.#tickAll),
      lead && h("p", null, say(lead)),
      h(
        "table",
        null,
        h("thead", null, h("tr", null, heading("number"), columns.map((column) => heading(column.name)))),
        h("tbody", null, this.#rows.map((row) => row.element)),
      ),
    );
  }

  #isTicked(row) {
    return this.#ticks.get(row.key) ?? row.isTickedAtFirst;
  }

  #hasAllTicked() {
    return this.#rows.every((row) => row.element.hidden || this.#isTicked(row));
  }

  #toggleAll() {
    const isTicked = !this.#hasAllTicked();
    for (const row of this.#rows.filter(({ element }) => !element.hidden)) {
      row.box.checked = isTicked;
      this.#ticks.set(row.key, isTicked);
    }
    this.element.dispatchEvent(new Event("change", { bubbles: true }));
  }

  #draw(row, columns) {
    const number = h("span");
    const box = h("input.screen-only", {
      type: "checkbox",
      checked: this.#isTicked(row),
      "aria-label": say(words.include, row.label),
      onchange: () => this.#ticks.set(row.key, box.checked),
    });
    const cell = ({ name, cell }) => h(`td.${name}`, { "data-label": say(words[name]) }, cell(row.item, row.filing));
    const element = h("tr", null, h("td.number", null, h("label", null, box, number)), columns.map(cell));
    return { ...row, box, number, element };
  }

  /** Numbers the rows that will be printed. An item is hidden while its filing is unticked. */
  renumber(numeral) {
    let count = 0;
    for (const row of this.#rows) {
      row.element.hidden = row.parent !== undefined && !this.#isTicked(row.parent);
      const isPrinted = !row.element.hidden && this.#isTicked(row);
      row.element.classList.toggle("left-out", !isPrinted);
      if (isPrinted) count++;
      row.number.textContent = isPrinted ? count : "";
    }

    this.isPrinted = count > 0;
    this.element.hidden = this.#rows.every((row) => row.element.hidden);
    this.element.classList.toggle("left-out", !this.isPrinted);
    this.#numeral.textContent = this.isPrinted ? say(numeral) : "";
    this.#tickAll.textContent = say(this.#hasAllTicked() ? words.untickAll : words.tickAll);
  }
}
