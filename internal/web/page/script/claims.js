// The panel of what the totals rest on, and of the papers that would prove it.

import { h } from "./dom.js";
import { PagedList } from "./paged.js";
import { indexAt, marksOf, placeLink, placeLinks } from "./places.js";
import { say } from "./words.js";

const words = {
  restsOn: ["What the total rests on", "總量以下列事項屬實為前提"],
  about: [
    "Each lowers a total on the filer's word, and the file cannot prove it. None is a fault.",
    "下列申報內容會使總量降低，但僅憑申報資料無法證實；列在這裡不代表有錯。",
  ],
  none: ["No claim lowers a total by enough to be listed.", "沒有明顯影響總量的待佐證事項。"],
  papers: ["Papers to have ready", "應備妥的佐證資料"],
  claim: ["claim", "待佐證"],
  labelled: ["Claim: {0}", "待佐證：{0}"],
  atStake: ["At stake", "可能增加量"],
};

const sign = "◆";

export const claimMarks = ({ claims = [] }) =>
  marksOf(claims, ({ message }) => ({ kind: "claim", sign, label: say(words.labelled, message) }));

export function claimsPanel(screen) {
  const { sheet } = screen;
  const { claims } = screen.filing;
  if (!claims) return { element: h("p", null, say(words.none)) };
  const list = new PagedList("ol.items", claims, (claim) => claimItem(sheet, claim));
  const element = h(
    "div",
    null,
    h("h2", null, say(words.restsOn)),
    h("p.quiet", null, say(words.about)),
    list.element,
    h("h2", null, say(words.papers)),
    checklist(screen),
  );
  return {
    element,
    has: (place) => indexAt(sheet, claims, place) >= 0,
    onPick: (place, { focus }) => list.pick(claims[indexAt(sheet, claims, place)], { focus }),
  };
}

function claimItem(sheet, claim) {
  const badge = h("span.badge.claim", null, h("span", { "aria-hidden": "true" }, sign, " "), say(words.claim));
  const stake = h("span", null, h("span.quiet", null, say(words.atStake)), " ", h("b", null, claim.amount));
  return h(
    "li.item.claim",
    null,
    h("div.lead", null, h("span", null, badge), placeLink(sheet, claim)),
    h("p", null, claim.message),
    h("p.values", null, stake, h("span.quiet", null, claim.share)),
  );
}

/** Lists the papers to have ready. What is ticked is remembered while the filing stays open. */
function checklist({ filing, sheet, memory }) {
  memory.ticked ??= new Set();
  const item = (paper) => {
    const claims = paper.claims.map((index) => filing.claims[index]);
    // A paper's name changes with the language, and its claims' places do not.
    const key = JSON.stringify([filing.papers.indexOf(paper), claims.map((claim) => claim.place)]);
    const onchange = ({ target }) => {
      if (target.checked) memory.ticked.add(key);
      else memory.ticked.delete(key);
    };
    const box = h("input", { type: "checkbox", checked: memory.ticked.has(key), onchange });
    return h("li", null, h("label", null, box, h("span", null, paper.name)), placeLinks(sheet, claims));
  };
  return new PagedList("ul.papers", filing.papers, item).element;
}
