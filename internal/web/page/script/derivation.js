// How a value is derived, one step at a time, with its operands lit on the sheet.

import { fill, h } from "./dom.js";
import { ask } from "./engine.js";
import { bringUp, marksOf, placeLink } from "./places.js";
import { action } from "./status.js";
import { say } from "./words.js";

const words = {
  invitation: [
    "Pick a cell of the sheet, or a headline figure, to see how it is derived.",
    "點選工作表的儲存格或上方的主要數值，即可查看推導過程。",
  ],
  notUsed: ["This cell takes no part in the recomputation.", "重算時沒有用到這個儲存格。"],
  furtherOf: ["Show how it is derived", "查看這一項的推導過程"],
  back: ["← Back to {0}", "← 回到「{0}」"],
  omitted: ["… and {0} more", "…另有 {0} 項"],
  operand: ["Operand {0}: {1}", "算式第 {0} 項：{1}"],
  separator: [" · ", "；"],
};

/**
 * Shows one step of a derivation. A person may follow an operand to its own derivation, and come back.
 * The trail is the steps that were gone through in that way, and its last is the one that is shown.
 */
export class Derivation {
  element = h("div.derivation");
  #sheet;
  #trail;
  /** The operands that have cells, in the order of their numbers. */
  #lit;

  constructor(sheet, trail) {
    this.#sheet = sheet;
    this.#trail = trail;
    this.#draw();
  }

  #draw() {
    const step = this.#trail.at(-1);
    const earlier = this.#trail.at(-2);
    const onclick = action(() => this.#goBack());
    this.#lit = [];
    fill(
      this.element,
      earlier && h("button.link.screen-only", { type: "button", onclick }, say(words.back, earlier.label)),
      h("div.step.result", null, quantity(step), placeLink(this.#sheet, step)),
      formulaLines(step),
      notes(step),
      this.#operands(step),
    );
    this.#sheet.mark("operands", marksOf(this.#lit, operandMark));
  }

  async #goBack() {
    this.#trail.pop();
    await this.#showLast();
  }

  async #follow(value) {
    this.#trail.push(await ask("derivation", value));
    await this.#showLast();
  }

  async #showLast() {
    const { place } = this.#trail.at(-1);
    if (place) await this.#sheet.show(place);
    this.#draw();
    bringUp(this.element.querySelector(".result"), { focus: true });
  }

  #operands({ operands, omitted }) {
    if (!operands && !omitted) return null;
    const more = omitted && h("li.quiet", null, say(words.omitted, omitted));
    return h("ul.operands", null, operands?.map((operand) => this.#operand(operand)), more);
  }

  #operand(step) {
    const isFollowed = step.operands || step.omitted;
    const sign = step.place ? h("span.sign.operand", null, String(this.#light(step))) : h("span.sign");
    const further = step.value && !isFollowed && this.#further(step);
    return h(
      "li",
      null,
      h("div.step", null, sign, quantity(step, further), placeLink(this.#sheet, step, this.#trail.at(-1).place)),
      isFollowed && formulaLines(step),
      notes(step),
      this.#operands(step),
    );
  }

  /** Adds an operand's cell to those that are lit, unless it is among them, and gives its number. */
  #light({ place, label }) {
    const isThere = (lit) => this.#sheet.isSame(lit.place, place);
    if (!this.#lit.some(isThere)) this.#lit.push({ place, label, number: this.#lit.length + 1 });
    return this.#lit.find(isThere).number;
  }

  #further({ value, label }) {
    const onclick = action(() => this.#follow(value));
    return h("button.link.further", { type: "button", title: say(words.furtherOf), onclick }, label);
  }
}

const operandMark = ({ number, label }) => ({
  kind: "operand",
  sign: String(number),
  label: say(words.operand, number, label),
});

function quantity({ label, shown, isFaulty }, link) {
  const amount = h("b", null, shown);
  return h(isFaulty ? "span.quantity.faulty" : "span.quantity", null, link || label, " = ", amount);
}

function formulaLines({ formula, numbers }) {
  if (!formula) return null;
  return h("div.working", null, h("p", null, "= ", formula), numbers !== formula && h("p", null, "= ", numbers));
}

const notes = (step) => step.notes && h("p.quiet.notes", null, step.notes.join(say(words.separator)));

export async function derivationPanel({ id, sheet, memory }) {
  const element = h("div");
  const onLeave = () => sheet.mark("operands", []);
  const onEnter = () => {
    onLeave();
    if (memory.trail) fill(element, new Derivation(sheet, memory.trail).element);
    else fill(element, h("p.quiet", null, say(words.invitation)));
  };
  const start = async (choice, { focus }) => {
    const step = await ask("derivation", { ...id, ...choice });
    if (memory.tab !== "derivation") return;
    memory.choice = choice;
    memory.trail = step && [step];
    onEnter();
    if (!step) element.prepend(h("p", null, say(words.notUsed)));
    if (step?.place && !choice.place) await sheet.show(step.place);
    bringUp(element.querySelector(".result") ?? element, { focus: focus && step });
  };

  // A trail that was kept may be in the other language, so its first step is asked for again.
  const isStale = Boolean(memory.trail);
  memory.trail = undefined;
  // A value that is gone leaves the invitation to pick another.
  if (isStale) await start(memory.choice, {}).catch(() => {});
  return { element, onEnter, onLeave, start };
}
