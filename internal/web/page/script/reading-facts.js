// The facts that a workbook lacks, for a person to type. A fact has a slot for each row that lacks it.

import { h } from "./dom.js";
import { menu } from "./menu.js";
import { showFailure } from "./status.js";
import { say } from "./words.js";

const words = {
  facts: ["Facts that were not found", "活頁簿中找不到的資料"],
  about: [
    "What you type is audited, and marked as yours. It is not written into the workbook, or saved in the layout.",
    "補填的資料會用於檢核，並註明為人工補填；不會寫入活頁簿，也不會存入判讀設定。",
  ],
  apply: ["Apply", "套用"],
  applyTo: ["Apply: {0}", "套用：{0}"],
  choose: ["Choose…", "請選擇…"],
  yours: ["✎ Typed by hand", "✎ 人工補填"],
  lacking: ["{0} of {1} lacking", "共 {1} 筆，尚缺 {0} 筆"],
  complete: ["all {1} typed", "{1} 筆皆已補填"],
  allLacking: ["All that are lacking", "一次填入所有缺漏"],
  shownOnly: ["The first {0} are shown.", "只列出前 {0} 筆。"],
};

const examples = {
  year: ["such as 2025", "例如 114"],
  date: ["such as 2025-03-12", "例如 114/3/12"],
};

// More rows than this are nobody's to type one by one.
const mostRowsShown = 200;

export function factsSection(panel) {
  const { facts } = panel.view;
  if (facts.length === 0) return null;
  return h(
    "section.read-facts",
    null,
    h("h2", null, say(words.facts)),
    h("p.quiet", null, say(words.about)),
    facts.map((fact) => (fact.slots.length > 1 ? factOfRows(panel, fact) : loneFact(panel, fact))),
  );
}

function loneFact(panel, fact) {
  const [{ row, value }] = fact.slots;
  return factForm(panel, fact, { label: fact.title, note: row, slots: fact.slots, value });
}

function factOfRows(panel, fact) {
  const { title, slots } = fact;
  const lacking = slots.filter((slot) => !slot.value);
  const isOpen = panel.unfolded.has(title);
  const onclick = () => {
    if (isOpen) panel.unfolded.delete(title);
    else panel.unfolded.add(title);
    panel.draw();
  };
  const tally = say(lacking.length > 0 ? words.lacking : words.complete, lacking.length, slots.length);
  const properties = { type: "button", "data-name": `fact-${title}`, "aria-expanded": String(isOpen), onclick };
  const opener = h("button.fact-opener", properties, h("span", null, title), h("span.quiet", null, tally));
  if (!isOpen) return h("div.fact-rows", null, opener);
  const oneRow = (slot) =>
    factForm(panel, fact, { label: slot.row || title, note: slot.where, slots: [slot], value: slot.value });
  return h(
    "div.fact-rows",
    null,
    opener,
    lacking.length > 1 && factForm(panel, fact, { label: say(words.allLacking), slots: lacking, value: "" }),
    slots.slice(0, mostRowsShown).map(oneRow),
    slots.length > mostRowsShown && h("p.quiet", null, say(words.shownOnly, mostRowsShown)),
  );
}

/** Makes the form in which one value is typed or chosen, for one slot of a fact or for several. */
function factForm(panel, fact, { label, note, slots, value }) {
  const [{ spot, place, where }] = slots;
  const name = slots.length > 1 ? `all${spot.Path}` : spot.Path + where;
  const id = `fact-${encodeURIComponent(name)}`;
  const draft = panel.drafts.get(name);
  const supply = (typed) => supplyFact(panel, name, slots, typed);

  const common = {
    id,
    "aria-invalid": draft?.error && "true",
    "aria-describedby": draft?.error && `${id}-error`,
    onfocus: () => {
      if (slots.length === 1 && place) panel.showCell(place);
    },
  };
  const isChoice = fact.options.length > 0;
  const control = isChoice
    ? menu(name, [{ key: "", title: say(words.choose) }, ...fact.options], value, supply, common)
    : textBox(panel, name, fact, { ...common, value: draft?.typed ?? value });
  const onsubmit = (event) => {
    event.preventDefault();
    supply(control.value).catch(showFailure);
  };

  const yours = value && h("span.yours", null, say(words.yours));
  const apply = { "data-name": `apply ${name}`, "aria-label": say(words.applyTo, label) };
  return h(
    "form.fact",
    { onsubmit },
    h("label", { for: id }, label, note && h("span.quiet", null, note), yours),
    h("div.fact-value", null, control, !isChoice && h("button.screen-only", apply, say(words.apply))),
    draft?.error && h("p.refusal", { id: `${id}-error`, role: "alert" }, draft.error),
  );
}

/** What is typed is kept as a draft, so that it outlives the panel's being drawn again. */
function textBox(panel, name, fact, properties) {
  return h("input", {
    ...properties,
    "data-name": name,
    placeholder: examples[fact.form] && say(examples[fact.form]),
    autocomplete: "off",
    oninput: ({ target }) => panel.drafts.set(name, { typed: target.value }),
  });
}

/** Gives the engine a value. One that it refuses stays in its control, with the reason. */
async function supplyFact(panel, name, slots, typed) {
  panel.drafts.delete(name);
  try {
    await panel.change("supply", { spots: slots.map((slot) => slot.spot), value: typed });
  } catch (error) {
    panel.drafts.set(name, { typed, error: error.message });
    panel.draw();
  }
}
