import { h } from "./dom.js";
import { chooser } from "./drop.js";
import { download } from "./engine.js";
import { takeFiles } from "./intake.js";
import { kinds } from "./kinds.js";
import { action } from "./status.js";
import { isOneFile } from "./transport.js";
import { say } from "./words.js";

const words = {
  invitation: ["Drop your files here", "把申報檔拖到這裡"],
  formats: [
    "Your own workbook will do: Excel, ODS, CSV or JSON. For many filings, drop a folder or a zip.",
    "可直接使用自行製作的計算表：Excel、ODS、CSV 或 JSON。多份申報可直接拖入資料夾或 zip 檔。",
  ],
  chooseFiles: ["Choose files", "選擇檔案"],
  chooseFolder: ["Choose a folder", "選擇資料夾"],
  staysHere: [
    "Files are checked inside this browser. They never leave your computer.",
    "檢核全程在瀏覽器內完成，檔案不會離開您的電腦。",
  ],
  served: [
    "Files are checked by the program that serves this page, and are never written to its disk.",
    "檔案由提供本頁的程式檢核，不會寫入磁碟。",
  ],
  templates: ["Start from a template", "從範本開始"],
  aboutTemplates: [
    "Each has the regulation's columns, drop-down lists, and formulas that round as it requires.",
    "範本已備妥法規規定的欄位、下拉選單，以及依規定四捨五入的公式。",
  ],
  blank: ["Blank form", "空白範本"],
  example: ["Example", "填寫範例"],
  scope: [
    "An audit recomputes what a filing derives. It cannot tell whether the raw inputs are true.",
    "本工具只重算申報資料中的計算值，無法判斷原始數據是否屬實。",
  ],
};

export function renderHome() {
  return h("div.home", null, dropZone(), templates(), h("footer.quiet", null, say(words.scope)));
}

function dropZone() {
  return h(
    "section.drop-zone",
    null,
    h("h1", null, say(words.invitation)),
    h("p", null, say(words.formats)),
    h(
      "div.actions",
      null,
      chooser("button.primary", say(words.chooseFiles), takeFiles),
      chooser("button", say(words.chooseFolder), takeFiles, { folder: true }),
    ),
    h("p.quiet", null, say(isOneFile ? words.staysHere : words.served)),
  );
}

function templates() {
  return h(
    "section.card",
    null,
    h("h2", null, say(words.templates)),
    h("p.quiet", null, say(words.aboutTemplates)),
    h("ul.templates", null, Object.keys(kinds).map(templateRow)),
  );
}

function templateRow(kind) {
  const button = (label, example) => {
    const properties = {
      type: "button",
      "aria-label": `${say(kinds[kind])} ${say(label)}`,
      "data-template": example ? `${kind}-example` : kind,
      onclick: action(() => download("template", { kind, example })),
    };
    return h("button", properties, say(label));
  };
  const buttons = h("div.actions", null, button(words.blank, false), button(words.example, true));
  return h("li", null, h("span", null, say(kinds[kind])), buttons);
}
