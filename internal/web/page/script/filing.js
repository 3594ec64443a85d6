// The screen of one filing: its verdict, its sheet, and beside that the panel that is chosen.

import { claimMarks, claimsPanel } from "./claims.js";
import { derivationPanel } from "./derivation.js";
import { fill, h } from "./dom.js";
import { ask } from "./engine.js";
import { filingHead, unreadableFile } from "./filing-head.js";
import { findingMarks, findingsPanel } from "./findings.js";
import { fixPanel } from "./fix.js";
import { readingPanel } from "./reading.js";
import { addressOf } from "./router.js";
import { SheetView } from "./sheet.js";
import { showFailure } from "./status.js";
import { TabList } from "./tablist.js";
import { uncheckedPanel } from "./unchecked.js";
import { say } from "./words.js";

const words = {
  findings: ["Findings", "問題"],
  derivation: ["Derivation", "推導過程"],
  claims: ["Claims", "待佐證"],
  unchecked: ["Unchecked", "未檢核"],
  fix: ["Fix", "修正"],
  reading: ["Reading", "判讀"],
  working: ["Working…", "處理中…"],
};

/**
 * Each of these makes a panel, when that is first needed. A panel is an object with an element. It may also have:
 *   onEnter() and onLeave(), which put its marks on the sheet and take them off;
 *   has(place), which says whether it lists something at a cell;
 *   onPick(place, { focus }), which turns to what it lists there.
 */
const makers = {
  findings: findingsPanel,
  derivation: derivationPanel,
  claims: claimsPanel,
  unchecked: uncheckedPanel,
  fix: fixPanel,
  reading: (screen) => readingPanel({ ...screen.id, sheet: screen.sheet, onChange: () => screen.reload() }),
};

// These are on paper, whichever is on the screen.
const printed = ["findings", "claims", "unchecked"];

// Where the person was in the last filing, for a change of language or a return from the notice.
let lastMemory = {};

export async function renderFiling(file = 0, part = 0) {
  const filing = await ask("filing", { file, part });
  const isBare = filing.error && !filing.hasReading && filing.parts.length === 1;
  if (isBare) return unreadableFile(filing);
  const screen = new FilingScreen(filing, await SheetView.open(file));
  await screen.start();
  return screen.element;
}

class FilingScreen {
  element;
  filing;
  sheet;
  /** What the panels keep while the same filing is drawn again. */
  memory;
  /** The promise of each panel that was asked for, by name. */
  #panels = new Map();
  /** The panels whose promises are fulfilled, by their promises. */
  #made = new WeakMap();
  #head = h("header.filing-head");
  #tabs = new TabList((name) => this.open(name).catch(showFailure));
  #body = h("div.panel-body", { id: "panel", role: "tabpanel" });
  /** Counts the calls of open(), as only the latest may show its panel. */
  #latest = 0;

