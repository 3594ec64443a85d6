// The panel that shows how a workbook was read, and lets a person correct that.

import { fill, h } from "./dom.js";
import { chooser } from "./drop.js";
import { ask, download, tell } from "./engine.js";
import { useSettings } from "./inforce.js";
import { menu } from "./menu.js";
import { factsSection } from "./reading-facts.js";
import { holds, readingMarks } from "./reading-marks.js";
import { sheetsSection, tablesSection } from "./reading-tables.js";
import { action, showFailure, showNews } from "./status.js";
import { say } from "./words.js";

const words = {
  undo: ["Undo", "復原"],
  save: ["Save layout", "儲存判讀設定"],
  load: ["Load layout", "載入判讀設定"],
  reset: ["Start over", "改回自動判讀"],
  saved: [
    "Saved “{0}”. Next time, drop it on this page together with the workbook.",
    "已儲存「{0}」。下次申報時，與活頁簿一起拖入本頁即可沿用。",
  ],
  readAs: ["Recomputed as it is read now", "依目前的判讀重算"],
  declined: ["Nothing is recomputed until these are settled", "請先釐清下列疑義，才能重算"],
  unread: ["It could not be told what kind of report this is", "無法辨識申報類別"],
  misfit: ["The layout does not fit this workbook", "判讀設定不適用於這份活頁簿"],
  without: ["Read it without the layout", "不套用判讀設定，重新判讀"],
  noTotal: ["No total could be recomputed.", "沒有可重算的總量。"],
  toColumn: ["Say what “{0}” is", "指定「{0}」的內容"],
  toTable: ["Say what its table is", "指定表格的用途"],
  toSheet: ["Choose the sheets", "選擇要納入的工作表"],
  toKind: ["Choose the kind", "選擇申報類別"],
  inWorkbook: [
    "Only the workbook can settle this. Change it, and drop it here again.",
    "這一項須在活頁簿中處理，修改後請重新拖入。",
  ],
  kind: ["Kind of report", "申報類別"],
  choose: ["Choose…", "請選擇…"],
  forms: [
    "It was read by its forms' titles and headers. To change that, rename a header in the workbook.",
    "這份活頁簿是依表單的標題與欄名判讀的；若有誤，請修改活頁簿中的欄名。",
  ],
  byArithmetic: ["Or read it by its arithmetic, and correct it here", "或改依算式判讀，在本頁更正"],
  ministry: [
    "This is the ministry's own form. Its columns are fixed, and need no correction.",
    "這是環境部的制式表單，欄位固定，不需更正。",
  ],
};

// What a person confirms of a column, by what the engine says would settle the doubt.
const confirmations = {
  "is-right": ["It is read rightly: audit it so", "判讀無誤，照此檢核"],
  "is-used": ["Every record should use this column", "每一筆都應計入這一欄"],
  "is-raw": ["It is a raw input", "這是原始數據"],
};

export async function readingPanel({ file, part, sheet, onChange }) {
  const panel = new ReadingPanel({ file, part }, sheet, onChange);
  await panel.load();
  return panel;
}

class ReadingPanel {
  /** The engine's view of the reading. */
  view;
  /** The index of the table whose columns are shown, and of the column that is picked in it. */
  opened = {};
  /** What is typed and not yet taken, and why it was refused, by the name of its control. */
  drafts = new Map();
  /** The facts whose rows are shown, by title. */
  unfolded = new Set();
  #id;
  #sheet;
  #onChange;
  #hasLeft = false;
  /** One change is made at a time. */
  #queue = Promise.resolve();
  #tools = h("div.actions.tools");
  #result = h("div.result", { role: "status", tabindex: -1 });
  #body = h("div");
  element = h("div.reading", null, this.#tools, this.#result, this.#body);

  constructor(id, sheet, onChange) {
    this.#id = id;
    this.#sheet = sheet;
    this.#onChange = onChange;
  }

  get isEditable() {
    return this.view.reader === "arithmetic";
  }

  async load() {
    this.view = await ask("reading", this.#id);
    this.#id.part = this.view.part;
    this.#keepingFocus(() => {
      this.#drawResult();
      this.#drawControls();
    });
  }

