"use strict";

const phrases = {
  checking: ["Checking…", "檢核中…"],
  checked: ["Files checked: {0}.", "已檢核 {0} 個檔案。"],
  offline: ["The file could not be sent. Check that emitlint is still running, and drop the file again.", "無法送出檔案。請確認 emitlint 仍在執行，再重新拖入檔案。"],
  fixed: ["Values corrected: {0}. Errors and warnings that still need a person: {1}. No raw input was changed.", "已修正 {0} 個計算值；仍有 {1} 項錯誤或警告需人工處理。原始數據未更動。"],
};
const downloads = {
  marked: { url: "/api/check", query: { format: "xlsx" }, name: (ending) => "-marked" + ending },
  printable: { url: "/api/check", query: { format: "html" }, name: () => "-audit.html" },
  fixed: { url: "/api/fix", query: {}, name: (ending) => "-fixed" + ending },
};

const byId = (id) => document.getElementById(id);
let english = !(new URLSearchParams(location.search).get("lang") || navigator.language).startsWith("zh");
let files = [];
// Only the latest drop, or change of language, may show its results.
let latest = 0;

const say = (name, ...args) => phrases[name][english ? 0 : 1].replace(/\{(\d)\}/g, (_, i) => args[i]);

function translate(root) {
  for (const element of root.querySelectorAll("[data-en]")) {
    element.dataset.zh ??= element.textContent;
    element.textContent = english ? element.dataset.en : element.dataset.zh;
  }
  document.documentElement.lang = english ? "en" : "zh-TW";
  byId("language").lang = english ? "zh-TW" : "en";
}

async function post(url, file, query) {
  const search = new URLSearchParams({ ...query, name: file.name, lang: english ? "en" : "zh-TW" });
  const response = await fetch(`${url}?${search}`, { method: "POST", body: file }).catch(() => {
    throw new Error(say("offline"));
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

async function download(button, file, outcome) {
  const kind = downloads[button.dataset.get];
  const [, stem, ending] = file.name.match(/^(.*?)(\.[^.]*)?$/s);
  button.setAttribute("aria-busy", "true");
  try {
    const response = await post(kind.url, file, kind.query);
    // A workbook's ending follows what it holds, whatever its own name ends in.
    const workbookEnding = response.headers.get("Content-Disposition")?.match(/(\.xls[xm])"?$/)?.[1];
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(await response.blob()), download: stem + kind.name(workbookEnding ?? ending ?? "") });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    const changes = response.headers.get("Emitlint-Changes");
    outcome.textContent = changes === null ? "" : say("fixed", changes, response.headers.get("Emitlint-Remaining"));
  } catch (error) {
    outcome.textContent = error.message;
  }
  button.removeAttribute("aria-busy");
}

async function card(file) {
  const holder = document.createElement("div");
  try {
    // The server has escaped everything that comes from the file.
    holder.innerHTML = await (await post("/fragment", file)).text();
  } catch (error) {
    holder.className = "notice";
    holder.setAttribute("role", "alert");
    holder.textContent = `${file.name}: ${error.message}`;
    return holder;
  }
  // A workbook may hold several filings. Its downloads cover them all, so they are offered once.
  if (holder.querySelector(".badge.pass, .badge.fail")) {
    const actions = byId("actions").content.cloneNode(true);
    if (holder.querySelector(".declined")) actions.querySelector("[data-get=fixed]").remove();
    const outcome = actions.querySelector(".outcome");
    for (const button of actions.querySelectorAll("button")) {
      button.addEventListener("click", () => download(button, file, outcome));
    }
    translate(actions);
    holder.querySelector("header").append(actions);
  }
  return holder;
}

async function show() {
  const mine = ++latest;
  byId("status").textContent = say("checking");
  byId("results").replaceChildren();
  for (const file of files) {
    const shown = await card(file);
    if (mine !== latest) return;
    byId("results").append(shown);
  }
  byId("status").textContent = say("checked", files.length);
}

function take(chosen) {
  if (chosen.length === 0) return;
  files = [...chosen];
  show();
}

byId("choose").addEventListener("click", () => byId("files").click());
byId("files").addEventListener("change", (event) => {
  take(event.target.files);
  // The same file may be chosen again, once it is corrected.
  event.target.value = "";
});
byId("language").addEventListener("click", () => {
  english = !english;
  translate(document);
  if (files.length > 0) show();
});
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") take(event.dataTransfer.files);
  });
}
translate(document);
