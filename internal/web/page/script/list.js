// The worklist: a tally, filters, and one page of the filings that match them.

import { fill, h } from "./dom.js";
import { chooser } from "./drop.js";
import { ask, download } from "./engine.js";
import { renderHome } from "./home.js";
import { addFiles, onIntake } from "./intake.js";
import { commonRules, filters, showChoices, skippedFiles, tiles } from "./list-filters.js";
import { isByAmount, listTable, sortChooser } from "./list-table.js";
import { addressOf } from "./router.js";
import { action, showFailure } from "./status.js";
import { say } from "./words.js";

const words = {
  title: ["Worklist", "優先查核清單"],
  addFiles: ["Add files", "加入檔案"],
  addFolder: ["Add a folder", "加入資料夾"],
  download: ["Download all:", "下載整批結果："],
  xlsx: ["Excel", "Excel"],
  html: ["HTML", "HTML"],
  csv: ["Findings as CSV", "問題明細 CSV"],
  mayLack: [
    "Check the count: in a folder that is dropped with other things, the browser hides names that " +
      "start or end with a space or have unusual characters. “Add a folder” finds them all.",
    "請核對份數：資料夾與其他項目一起拖入時，瀏覽器會漏掉名稱頭尾有空白或含特殊字元的檔案；按「加入資料夾」再選一次即可補齊。",
  ],
  range: ["{0}–{1} of {2}", "第 {0}–{1} 份，共 {2} 份"],
  matching: ["{0}–{1} of the {2} that match", "第 {0}–{1} 份，符合條件者共 {2} 份"],
  noMatch: ["No filing matches.", "沒有符合條件的申報資料。"],
  nothingChecked: ["None of the files is a filing.", "沒有可檢核的申報檔。"],
  withinKind: ["Amounts are sorted within each kind.", "不同類別的數量無法相比，因此分開排序。"],
  clear: ["Clear filters", "清除篩選"],
  pages: ["Pages", "分頁"],
  previous: ["Previous", "上一頁"],
  next: ["Next", "下一頁"],
  page: ["Page {0} of {1}", "第 {0}／{1} 頁"],
};

const noFilters = { outcome: "", kind: "", period: "", rule: "", search: "" };
const firstQuery = { ...noFilters, sort: "rank", descending: false, page: 0 };

// These outlive the screen, so that a reviewer comes back to where they were.
let query = firstQuery;
// The link by which the list was left, as its id and its height in the window.
let departure = null;
let mayLackFiles = false;

onIntake(({ isAfresh, mayLackSome }) => {
  mayLackFiles = mayLackSome || (mayLackFiles && !isAfresh);
  query = firstQuery;
  departure = null;
});

const isFiltered = () => Object.keys(noFilters).some((name) => query[name] !== "");

export async function renderList() {
  const tally = await ask("listTally");
  if (tally.filings + tally.skipped.length === 0) {
    history.replaceState(null, "", addressOf(""));
    return renderHome();
  }
  dropStaleFilters(tally);
  const screen = new ListScreen(tally);
  await screen.update();
  return screen.element;
}

/** A corrected reading may have taken away the last filing that a filter stood for. */
function dropStaleFilters({ kinds, periods, rules }) {
  for (const [name, choices] of Object.entries({ kind: kinds, period: periods, rule: rules })) {
    if (!choices.some((choice) => choice.value === query[name])) query = { ...query, [name]: "" };
  }
}

