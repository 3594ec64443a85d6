// The panel that shows what the fixed copy changes and leaves, before it is downloaded.

import { h } from "./dom.js";
import { ask, download } from "./engine.js";
import { partName, verdictBadge } from "./filing-head.js";
import { findingBody, severityBadge } from "./findings.js";
import { grouped, PagedList } from "./paged.js";
import { indexAt, marksOf, placeLink } from "./places.js";
import { action, showNews } from "./status.js";
import { say } from "./words.js";

const words = {
  changes: ["Values that will be corrected ({0})", "將修正的數值（{0}）"],
  about: [
    "Only calculated values are corrected, in a copy. Raw inputs and your own file stay as they are.",
    "只修正計算值，並另存為新檔；原始數據與您的原檔都不會更動。",
  ],
  nothing: ["There is nothing that can be corrected for you.", "沒有可自動修正的數值。"],
  nothingNeeded: ["Nothing needs to be corrected.", "沒有需要修正的數值。"],
  blank: ["blank", "未填"],
  becomes: ["becomes", "改為"],
  willBe: ["Will be corrected to {0}", "將修正為 {0}"],
  replaced: ["The number replaces the formula ={0}", "原公式 ={0} 將改為數值"],
  rounded: ["ROUND is put around the formula ={0}", "原公式 ={0} 將加上 ROUND"],
  recalculated: ["Formulas that stay, with a new result ({0})", "公式不變、結果隨之更新（{0}）"],
  left: ["Left for you", "須自行處理"],
  shouldBe: ["Should be {0}", "應為 {0}"],
  after: ["After the fix", "修正後的檢核結果"],
  fromXLS: [
    "The copy is an .xlsx with the values and formulas of the .xls, but not its fonts, borders, pictures or macros.",
    "修正檔為 .xlsx，保留原 .xls 的數值與公式，但不含字型、框線、圖片與巨集。",
  ],
  save: ["Download the fixed copy", "下載修正檔"],
  saved: ["Downloaded: {0}", "已下載：{0}"],
};

export async function fixPanel({ id, sheet }) {
  let fix;
  try {
    fix = await ask("changes", id);
  } catch (error) {
    return { element: h("p.notice", { role: "alert" }, error.message) };
  }

  const { changes = [], recalculated = [] } = fix;
  const listOf = (items) => ({ items, paged: new PagedList("ol.changes", items, (one) => changeItem(sheet, one)) });
  const changeList = listOf(changes);
  const resultList = listOf(recalculated);
  const hasCopy = changes.length + recalculated.length > 0;
  const leftToDo = leftItems(sheet, fix);
  const whyNoCopy = leftToDo.length > 0 ? words.nothing : words.nothingNeeded;
  const element = h(
    "div.fix",
    null,
    hasCopy ? h("p.quiet", null, say(words.about)) : h("p", null, say(whyNoCopy)),
    section(words.changes, changes, changeList.paged),
    section(words.recalculated, recalculated, resultList.paged),
    section(words.left, leftToDo, new PagedList("ol.items", leftToDo, (draw) => draw())),
    hasCopy && fix.fromXLS && h("p.notice", null, say(words.fromXLS)),
    hasCopy && conclusion(id, fix),
  );

  const listAt = (place) => [changeList, resultList].find(({ items }) => indexAt(sheet, items, place) >= 0);
  const markOf = ({ to }) => ({ kind: "changed", sign: `→ ${to}`, label: say(words.willBe, to), isAfter: true });
  return {
    element,
    has: (place) => listAt(place) !== undefined,
    onPick(place, { focus }) {
      const { items, paged } = listAt(place);
      paged.pick(items[indexAt(sheet, items, place)], { focus });
    },
    onEnter: () => sheet.mark("changes", marksOf([...changes, ...recalculated], markOf)),
    onLeave: () => sheet.mark("changes", []),
  };
}

const section = (heading, items, list) => items.length > 0 && [h("h2", null, say(heading, items.length)), list.element];

function changeItem(sheet, change) {
  const { label, from, to, formula, isRounded } = change;
  const arrow = h("span", { role: "img", "aria-label": say(words.becomes) }, " → ");
  const was = from ? h("del", null, from) : h("span.quiet", null, say(words.blank));
  return h(
    "li",
    null,
    placeLink(sheet, change),
    h("span.what", null, label),
    h("span.from-to", null, was, arrow, h("b.right", null, to)),
    formula && h("p.quiet", null, say(isRounded ? words.rounded : words.replaced, formula)),
  );
}

/** Lists what is left to a person, each as a function that draws it: first the reasons, and then the findings. */
function leftItems(sheet, { left = [], remaining = [], isText, changes }) {
  const byReason = grouped(left, (task) => task.reason);
  const reasons = [...byReason].map(([reason, tasks]) => () => reasonItem(sheet, reason, tasks));

  // A value that is added to JSON moves the lines after it, and the sheet shows the lines of the original.
  const haveLinesMoved = isText && changes?.some((change) => !change.from);
  const hasTask = (finding) => finding.place && indexAt(sheet, left, finding.place) >= 0;
  const findings = remaining
    .filter((finding) => !hasTask(finding))
    .map((finding) => () => remainingItem(finding, !haveLinesMoved && placeLink(sheet, finding)));

  return [...reasons, ...findings];
}

function reasonItem(sheet, reason, tasks) {
  const line = (task) =>
    h("li", null, placeLink(sheet, task), " ", task.expected && say(words.shouldBe, task.expected));
  return h("li.item", null, h("p", null, reason), new PagedList("ul.gaps", tasks, line).element);
}

function remainingItem(finding, link) {
  const name = h("span", null, severityBadge(finding.severity), " ", h("b", null, finding.title));
  return h(`li.item.${finding.severity}`, null, h("div.lead", null, name, link), findingBody(finding));
}

function conclusion(id, { after }) {
  const isOne = after.length === 1;
  const verdict = (outcome, index) => h("li", null, verdictBadge(outcome), " ", !isOne && partName(outcome, index));
  const onclick = action(async () => {
    const { name } = await download("fixed", id);
    showNews(say(words.saved, name));
  });
  return h(
    "div.conclusion",
    null,
    h("div", null, h("h2", null, say(words.after)), h("ul.after", null, after.map(verdict))),
    h("button.primary.screen-only", { type: "button", "data-get": "fixed", onclick }, say(words.save)),
    isOne && h("p.quiet", null, after[0].tally),
  );
}