  constructor(filing, sheet) {
    this.filing = filing;
    this.sheet = sheet;
    const key = [filing.sha256, filing.name, filing.part].join();
    if (lastMemory.key !== key) lastMemory = { key };
    this.memory = lastMemory;

    const panel = h("section.panel", null, this.#tabs.element, this.#body);
    this.element = h("div.filing", null, this.#head, sheet.element, panel);
    this.element.addEventListener("shown", () => sheet.reveal());
    sheet.element.addEventListener("move", ({ detail }) => {
      this.memory.place = detail;
    });
    sheet.element.addEventListener("pick", ({ detail }) => {
      this.#onPick(detail.place, { focus: detail.byKey }).catch(showFailure);
    });
  }

  get id() {
    return { file: this.filing.file, part: this.filing.part };
  }

  /** Nothing of such a filing was recomputed. */
  get isUnread() {
    return Boolean(this.filing.error) || this.filing.parts[this.filing.part].isDeclined;
  }

  async start() {
    const { findings = [], figures = [], hasReading } = this.filing;
    const place = this.memory.place ?? [...findings, ...figures].find((item) => item.place)?.place;
    await this.sheet.show(place ?? this.sheet.start);
    await this.#draw();
    const isOffered = this.#offered().includes(this.memory.tab);
    const usual = this.isUnread && hasReading ? "reading" : "findings";
    await this.open(isOffered ? this.memory.tab : usual);
  }

  /** Draws what a change of the reading has changed. Its panel stays, and so does the sheet. */
  async reload() {
    this.filing = await ask("filing", { ...this.id, orFirst: true });
    history.replaceState(null, "", addressOf("filing", this.filing.file, this.filing.part));
    this.memory.finding = undefined;
    this.memory.trail = undefined;
    for (const name of [...this.#panels.keys()]) {
      if (name !== "reading") this.#drop(name);
    }
    await this.#draw();
    // The person may have gone on to another panel in the meantime.
    if (this.memory.tab !== "reading") await this.open(this.memory.tab);
  }

  /** Shows a panel, and gives it. */
  async open(name, { focus = false } = {}) {
    const mine = ++this.#latest;
    if (name !== this.memory.tab) this.#leave(this.memory.tab);
    this.memory.tab = name;
    this.#tabs.select(name, { focus });

    this.#body.setAttribute("aria-label", say(words[name]));
    this.#body.dataset.working = say(words.working);
    this.#body.setAttribute("aria-busy", "true");
    const panel = await this.#panel(name).finally(() => this.#body.removeAttribute("aria-busy"));
    if (mine !== this.#latest) {
      if (name !== this.memory.tab) this.#leave(name);
      return panel;
    }

    panel.holder.classList.add("chosen");
    this.element.dataset.panel = name;
    await panel.onEnter?.();
    return panel;
  }

  /** Shows how a value is derived. The choice is a value's id, or a place. */
  async derive(choice, options) {
    this.memory.trail = undefined;
    const panel = await this.open("derivation");
    await panel.start(choice, options);
  }

  #leave(name) {
    const panel = this.#ifMade(name);
    if (!panel) return;
    panel.onLeave?.();
    panel.holder.classList.remove("chosen");
    // The reading's panel draws its marks only as it is made, so it is made afresh each time.
    if (name === "reading") this.#drop(name);
  }

  /** Gives a panel that is ready, and else undefined. */
  #ifMade(name) {
    return this.#made.get(this.#panels.get(name));
  }

  #drop(name) {
    this.#ifMade(name)?.holder.remove();
    this.#panels.delete(name);
  }

  /** Gives the promise of a panel, and starts to make it if that is the first call. One that failed is tried again. */
  #panel(name) {
    if (!this.#panels.has(name)) {
      const making = this.#make(name);
      making.then(
        (panel) => this.#made.set(making, panel),
        () => this.#panels.delete(name),
      );
      this.#panels.set(name, making);
    }
    return this.#panels.get(name);
  }

  async #make(name) {
    const panel = await makers[name](this);
    const isPrinted = printed.includes(name) && (name === "findings" || this.filing[name]);
    panel.holder = h(isPrinted ? "div.page.printed" : "div.page", { "data-panel": name }, panel.element);
    this.#body.append(panel.holder);
    return panel;
  }

  #offered() {
    const names = this.isUnread ? ["findings", "unchecked"] : ["findings", "derivation", "claims", "unchecked", "fix"];
    const hasReading = this.filing.hasReading || this.#panels.has("reading");
    return hasReading ? [...names, "reading"] : names;
  }

  async #draw() {
    fill(this.#head, filingHead(this));
    const countOf = (name) => this.filing[name]?.length;
    const tabOf = (name) => ({ name, label: say(words[name]), count: countOf(name) });
    this.#tabs.draw(this.#offered().map(tabOf));
    this.sheet.mark("findings", findingMarks(this.filing));
    this.sheet.mark("claims", claimMarks(this.filing));
    for (const name of printed) await this.#panel(name);
  }

  /** A cell leads to what the open panel lists there, or else to its finding, its claim or its derivation. */
  async #onPick(place, { focus }) {
    const current = await this.#panel(this.memory.tab);
    if (this.memory.tab === "reading") return current.onPick(place);
    for (const name of [this.memory.tab, "findings", "claims"]) {
      const panel = await this.#panel(name);
      if (!panel.has?.(place)) continue;
      if (name === "findings") this.memory.finding = undefined;
      await this.open(name);
      return panel.onPick(place, { focus });
    }
    if (!this.isUnread) await this.derive({ place }, { focus });
  }
}
