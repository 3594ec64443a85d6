// The panel of findings. One is open at a time, with its derivation, and with its cells lit on the sheet.

import { Derivation } from "./derivation.js";
import { h } from "./dom.js";
import { ask } from "./engine.js";
import { grouped, PagedList } from "./paged.js";
import { bringUp, indexAt, marksOf, placeLink, placeLinks } from "./places.js";
import { action } from "./status.js";
import { say } from "./words.js";

const words = {
  heading: ["Findings", "問題"],
  error: ["error", "錯誤"],
  warning: ["warning", "警告"],
  info: ["info", "提示"],
  doubt: ["in doubt", "待確認"],
  none: ["No findings.", "未發現問題。"],
  nothingChecked: ["Nothing was checked.", "尚未檢核任何內容。"],
  scope: [
    "An audit recomputes what a filing derives. It cannot tell whether the raw inputs are true.",
    "本工具只重算申報資料中的計算值，無法判斷原始數據是否屬實。",
  ],
  seeClaims: ["See which papers to have ready", "查看應備妥的佐證資料"],
  seeUnchecked: ["See what was not checked", "查看未檢核的項目"],
  seeFix: ["See what can be fixed for you", "查看可自動修正的項目"],
  filter: ["Show", "顯示"],
  all: ["All ({0})", "全部（{0}）"],
  counted: ["{0}: {1} ({2})", "{0}：{1}（{2}）"],
  labelled: ["{0}: {1}", "{0}：{1}"],
  stated: ["Stated", "填報值"],
  expected: ["Should be", "應為"],
  cause: ["Cause", "原因"],
  clause: ["Clause", "依據"],
  rule: ["Rule", "規則"],
  affected: ["Carried into", "連帶影響"],
  carries: ["Carries the fault of {0}", "受 {0} 的問題影響"],
  rightDerivation: ["How the right value is derived", "正確值的推導過程"],
  derivation: ["Derivation", "推導過程"],
  sameCell: ["Next of the {0} findings here", "下一項（這裡共 {0} 項問題）"],
  toReading: ["Settle it under Reading", "到「判讀」補填或更正"],
  waived: ["Waived, and not counted", "已豁免（不計入結果）"],
  waivedFor: ["Waived: {0}", "豁免理由：{0}"],
};

const severitySigns = { error: "✕", warning: "!", info: "i", doubt: "?" };

// A list of fewer findings is taken in at a glance, and gets no filter.
const fewestToFilter = 8;

const groupOf = ({ severity, rule }) => `${severity} ${rule}`;

export function severityBadge(severity) {
  const sign = h("span", { "aria-hidden": "true" }, severitySigns[severity], " ");
  return h(`span.badge.${severity}`, null, sign, say(words[severity]));
}

export const findingMarks = ({ findings = [] }) =>
  marksOf(findings, ({ severity, title }) => ({
    kind: severity,
    sign: severitySigns[severity],
    label: say(words.labelled, say(words[severity]), title),
    counted: severity !== "info",
  }));

export const findingsPanel = (screen) => new FindingsPanel(screen);

class FindingsPanel {
  element;
  #screen;
  #findings;
  #list;
  #filter;
  /** The finding that is open, and what is shown beneath it. */
  #opened = null;

  constructor(screen) {
    this.#screen = screen;
    this.#findings = screen.filing.findings ?? [];
    this.#list = new PagedList("ol.items", this.#findings, (finding) => this.#item(finding));
    this.#filter = this.#findings.length >= fewestToFilter && this.#makeFilter();
    this.element = h(
      "div",
      null,
      h("h2.unseen", null, say(words.heading)),
      this.#filter && h("label.filter", null, say(words.filter), this.#filter),
      this.#findings.length > 0 ? this.#list.element : nothingFound(screen),
      nextSteps(screen),
      waived(screen),
    );
  }

