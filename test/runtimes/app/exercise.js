// Runs in every runtime, so it uses only what they all have.

const bytesOf = (base64) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

async function digest(bytes) {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

// Not through a Response, which in Node 20 needs WebAssembly.
async function pipe(bytes, stream) {
  const chunks = [];
  await new Blob([bytes])
    .stream()
    .pipeThrough(stream)
    .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

async function verdictOn(xzkit, file) {
  try {
    return await digest(xzkit.decompressSync(file));
  } catch (error) {
    if (!(error instanceof xzkit.LzmaError)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

/** Compresses each job and decompresses each file of `cases`, and gives the digests or the errors. */
export async function exercise(xzkit, cases) {
  const written = [];
  const read = [];
  for (const { data, options } of cases.jobs) {
    const packed = xzkit.compressSync(bytesOf(data), options);
    const { format, filters } = options;
    written.push(await digest(packed));
    read.push(await digest(xzkit.decompressSync(packed, format === "raw" ? { format, filters } : { format })));
  }

  const verdicts = {};
  for (const [name, file] of Object.entries(cases.files)) verdicts[name] = await verdictOn(xzkit, bytesOf(file));

  const sample = bytesOf(cases.jobs[0].data);
  const streamed = await pipe(sample, new xzkit.CompressStream({ preset: 1 }));
  const otherWays = [
    await digest(await pipe(streamed, new xzkit.DecompressStream())),
    await digest(await xzkit.decompress(await xzkit.compress(sample, { preset: 1 }))),
    await digest(await (await xzkit.openXz(streamed)).read(0, sample.length)),
  ];
  return { written, read, verdicts, otherWays };
}

/** Makes a round trip of several Blocks on a machine of two cores, and says whether workers took part each way. */
export async function exerciseWorkers(xzkit, cases) {
  let replies = 0;
  const registry = xzkit.defaultRegistry.child().provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));
  const service = registry.findService("workers")?.service;
  const counted = (onMessage) => (message) => {
    if (message.type === "reply") replies++;
    onMessage(message);
  };
  const spawn = (onMessage, onFailure) => service.spawn(counted(onMessage), onFailure);
  if (service) registry.provide("workers", xzkit.createWorkerPool({ ...service, spawn }));

  const data = await xzkit.decompress(bytesOf(cases.blocks), { registry });
  const whileDecoding = replies;
  const packed = await xzkit.compress(data, { preset: 0, registry });
  return {
    data: await digest(data),
    packed: await digest(packed),
    usedWorkers: [whileDecoding > 0, replies > whileDecoding],
  };
}
