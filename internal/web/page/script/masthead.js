// The bar at the top of every screen, with the way home, the file chooser and the other language.

import { fill, h } from "./dom.js";
import { chooser } from "./drop.js";
import { takeFiles } from "./intake.js";
import { addressOf } from "./router.js";
import { language, say, switchLanguage } from "./words.js";

const words = {
  purpose: ["Emission report checker", "排放申報檢核"],
  choose: ["Check other files", "檢核其他檔案"],
  otherLanguage: ["中文", "English"],
  otherTag: ["zh-TW", "en"],
  dropHere: ["Drop to check", "放開即可檢核"],
};

export function renderMasthead() {
  document.documentElement.lang = language();
  document.title = `emitlint ${say(words.purpose)}`;
  document.body.dataset.dropHere = say(words.dropHere);
  const hadFocus = document.activeElement?.id === "language";
  const switcher = h(
    "button",
    { id: "language", type: "button", lang: say(words.otherTag), onclick: switchLanguage },
    say(words.otherLanguage),
  );
  fill(
    document.getElementById("masthead"),
    h("a.brand", { href: addressOf("") }, h("b", null, "emitlint"), " ", h("span", null, say(words.purpose))),
    chooser("button.other-files", say(words.choose), takeFiles),
    switcher,
  );
  if (hadFocus) switcher.focus();
}
