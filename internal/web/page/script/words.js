// The page's own words. Those of an audit come from the engine, in the language of the call.

const asked = new URLSearchParams(location.search).get("lang");
const isChinese = (tag) => tag.toLowerCase().startsWith("zh");
let chinese = asked ? isChinese(asked) : navigator.languages.some(isChinese);
const listeners = [];

export const language = () => (chinese ? "zh-TW" : "en");

/** Words a phrase, which is [English, Chinese] with {0} to {9} for its arguments. */
export function say(phrase, ...args) {
  const shown = (arg) => (typeof arg === "number" ? arg.toLocaleString("en") : arg);
  return phrase[chinese ? 1 : 0].replace(/\{(\d)\}/g, (_, index) => shown(args[index]));
}

export function onLanguage(listener) {
  listeners.push(listener);
}

export function switchLanguage() {
  chinese = !chinese;
  for (const listener of listeners) listener();
}