  has(place) {
    return indexAt(this.#screen.sheet, this.#findings, place) >= 0;
  }

  async onPick(place, { focus }) {
    const finding = this.#findings[indexAt(this.#screen.sheet, this.#findings, place)];
    bringUp(await this.#open(finding), { focus });
  }

  async onEnter() {
    const { memory } = this.#screen;
    // The gravest finding is open at first. Once the person has closed it, the memory holds undefined.
    const index = "finding" in memory ? memory.finding : 0;
    const finding = this.#findings[index];
    if (finding) await this.#open(finding);
  }

  onLeave() {
    this.#screen.sheet.mark("operands", []);
    this.#screen.sheet.mark("affected", []);
  }

  #makeFilter() {
    const groups = grouped(this.#findings, groupOf);
    const options = [...groups].map(([value, members]) => {
      const { severity, title } = members[0];
      return h("option", { value }, say(words.counted, say(words[severity]), title, members.length));
    });
    const onchange = ({ target }) => {
      this.#close();
      this.#list.reset(groups.get(target.value) ?? this.#findings);
    };
    return h("select", { onchange }, h("option", { value: "" }, say(words.all, this.#findings.length)), options);
  }

  #item(finding) {
    const onclick = action(() => this.#toggle(finding));
    const isOpen = this.#opened?.finding === finding;
    const properties = { type: "button", "aria-expanded": String(isOpen), onclick };
    const opener = h("button.opener", properties, severityBadge(finding.severity), h("b", null, finding.title));
    return h(
      `li.item.finding.${finding.severity}`,
      null,
      h("div.lead", null, opener, placeLink(this.#screen.sheet, finding)),
      findingBody(finding),
      finding.isOfReading && this.#screen.filing.hasReading && panelLink(this.#screen, "reading", words.toReading),
      isOpen && this.#opened.detail,
    );
  }

  async #toggle(finding) {
    if (this.#opened?.finding === finding) return this.#close();
    if (finding.place) await this.#screen.sheet.show(finding.place);
    bringUp(await this.#open(finding));
  }

  #close() {
    this.element.querySelector(".opener[aria-expanded=true]")?.setAttribute("aria-expanded", "false");
    this.#opened?.detail.remove();
    this.#opened = null;
    this.#screen.memory.finding = undefined;
    this.onLeave();
  }

  /** Opens a finding in the place of the one that is open, and gives its element. */
  async #open(finding) {
    const { sheet, id, memory } = this.#screen;
    const index = this.#findings.indexOf(finding);
    const { derivation, affected = [] } = await ask("finding", { ...id, index });
    this.#close();
    const item = this.#turnTo(finding);
    if (memory.tab !== "findings") return item;

    memory.finding = index;
    this.#opened = { finding, detail: this.#detail(finding, derivation, affected) };
    const label = say(words.carries, finding.where ?? finding.title);
    sheet.mark("affected", marksOf(affected, () => ({ kind: "affected", sign: "↳", label })));
    item.append(this.#opened.detail);
    item.querySelector(".opener").setAttribute("aria-expanded", "true");
    return item;
  }

  /** Makes what is shown beneath an open finding. Its derivation lights its operands on the sheet. */
  #detail(finding, derivation, affected) {
    const { sheet } = this.#screen;
    const heading = finding.expected ? words.rightDerivation : words.derivation;
    const links = placeLinks(sheet, affected, finding.place);
    return h(
      "div.detail",
      null,
      this.#nextAtCell(finding),
      affected.length > 0 && h("p.carried", null, h("span.quiet", null, say(words.affected)), links),
      derivation && [h("h3", null, say(heading)), new Derivation(sheet, [derivation]).element],
      h("p.quiet", null, say(words.rule), " ", h("code", null, finding.rule)),
    );
  }

  /** A cell leads to its gravest finding, and that to its others. */
  #nextAtCell(finding) {
    const isBeside = (other) => finding.place && other.place && this.#screen.sheet.isSame(other.place, finding.place);
    const together = this.#findings.filter(isBeside);
    if (together.length < 2) return null;
    const next = together[(together.indexOf(finding) + 1) % together.length];
    const onclick = action(async () => bringUp(await this.#open(next), { focus: true }));
    return h("button.link.onward.screen-only", { type: "button", onclick }, say(words.sameCell, together.length));
  }

  /** A finding that the filter hides lifts the filter. */
  #turnTo(finding) {
    const isHidden = this.#filter?.value && this.#filter.value !== groupOf(finding);
    if (isHidden) {
      this.#filter.value = "";
      this.#list.reset(this.#findings);
    }
    return this.#list.turnTo(finding);
  }
}

export function findingBody({ stated, expected, message, cause, clause }) {
  const fact = (label, value, selector = "span") =>
    value && h("span", null, h("span.quiet", null, say(label)), " ", h(selector, null, value));
  return [
    expected && h("p.values", null, fact(words.stated, stated, "b"), fact(words.expected, expected, "b.right")),
    h("p", null, message),
    (cause || clause) && h("p.grounds", null, fact(words.cause, cause), fact(words.clause, clause)),
  ];
}

function panelLink(screen, name, label) {
  const onclick = action(() => screen.open(name, { focus: true }));
  return h("button.link.onward.screen-only", { type: "button", "data-opens": name, onclick }, say(label));
}

function nothingFound(screen) {
  if (screen.isUnread) return h("p", null, say(words.nothingChecked));
  return h("div.all-clear", null, h("p", null, h("b", null, say(words.none))), h("p.quiet", null, say(words.scope)));
}

function nextSteps(screen) {
  const { findings = [], claims, unchecked } = screen.filing;
  const hasRightValues = !screen.isUnread && findings.some((finding) => finding.expected);
  return h(
    "div.next-steps",
    null,
    hasRightValues && panelLink(screen, "fix", words.seeFix),
    claims && panelLink(screen, "claims", words.seeClaims),
    unchecked && panelLink(screen, "unchecked", words.seeUnchecked),
  );
}

function waived({ filing, sheet }) {
  if (!filing.waived) return null;
  const item = (finding) =>
    h(
      "li.item.waived",
      null,
      h("div.lead", null, h("b", null, finding.title), placeLink(sheet, finding)),
      h("p", null, h("b", null, say(words.waivedFor, finding.waiver))),
      findingBody(finding),
    );
  return [h("h2", null, say(words.waived)), new PagedList("ol.items", filing.waived, item).element];
}
