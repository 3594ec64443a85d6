// The two ways to the engine. Each takes the bytes of a call, and gives those of its answer.

import { language, say } from "./words.js";

const words = {
  offline: [
    "emitlint cannot be reached. Check that its window is still open, and try again.",
    "無法連上 emitlint。請確認程式的視窗仍開著，再試一次。",
  ],
  crashed: [
    "The check ran out of memory, or this browser cannot run it. Try fewer or smaller files, or a recent browser.",
    "記憶體不足，或目前的瀏覽器無法執行檢核。請減少或縮小檔案，或改用新版瀏覽器。",
  ],
};

/** The engine has forgotten its files, and can be given them again. */
export class Forgotten extends Error {}

/** The engine has ended, with all that it held. */
export class Stopped extends Error {}

/** The page that is one file runs the engine in a worker. */
class WorkerTransport {
  #worker;
  #waiting;

  start() {
    const source = new Blob([document.getElementById("worker").textContent], { type: "text/javascript" });
    this.#worker = new Worker(URL.createObjectURL(source));
    this.#worker.onmessage = ({ data }) => {
      if (data) this.#waiting.resolve(data);
      else this.stop(say(words.crashed));
    };
    this.#worker.onerror = () => this.stop(say(words.crashed));
    this.#worker.postMessage(document.getElementById("engine").textContent);
  }

  send(request) {
    if (!this.#worker) this.start();
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#worker.postMessage(request, [request.buffer]);
    });
  }

  stop(why) {
    this.#worker?.terminate();
    this.#worker = null;
    this.#waiting?.reject(new Stopped(why));
  }
}

const statusGone = 410;

/** Gives 32 hexadecimal digits, which nobody else can guess. */
function randomName() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The served page has a session of the server's engine. */
class ServerTransport {
  #address;
  #stopper;

  constructor() {
    addEventListener("pagehide", () => this.#end());
  }

  start() {
    this.#address = `workbench/${randomName()}`;
    this.#stopper = new AbortController();
    return this.#fetch("PUT");
  }

  async send(request) {
    const response = await this.#fetch("POST", request);
    return new Uint8Array(await response.arrayBuffer());
  }

  stop(why) {
    this.#stopper.abort(new Stopped(why));
    this.#stopper = new AbortController();
    this.#end();
  }

  #end() {
    // A server that has gone holds nothing.
    fetch(this.#address, { method: "DELETE", keepalive: true }).catch(() => {});
  }

  async #fetch(method, body) {
    const signal = this.#stopper.signal;
    const response = await fetch(`${this.#address}?lang=${language()}`, { method, body, signal }).catch((error) => {
      throw error instanceof Stopped ? error : new Error(say(words.offline));
    });
    if (response.ok) return response;
    const { error } = await response.json();
    throw response.status === statusGone ? new Forgotten(error) : new Error(error);
  }
}

export const isOneFile = document.getElementById("engine") !== null;
export const transport = isOneFile ? new WorkerTransport() : new ServerTransport();
