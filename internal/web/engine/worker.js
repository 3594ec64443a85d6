// The first message is the engine, gzipped and in base64. Each later one is a call, and gets its answer.
let started;

async function start(packed) {
  const letters = atob(packed);
  const gzipped = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) gzipped[i] = letters.charCodeAt(i);
  const unpacked = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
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