  onPick(place) {
    const { table, column } = this.#locate(place);
    if (table !== undefined) this.open(table, column);
  }

  onLeave() {
    this.#hasLeft = true;
    this.#sheet.mark("reading", []);
  }

  /** Shows a table's columns, and takes the focus to its control, or to that of one column. */
  open(table, column) {
    this.opened = { table, column };
    this.draw();
    const control = this.#control(`field-${table}-${column}`) ?? this.#control(`table-${table}`);
    this.#focus(control ?? this.#control(`opener-${table}`));
  }

  showCell(place) {
    return this.#sheet.show(place).catch(showFailure);
  }

  /** Tells the engine, and draws what follows. It fails if the engine refuses. */
  change(name, args) {
    const changed = this.#queue.then(() => this.#carryOut(name, args));
    this.#queue = changed.catch(() => {}); // The caller hears of a failure.
    return changed;
  }

  async #carryOut(name, args) {
    this.element.setAttribute("aria-busy", "true");
    try {
      await tell(name, { ...this.#id, ...args });
      await this.load();
      await this.#onChange();
    } finally {
      this.element.removeAttribute("aria-busy");
    }
  }

  correct(correction) {
    return this.change("correct", correction).catch(showFailure);
  }

  draw() {
    this.#keepingFocus(() => this.#drawControls());
  }

  #drawControls() {
    fill(this.#tools, this.#toolButtons());
    fill(this.#body, this.#doubts(), this.#kind(), factsSection(this), tablesSection(this), sheetsSection(this));
    if (!this.#hasLeft) this.#sheet.mark("reading", readingMarks(this.view, this.opened));
  }

  /** The control of the same name has the focus afterwards, and stands where it stood, whatever came or went above. */
  #keepingFocus(draw) {
    const before = document.activeElement;
    const name = this.element.contains(before) && before.dataset.name;
    const { top } = before.getBoundingClientRect();
    draw();
    if (!name) return;
    const after = this.#control(name);
    if (!after || after.disabled) {
      this.#focus(this.#result);
      return;
    }
    after.focus({ preventScroll: true });
    if (after.type === "text") after.setSelectionRange(before.selectionStart, before.selectionEnd);
    const holder = this.element.parentElement;
    const scroller = holder.scrollHeight > holder.clientHeight ? holder : window;
    scroller.scrollBy(0, after.getBoundingClientRect().top - top);
  }

  #control(name) {
    return this.element.querySelector(`[data-name="${CSS.escape(name)}"]`);
  }

  #focus(control) {
    control.focus({ preventScroll: true });
    (control.closest("li") ?? control).scrollIntoView({ block: "nearest" });
    // Its item may be taller than the panel.
    control.scrollIntoView({ block: "nearest" });
  }