class ListScreen {
  #count = h("span", { role: "status" });
  #clear = h("button", { type: "button", onclick: () => this.#clearFilters() }, say(words.clear));
  #results = h("div.list-results", { onclick: (event) => noteDeparture(event.target.closest("a")) });
  #isUpdating = false;
  /** Changes a part of the query, and goes back to the first page unless the change names one. */
  #change = (changes) => {
    query = { ...query, page: 0, ...changes };
    return this.update().catch(showFailure);
  };

  constructor(tally) {
    this.element = h(
      "div.list",
      { onshown: () => this.#comeBack() },
      heading(),
      tiles(tally, this.#change),
      mayLackFiles && h("p.list-caution.quiet.screen-only", null, say(words.mayLack)),
      h("div.list-notes", null, commonRules(tally, this.#change), skippedFiles(tally)),
      h(
        "section.card",
        null,
        h(
          "div.list-controls",
          null,
          h("div.list-filters.screen-only", null, filters(tally, this.#change), sortChooser(this.#change)),
          h("p.list-count", null, this.#count, this.#clear),
        ),
        this.#results,
      ),
    );
  }

  /** Shows the rows of the query. What is typed while the engine works is asked for once, afterwards. */
  async update() {
    showChoices(this.element, query);
    if (this.#isUpdating) return;
    this.#isUpdating = true;
    this.#results.setAttribute("aria-busy", "true");
    try {
      let asked;
      let page;
      do {
        asked = query;
        page = await ask("list", asked);
      } while (asked !== query);
      this.#show(page);
    } finally {
      this.#isUpdating = false;
      this.#results.removeAttribute("aria-busy");
    }
  }

  #show(page) {
    const focused = this.#results.contains(document.activeElement) ? document.activeElement.id : "";
    this.#count.textContent = countOf(page);
    this.#clear.hidden = !isFiltered();
    const table = page.matched > 0 && listTable(page.rows, query, this.#change);
    fill(this.#results, table, page.pages > 1 && pager(page, (number) => this.#turnTo(number)));
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  async #turnTo(page) {
    await this.#change({ page });
    // The arrow keys change a chooser at every step, so it keeps the focus.
    if (document.activeElement.id === "list-page") return;
    this.#results.querySelector("tbody a")?.focus({ preventScroll: true });
    this.#count.scrollIntoView();
  }

  #clearFilters() {
    // The button is about to go.
    this.element.querySelector("input[type=search]").focus();
    this.#change(noFilters);
  }

  /** Puts the link by which the list was left back where it stood, with the focus on it. */
  #comeBack() {
    const link = departure && document.getElementById(departure.id);
    if (link) {
      link.focus({ preventScroll: true });
      scrollBy(0, link.getBoundingClientRect().top - departure.top);
    }
    departure = null;
  }
}

function noteDeparture(link) {
  if (link) departure = { id: link.id, top: link.getBoundingClientRect().top };
}

function heading() {
  const saver = (format) => {
    const onclick = action(() => download("listFile", { format }));
    return h("button", { type: "button", "data-format": format, onclick }, say(words[format]));
  };
  return h(
    "header",
    null,
    h("h1", null, say(words.title)),
    h(
      "div.actions",
      null,
      chooser("button.add-files", say(words.addFiles), addFiles),
      chooser("button", say(words.addFolder), addFiles, { folder: true }),
    ),
    h(
      "div.actions",
      { role: "group", "aria-labelledby": "list-downloads" },
      h("span.quiet", { id: "list-downloads" }, say(words.download)),
      ["xlsx", "html", "csv"].map(saver),
    ),
  );
}

function countOf({ first, rows, matched }) {
  if (matched === 0) return say(isFiltered() ? words.noMatch : words.nothingChecked);
  const count = say(isFiltered() ? words.matching : words.range, first, first + rows.length - 1, matched);
  return isByAmount(query) ? `${count} · ${say(words.withinKind)}` : count;
}

function pager({ page, pages }, turnTo) {
  const step = (name, to) => {
    const properties = { type: "button", id: `list-${name}`, disabled: to < 0 || to >= pages };
    return h("button", { ...properties, onclick: () => turnTo(to) }, say(words[name]));
  };
  const option = (_, number) =>
    h("option", { value: number, selected: number === page }, say(words.page, number + 1, pages));
  const onchange = (event) => turnTo(Number(event.target.value));
  return h(
    "nav.actions.list-pager",
    { "aria-label": say(words.pages) },
    step("previous", page - 1),
    h("select", { id: "list-page", "aria-label": say(words.pages), onchange }, Array.from({ length: pages }, option)),
    step("next", page + 1),
  );
}
