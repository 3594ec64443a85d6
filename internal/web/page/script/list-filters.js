// The controls that narrow the worklist. Each calls change with the part of the query that it sets.

import { h } from "./dom.js";
import { say } from "./words.js";

export const outcomeNames = {
  fail: ["Failed", "未通過"],
  declined: ["In doubt", "判讀待確認"],
  unreadable: ["Unreadable", "無法讀取"],
  warned: ["Passed with warnings", "通過但有警告"],
  pass: ["Passed", "通過"],
};

const words = {
  all: ["All filings", "全部申報"],
  byOutcome: ["Filter by result", "依檢核結果篩選"],
  commonest: ["Most common:", "最常見的問題："],
  counted: ["{0} ({1})", "{0}（{1} 份）"],
  search: ["Search file, facility or number", "搜尋檔名、廠名或管制編號"],
  kind: ["Kind", "申報類別"],
  period: ["Period", "申報期間"],
  rule: ["Finding", "問題類型"],
  anyKind: ["All kinds", "所有類別"],
  anyPeriod: ["All periods", "所有期間"],
  anyRule: ["Any finding", "不限問題類型"],
  oneSkipped: ["1 file was skipped, and not checked", "另有 1 個檔案已略過，未檢核"],
  skipped: ["{0} files were skipped, and not checked", "另有 {0} 個檔案已略過，未檢核"],
  reason: [": {0}", "：{0}"],
};

const mostCommonRules = 5;

/** Makes a button that sets a filter, and takes it off when it is pressed again. */
function toggle(selector, name, value, change, ...children) {
  const onclick = ({ currentTarget }) => {
    const isPressed = currentTarget.getAttribute("aria-pressed") === "true";
    change({ [name]: isPressed ? "" : value });
  };
  return h(selector, { type: "button", name, value, onclick }, children);
}

/** Makes the row of buttons that count the filings by their result. */
export function tiles({ filings, outcomes }, change) {
  const tile = (value, count, label) => {
    const selector = `button.tile.of-${value || "all"}${count === 0 ? ".empty" : ""}`;
    const parts = [h("b", null, count.toLocaleString("en")), " ", h("span", null, say(label))];
    return toggle(selector, "outcome", value, change, parts);
  };
  return h(
    "div.list-tally",
    { role: "group", "aria-label": say(words.byOutcome) },
    tile("", filings, words.all),
    outcomes.map((outcome) => tile(outcome.value, outcome.filings, outcomeNames[outcome.value])),
  );
}

const counted = (choice) => say(words.counted, choice.label, choice.filings);

export function commonRules({ rules }, change) {
  if (rules.length === 0) return null;
  return h(
    "div.list-rules",
    { role: "group", "aria-labelledby": "list-commonest" },
    h("span.quiet", { id: "list-commonest" }, say(words.commonest)),
    rules.slice(0, mostCommonRules).map((rule) => toggle("button", "rule", rule.value, change, counted(rule))),
  );
}

export function skippedFiles({ skipped, filings }) {
  if (skipped.length === 0) return null;
  const line = ({ name, reason }) => h("li", null, name, h("span.quiet", null, say(words.reason, reason)));
  return h(
    "details.list-skipped",
    { open: filings === 0 },
    h("summary", null, say(skipped.length === 1 ? words.oneSkipped : words.skipped, skipped.length)),
    h("ul", { tabindex: 0 }, skipped.map(line)),
  );
}

export function filters({ kinds, periods, rules }, change) {
  const select = (name, any, choices) =>
    h(
      "select",
      { name, "aria-label": say(words[name]), onchange: (event) => change({ [name]: event.target.value }) },
      h("option", { value: "" }, say(any)),
      choices.map((choice) => h("option", { value: choice.value }, counted(choice))),
    );
  return [
    searchBox(change),
    select("kind", words.anyKind, kinds),
    select("period", words.anyPeriod, periods),
    select("rule", words.anyRule, rules),
  ];
}

function searchBox(change) {
  const search = (event) => {
    // Half a character of 注音 matches nothing.
    if (!event.isComposing) change({ search: event.target.value });
  };
  const label = say(words.search);
  const properties = { type: "search", name: "search", placeholder: label, "aria-label": label, autocomplete: "off" };
  return h("input", { ...properties, oninput: search, oncompositionend: search });
}

/** Has every control show the query, whichever of them has changed it. */
export function showChoices(screen, query) {
  const values = { ...query, order: `${query.sort} ${query.descending}` };
  for (const control of screen.querySelectorAll("[name]")) {
    const value = values[control.name];
    if (control.matches("button")) control.setAttribute("aria-pressed", control.value === value);
    else if (control.value !== value) control.value = value;
  }
}