  /** Gives the indexes of the table and of the column that a cell is in, as far as it is in any. */
  #locate(place) {
    const table = this.view.tables.findIndex(({ cells }) => holds(cells, place));
    if (table < 0) return {};
    const isThere = ({ cells, head }) => holds(cells, place) || holds(head, place);
    const column = this.view.tables[table].columns.findIndex(isThere);
    return column < 0 ? { table } : { table, column };
  }

  #toolButtons() {
    const { canUndo, hasLayout, reader, tables } = this.view;
    if (reader === "ministry" && !canUndo) return null;

    const save = async () => {
      const { name } = await download("save-layout", this.#id);
      showNews(say(words.saved, name));
    };
    return [
      button("undo", say(words.undo), action(() => this.change("undo")), { disabled: !canUndo }),
      hasLayout && reader !== "misfit" && button("reset", say(words.reset), () => this.correct({ of: "all" })),
      reader !== "ministry" && [
        button("save", say(words.save), action(save), { disabled: tables.length === 0 }),
        chooser("button", say(words.load), useSettings, { accept: ".yaml,.yml" }),
      ],
    ];
  }

  #drawResult() {
    const { reader, isDeclined, error, totals } = this.view;
    this.#result.classList.toggle("in-doubt", isDeclined || Boolean(error));
    if (error) {
      // The head of the screen gives the cause.
      fill(this.#result, h("h2", null, say(reader === "misfit" ? words.misfit : words.unread)));
    } else if (isDeclined) {
      fill(this.#result, h("h2", null, say(words.declined)));
    } else {
      const lines = totals.length > 0 ? totals : [say(words.noTotal)];
      fill(this.#result, h("p.quiet", null, say(words.readAs)), lines.map((line) => h("p.total", null, line)));
    }
  }

  #doubts() {
    if (this.view.reader === "misfit") {
      return h("div.actions", null, button("reset", say(words.without), () => this.correct({ of: "all" })));
    }
    return h("ol.doubts", null, this.view.doubts.map((doubt, index) => this.#doubt(doubt, index)));
  }

  #doubt(doubt, index) {
    const { place, where, message } = doubt;
    const cell = place && button(`doubt-${index}`, where, () => this.showCell(place), { class: "place-link" });
    const remedies = this.#remedies(doubt).map(({ label, run }, i) => {
      const onclick = () => {
        if (place) this.showCell(place);
        run();
      };
      return button(`settle-${index}-${i}`, label, onclick);
    });
    const advice = remedies.length > 0 ? h("div.actions", null, remedies) : h("p.quiet", null, say(words.inWorkbook));
    return h("li", null, h("span.doubt-sign", null, `?${index + 1}`), cell, h("p", null, message), advice);
  }

  /** Lists what could settle a doubt, each as a label and a function to run. The likeliest comes first. */
  #remedies({ place, remedy }) {
    if (remedy === "sheet") return [{ label: say(words.toSheet), run: () => this.#focusSheet(place.sheet) }];

    const { table, column } = place ? this.#locate(place) : {};
    if (remedy === "workbook" || table === undefined) return [];
    const toTable = { label: say(words.toTable), run: () => this.open(table) };
    if (remedy === "table") return [toTable];

    const remedies = [];
    if (confirmations[remedy] && column !== undefined) {
      remedies.push({ label: say(confirmations[remedy]), run: () => this.correct({ of: "confirmed", table, column }) });
    }
    if (remedy === "kind") {
      remedies.push({ label: say(words.toKind), run: () => this.#focus(this.#control("kind")) });
    }
    const header = this.view.tables[table].columns[column]?.header;
    if (header) {
      remedies.push({ label: say(words.toColumn, header), run: () => this.open(table, column) });
    }
    return [...remedies, toTable];
  }

  #focusSheet(name) {
    const index = this.view.sheets.findIndex((sheet) => sheet.name === name);
    this.#focus(this.#control(`sheet-${index}`) ?? this.#result);
  }

  #kind() {
    const { reader, kind, menus } = this.view;
    if (reader === "misfit") return null;
    if (reader === "ministry") return h("p.quiet", null, say(words.ministry));
    if (reader === "forms") {
      const other = button("reader", say(words.byArithmetic), () => this.correct({ of: "reader" }), { class: "link" });
      return h("p.quiet", null, say(words.forms), " ", other);
    }
    const items = kind ? menus.kinds : [{ key: "", title: say(words.choose) }, ...menus.kinds];
    const kinds = menu("kind", items, kind, (value) => this.correct({ of: "kind", value }));
    return h("label.choice", null, h("span", null, say(words.kind)), kinds);
  }
}

const button = (name, label, onclick, more) =>
  h("button", { type: "button", "data-name": name, onclick, ...more }, label);
