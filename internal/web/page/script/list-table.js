// The worklist's rows, and the headings that sort them.

import { h } from "./dom.js";
import { outcomeNames } from "./list-filters.js";
import { addressOf } from "./router.js";
import { say } from "./words.js";

const words = {
  rank: ["Rank", "順位"],
  file: ["File", "檔案"],
  facility: ["Facility", "管制編號"],
  kind: ["Kind", "類別"],
  period: ["Period", "期間"],
  outcome: ["Result", "結果"],
  findings: ["Findings", "問題數"],
  understated: ["Understated by", "低報量"],
  atStake: ["At stake", "可能增加量"],
  why: ["What to look at", "查核重點"],
  notice: ["Notice", "補正通知"],
  noticeFor: ["Notice: a draft for {0}", "補正通知草稿：{0}"],
  order: ["Order", "排序方式"],
  ascending: ["Sort: {0} ↑", "排序：{0} ↑"],
  descending: ["Sort: {0} ↓", "排序：{0} ↓"],
  error: ["1 error", "錯誤 1"],
  errors: ["{0} errors", "錯誤 {0}"],
  warning: ["1 warning", "警告 1"],
  warnings: ["{0} warnings", "警告 {0}"],
  claim: ["Claim", "待佐證"],
};

const hints = {
  rank: ["Failures come first, by kind and by the amount understated", "未通過者在前，依申報類別及低報量排序"],
  understated: ["How far the stated total is below the recomputed one", "申報總量低於重算值的差額"],
  atStake: [
    "How far the total rises if its largest claim is not borne out",
    "最大的待佐證事項若不成立，總量將增加的數量",
  ],
};

// A column has a heading for each line of its cells.
const columns = {
  rank: ["rank"],
  names: ["file", "facility"],
  subject: ["kind", "period"],
  outcome: ["outcome", "findings"],
  understated: ["understated"],
  "at-stake": ["atStake"],
};
const amounts = ["understated", "atStake"];
const highestFirst = [...amounts, "findings", "period"];

const badges = {
  fail: "span.badge",
  declined: "span.badge.declined",
  unreadable: "span.badge.unreadable",
  warned: "span.badge.pass",
  pass: "span.badge.pass",
};

export const isByAmount = (query) => amounts.includes(query.sort);

export function listTable(rows, query, change) {
  const headings = Object.entries(columns).map(([name, sorts]) => sortingHeading(name, sorts, query, change));
  const why = h("th.why", { scope: "col" }, say(words.why));
  return h(
    "table.list-table",
    null,
    h("thead", null, h("tr", null, headings, why, h("td.draft.screen-only"))),
    h("tbody", null, rows.map(tableRow)),
  );
}

function sortingHeading(name, sorts, query, change) {
  const direction = query.descending ? "descending" : "ascending";
  const button = (sort) => {
    const isCurrent = sort === query.sort;
    // The heading that is sorted by turns the order round. Any other starts in its usual direction.
    const descending = isCurrent ? !query.descending : highestFirst.includes(sort);
    const properties = { type: "button", id: `sort-${sort}`, title: hints[sort] && say(hints[sort]) };
    const onclick = () => change({ sort, descending });
    return h(isCurrent ? `button.${direction}` : "button", { ...properties, onclick }, say(words[sort]));
  };
  return h(`th.${name}`, { scope: "col", "aria-sort": sorts.includes(query.sort) && direction }, sorts.map(button));
}

/** Stands in for the headings, which a phone has no room for. */
export function sortChooser(change) {
  const option = (sort, descending) => {
    const label = say(descending ? words.descending : words.ascending, say(words[sort]));
    return h("option", { value: `${sort} ${descending}` }, label);
  };
  const onchange = ({ target }) => {
    const [sort, descending] = target.value.split(" ");
    change({ sort, descending: descending === "true" });
  };
  const options = Object.values(columns).flat().map((sort) => [option(sort, false), option(sort, true)]);
  return h("select", { name: "order", "aria-label": say(words.order), onchange }, options);
}

function tableRow(row) {
  const label = say(words.noticeFor, row.facility || row.name);
  return h(
    "tr",
    null,
    h("td.rank.quiet", null, row.rank > 0 && row.rank.toLocaleString("en")),
    filingCell(row),
    h("td.subject", null, row.kind && [h("div", null, row.kind), h("div.quiet", null, row.period)]),
    outcomeCell(row),
    amountCell("td.understated", words.understated, row.understated),
    amountCell("td.at-stake", words.atStake, row.atStake),
    whyCell(row),
    h("td.draft.screen-only", null, h("a", { ...linkTo("notice", row), "aria-label": label }, say(words.notice))),
  );
}

const linkTo = (screen, { file, part }) => ({ id: `${screen}-${file}-${part}`, href: addressOf(screen, file, part) });

/** The folders come last and small, as a whole batch may share them. What is cut short shows on pointing. */
function filingCell(row) {
  const folder = h("span.quiet", null, h("bdi", { dir: "ltr" }, row.folder));
  return h(
    "th.names",
    { scope: "row" },
    h("div.line", { title: row.folder + row.name }, h("a", linkTo("filing", row), row.name), folder),
    h("div", null, row.facilityId && [h("span.quiet", null, row.facilityId), " "], row.facility),
  );
}

function outcomeCell({ outcome, errors, warnings }) {
  const count = (number, one, many) => number > 0 && h("span", null, say(number === 1 ? one : many, number));
  const counts = [count(errors, words.error, words.errors), count(warnings, words.warning, words.warnings)];
  return h(
    "td.outcome",
    null,
    h(badges[outcome], null, say(outcomeNames[outcome === "warned" ? "pass" : outcome])),
    // A doubt about the reading is no fault of the filer's.
    outcome !== "declined" && h("div.quiet.counts", null, counts),
  );
}

function amountCell(selector, label, { mass, share }) {
  if (!mass) return h(selector);
  return h(selector, { "data-label": say(label) }, h("span", null, mass), " ", h("div.quiet", null, share));
}

function whyCell({ title, message, claim, remarks }) {
  return h(
    "td.why",
    null,
    message && h("p", { title: message }, title && [h("b", null, title), " "], message),
    remarks.map((remark) => h("p.remark", null, remark)),
    claim && h("p", { title: claim }, h("span.badge.claim", null, say(words.claim)), " ", claim),
  );
}
