// The first message is the engine, gzipped and as text. Each later one is a call, and gets its answer.
let started;

/** Reads Ascii85 as onefile writes it: five letters from "!" to "u" for four bytes, with "v" in the place of "<". */
function fromText(text) {
  const lacking = (5 - (text.length % 5)) % 5;
  const letters = text.replaceAll("v", "<") + "u".repeat(lacking);
  const zero = "!".charCodeAt(0);
  const words = new DataView(new ArrayBuffer((letters.length / 5) * 4));
  for (let group = 0; group < letters.length / 5; group++) {
    let word = 0;
    for (let i = 0; i < 5; i++) word = word * 85 + letters.charCodeAt(group * 5 + i) - zero;
    words.setUint32(group * 4, word);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - lacking);
}

async function start(packed) {
  const unpacked = new Blob([fromText(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(await new Response(unpacked).arrayBuffer(), go.importObject);
  // The engine has set `answer` by the time that it first waits.
  go.run(instance);
}

onmessage = async ({ data }) => {
  if (!started) {
    started = start(data);
    return;
  }
  try {
    await started;
    const bytes = answer(data);
    postMessage(bytes, [bytes.buffer]);
  } catch {
    // The engine could not start, or has run out of memory.
    postMessage(null);
  }
};
