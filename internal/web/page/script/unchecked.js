// The panel of what the audit could not confirm.

import { h } from "./dom.js";
import { grouped, PagedList } from "./paged.js";
import { placeLink } from "./places.js";
import { say } from "./words.js";

const words = {
  heading: ["Not checked", "未檢核項目"],
  about: ["These could not be confirmed, so they have not passed.", "下列項目無法確認，並不代表已通過檢核。"],
  none: ["Nothing was left unchecked.", "沒有未檢核的項目。"],
  noOther: [
    "Nothing is listed here. A value that depends on an error may not be recomputed until that is corrected.",
    "沒有另外列出的項目。部分數值須先更正錯誤，才能重算。",
  ],
  nothingChecked: ["Nothing was checked.", "尚未檢核任何內容。"],
};

function whyEmpty({ filing, isUnread }) {
  if (isUnread) return words.nothingChecked;
  return filing.figures?.every((figure) => figure.isKnown) ? words.none : words.noOther;
}

export function uncheckedPanel(screen) {
  const { filing, sheet } = screen;
  if (!filing.unchecked) return { element: h("p", null, say(whyEmpty(screen))) };
  const byReason = grouped(filing.unchecked, (gap) => gap.reason);
  const line = (gap) => h("li", null, placeLink(sheet, gap), " ", gap.label);
  const group = ([reason, gaps]) =>
    h("li.item", null, h("p", null, reason), new PagedList("ul.gaps", gaps, line).element);
  const list = new PagedList("ul.items", [...byReason], group);
  const heading = [h("h2", null, say(words.heading)), h("p.quiet", null, say(words.about))];
  return { element: h("div", null, heading, list.element) };
}
