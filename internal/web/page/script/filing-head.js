// The head of a filing's screen: whose it is, its verdict, its figures, and its downloads.

import { h } from "./dom.js";
import { download } from "./engine.js";
import { addressOf } from "./router.js";
import { action, showNews } from "./status.js";
import { say } from "./words.js";

const words = {
  pass: ["PASS", "通過"],
  fail: ["FAIL", "未通過"],
  unreadable: ["UNREADABLE", "無法讀取"],
  declined: ["IN DOUBT", "判讀待確認"],
  aboutDeclined: [
    "Nothing was recomputed, as it is not certain how this workbook is to be read. Settle that under Reading.",
    "這份活頁簿的判讀仍有疑義，因此尚未重算任何數值。請先在「判讀」確認各表格與欄位。",
  ],
  back: ["← Worklist", "← 回到清單"],
  parts: ["Filings in this workbook:", "本活頁簿的各份申報："],
  othersFail: ["Others that did not pass: {0}", "另有 {0} 份未通過"],
  nthPart: ["Filing {0}", "第 {0} 份"],
  marked: ["Download marked workbook", "下載標示檔"],
  printable: ["Download page to print", "下載列印版"],
  notice: ["Correction notice", "補正通知草稿"],
  figures: ["Headline figures", "主要數值"],
  stated: ["Stated", "填報值"],
  recomputed: ["Recomputed", "重算值"],
  difference: ["Difference", "差異"],
  notKnown: ["not known", "無法重算"],
  agrees: ["agrees", "相符"],
  howDerived: ["Show how it is derived", "查看推導過程"],
};

const verdictSigns = { pass: "✓", fail: "✕", unreadable: "–", declined: "?" };

/** A filing's result is its verdict, unless its reading is in doubt. */
const resultOf = ({ verdict, isDeclined }) => (isDeclined ? "declined" : verdict);

export function verdictBadge(outcome) {
  const result = resultOf(outcome);
  return h(`span.badge.${result}`, null, say(words[result]));
}

export const partName = ({ part }, index) => part || say(words.nthPart, index + 1);

const wayBack = (filing) => filing.isBatch && h("a.back.screen-only", { href: addressOf("list") }, say(words.back));

function title({ name, parts, part }) {
  const which = parts.length > 1 && ` [${partName(parts[part], part)}]`;
  return h("h1", null, verdictBadge(parts[part]), " ", name, which);
}

export function unreadableFile(filing) {
  return h("div.unreadable-file.card", null, wayBack(filing), title(filing), h("p", { role: "alert" }, filing.error));
}

export function filingHead(screen) {
  const { filing } = screen;
  const { tally, isDeclined } = filing.parts[filing.part];
  const identity = h(
    "div.identity",
    null,
    h("div.title", null, wayBack(filing), title(filing)),
    filing.subject && h("p", null, filing.subject),
    !isDeclined && tally && h("p.quiet.tally", { role: "status" }, tally),
    !filing.error && downloads(screen),
  );
  const doubt = isDeclined ? say(words.aboutDeclined) : filing.error;
  return [
    identity,
    doubt ? h("p.notice", null, doubt) : figures(screen),
    filing.parts.length > 1 && otherParts(filing),
    filing.settings?.map((line) => h("p.quiet.settings", null, line)),
  ];
}

function downloads({ id }) {
  const saver = (name) => {
    const onclick = action(async () => {
      const { losses } = await download(name, id);
      if (losses) showNews(losses.join(" "));
    });
    return h("button", { type: "button", "data-get": name, onclick }, say(words[name]));
  };
  const notice = h("a", { href: addressOf("notice", id.file, id.part) }, say(words.notice));
  return h("div.actions", null, saver("marked"), saver("printable"), notice);
}

function otherParts(filing) {
  const links = filing.parts.map((outcome, index) => {
    const result = resultOf(outcome);
    const href = addressOf("filing", filing.file, index);
    const properties = { href, "aria-current": index === filing.part && "page" };
    const sign = h(`b.${result}`, { role: "img", "aria-label": say(words[result]) }, verdictSigns[result]);
    return h("a", properties, sign, " ", partName(outcome, index));
  });
  // One filing that passes must not be taken for the workbook.
  const failed = filing.parts.filter(({ verdict }, index) => index !== filing.part && verdict !== "pass");
  const warning = failed.length > 0 && h("b.others-fail", null, say(words.othersFail, failed.length));
  return h("nav.parts", { "aria-label": say(words.parts) }, h("span.quiet", null, say(words.parts)), links, warning);
}

function figures(screen) {
  const { figures: all, cautions = [] } = screen.filing;
  if (!all) return null;
  const heading = (name) => h("th.number", { scope: "col" }, say(words[name]));
  const headings = ["stated", "recomputed", "difference"].map(heading);
  const head = h("thead", null, h("tr", null, h("th", { scope: "col" }, say(words.figures)), headings));
  const body = h("tbody", null, all.map((figure) => figureRow(screen, figure)));
  return h(
    "div.figures",
    null,
    h("div.scroller", null, h("table", null, head, body)),
    cautions.map((caution) => h("p.caution", null, caution)),
  );
}

function figureRow(screen, { label, unit, stated, recomputed, difference, isKnown, agrees, value }) {
  const onclick = action(() => screen.derive(value, { focus: true }));
  const gap = agrees ? say(words.agrees) : difference || "–";
  const name = value ? h("button.link", { type: "button", title: say(words.howDerived), onclick }, label) : label;
  return h(
    "tr",
    null,
    h("th", { scope: "row" }, name, " ", h("span.quiet", null, unit)),
    h("td.number", null, stated),
    h("td.number", null, isKnown ? recomputed : say(words.notKnown)),
    h(difference ? "td.difference.off" : "td.difference", null, gap),
  );
}
