// A draft of a correction notice for one facility. The reviewer fills in its blanks, leaves items out, and prints it.

import { fill, h } from "./dom.js";
import { ask } from "./engine.js";
import { onIntake } from "./intake.js";
import { noticeSections } from "./notice-sections.js";
import { addressOf } from "./router.js";
import { say } from "./words.js";

const words = {
  back: ["← Worklist", "← 優先查核清單"],
  backToFiling: ["← Result of the check", "← 檢核結果"],
  print: ["Print, or save as PDF", "列印或另存 PDF"],
  help: [
    "Type in the blanks, and untick what the notice should leave out. Entries last until this page is closed.",
    "底線處可直接輸入；不列入通知的項目請取消勾選。輸入的內容在關閉本頁後不會保留。",
  ],
  attachment: ["Attachment", "附件"],
  draft: ["DRAFT", "草稿"],
  title: ["Notice to Correct Emission Filings", "排放申報資料補正通知"],
  label: ["{0}:", "{0}："],
  authority: ["Name of the authority", "機關名稱"],
  facility: ["To", "受文者"],
  facilityId: ["Control number", "管制編號"],
  date: ["Date", "發文日期"],
  number: ["Reference", "發文字號"],
  deadline: ["Reply by", "補正期限"],
  basis: ["Legal basis", "法令依據"],
  officer: ["Contact", "承辦人"],
  telephone: ["Telephone", "聯絡電話"],
  day: ["", "　　　年　　月　　日"],
  request: [
    "A check of the filings below has raised the following matters. Please attend to them by the date above.",
    "貴單位所送申報資料經檢核尚有應補正或釐清之處，請於期限前依下列事項辦理。",
  ],
  nothing: ["There is nothing to correct, to explain or to send.", "無應補正、說明或檢附佐證資料之事項。"],
  caveat: [
    "Note: This draft was made from an automatic check, and is not an official document until the authority " +
      "issues it. Right values are recomputed from the inputs as filed, which have not been verified.",
    "備註：本件係依檢核結果產生之草稿，未經機關核定發文前，非屬正式公文。表列正確值係依申報之原始數據重算，原始數據是否屬實未經查證。",
  ],
};

// What is typed of the authority holds for every notice. The rest is one facility's.
const ofAuthority = { authority: "", officer: "", telephone: "" };
const drafts = new Map();

// Files that are checked afresh have other numbers and other findings.
onIntake(({ isAfresh }) => {
  if (isAfresh) drafts.clear();
});

export async function renderNotice(file, part) {
  const notice = await ask("notice", { file, part });
  const draft = draftOf(notice);
  const opening = h("p.request");
  const onChange = (hasItems) => fill(opening, say(hasItems ? words.request : words.nothing));
  return h(
    "div.notice-screen",
    null,
    toolbar(notice.isBatch ? link(words.back, "list") : link(words.backToFiling, "filing", file, part)),
    h(
      "article.paper",
      null,
      heading(),
      particulars(draft.typed),
      opening,
      noticeSections(notice.filings, draft.ticks, onChange),
      h("p.caveat", null, say(words.caveat)),
    ),
  );
}

function draftOf({ key, facility, facilityId }) {
  if (!drafts.has(key)) drafts.set(key, { typed: { facility, facilityId }, ticks: new Map() });
  return drafts.get(key);
}

const link = (label, ...address) => h("a", { href: addressOf(...address) }, say(label));

function toolbar(wayBack) {
  return h(
    "div.notice-tools.screen-only",
    null,
    wayBack,
    h("button.primary", { type: "button", onclick: () => print() }, say(words.print)),
    h("p.quiet", null, say(words.help)),
  );
}

function heading() {
  return h(
    "header",
    null,
    h("div.stamps", null, h("span", null, say(words.attachment)), h("b", null, say(words.draft))),
    h("div.authority", null, blank(ofAuthority, "authority", { placeholder: say(words.authority) })),
    h("h1", null, say(words.title)),
  );
}

function particulars(typed) {
  const line = (values, name, unfilled) =>
    h("label", null, h("span", null, say(words.label, say(words[name]))), blank(values, name, { unfilled }));
  return h(
    "div.particulars",
    null,
    line(typed, "facility"),
    line(typed, "facilityId"),
    line(typed, "date", say(words.day)),
    line(typed, "number"),
    line(typed, "deadline", say(words.day)),
    line(typed, "basis"),
    line(ofAuthority, "officer"),
    line(ofAuthority, "telephone"),
  );
}

/**
 * Makes a blank to type in, which keeps its entry in values. An input cuts a long entry short, so a span with
 * the same words is printed in its place. Left empty, that prints as a line to write on.
 */
function blank(values, name, { placeholder, unfilled = "" }) {
  const printed = h("span.printed", null, values[name] || unfilled);
  const oninput = ({ target }) => {
    values[name] = target.value;
    fill(printed, target.value || unfilled);
  };
  const properties = { name, value: values[name], placeholder, "aria-label": say(words[name]), autocomplete: "off" };
  return [h("input.screen-only", { ...properties, oninput }), printed];
}
