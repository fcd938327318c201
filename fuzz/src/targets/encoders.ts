import { equal, startsWith } from "../generate/bytes.js";
import type { PpmdDict } from "../generate/ppmd.js";
import { drawSession, type Session } from "../generate/sessions.js";
import { js, type Product, wasm } from "../harness/product.js";
import { Fault, type Trial } from "../harness/trial.js";
import { type Chunking, drawChunking, feed, WHOLE } from "../judge/outcome.js";
import { type Command, runCommand, xzFilterFlags } from "../reference/commands.js";
import { type Answer, library, type Query } from "../reference/library.js";
import { ppmdArchive } from "../reference/seven-zip.js";

const ZIP_HEADER_SIZE = 9;

interface Written {
  file: Uint8Array;
  /** How far the data and the file had come at each flush. */
  flushes: { taken: number; written: number }[];
}

function encode({ createEncoder }: Product, { options, data, steps }: Session, chunking: Chunking): Written {
  const encoder = createEncoder(options);
  const parts: Uint8Array[] = [];
  const flushes: Written["flushes"] = [];
  let taken = 0;
  for (const { update, size, action } of steps) {
    if (update) encoder.updateFilters(update);
    feed(encoder, data.subarray(taken, taken + size), action, chunking, parts);
    taken += size;
    if (action.endsWith("flush")) flushes.push({ taken, written: encoder.bytesOut });
  }
  return { file: Buffer.concat(parts), flushes };
}

function expectData(trial: Trial, referee: string, answer: Answer | undefined, data: Uint8Array): void {
  if (!answer) return;
  trial.count(`compared: ${referee}`);
  if (answer.status === "end" && equal(answer.output, data)) return;
  throw new Fault(
    `${referee} reads ${answer.output.length} bytes for ${data.length}, then "${answer.status}" ${answer.reason ?? ""}`,
  );
}

function askLibrary(trial: Trial, { options: { format, filters }, data }: Session, { file, flushes }: Written): void {
  const referee = format === "bz2" ? "libbz2" : "liblzma";
  const query: Query = { format: format === "zip-lzma" ? "raw" : format, filters };
  const payload = file.subarray(format === "zip-lzma" ? ZIP_HEADER_SIZE : 0);
  const whole = library.ask(query, payload).then((answer) => {
    expectData(trial, referee, answer, data);
    if (answer.consumed !== payload.length) throw new Fault(`${referee} leaves some of the file unread`);
  });
  trial.later(whole);
  if (flushes.length === 0) return;
  const { taken, written } = trial.random.pick(flushes);
  const flushed = library.ask(query, file.subarray(0, written)).then(({ output }) => {
    if (output.length === taken && startsWith(data, output)) return;
    throw new Fault(`After a flush at ${taken} bytes, ${referee} can read ${output.length}`);
  });
  trial.later(flushed);
}

function askCommand(
  trial: Trial,
  { options: { format, filters }, data }: Session,
  file: Uint8Array,
  hasRiscv: boolean,
): void {
  const ask = (command: Command, args: string[], input = file): void =>
    expectData(trial, command, runCommand(command, args, input), data);
  const [first] = filters;
  const flags = xzFilterFlags(filters);
  if (first?.id === "ppmd") {
    const { order, mem, end_marker } = first as PpmdDict;
    if (!end_marker) ask("7zz", ["e", "-t7z", "-so"], ppmdArchive(file, order, mem, data.length));
  } else if (format === "xz" && (hasRiscv || trial.random.oneIn(4))) ask("7zz", ["e", "-txz", "-so"]);
  else if (format === "xz" || format === "lzma") ask("xz", ["-dc"]);
  else if (format === "lzip") ask("lzip", ["-dc"]);
  else if (format === "bz2") ask("bzip2", ["-dc"]);
  else if (format === "raw" && flags && !hasRiscv) ask("xz", ["-dc", "-Fraw", ...flags]);
}

export function encodersTarget(trial: Trial): void {
  const { random } = trial;
  const session = drawSession(random);
  const { options, data, steps } = session;
  trial.describe(data, { ...options, steps });
  const chains = [options.filters, ...steps.flatMap(({ update }) => (update ? [update] : []))];
  const ids = chains.flat().map(({ id }) => id);
  trial.kernelAllowance = Math.max(
    ...chains.map((filters) => wasm.encoderMemusage({ ...options, filters, threads: 1 })),
  );
  const written = encode(wasm, session, WHOLE);
  const { file } = written;
  trial.count("accepted");

  const [name, product] = random.oneIn(2) ? ["JavaScript", js] : ["WebAssembly", wasm];
  if (!equal(encode(product, session, drawChunking(random)).file, file)) {
    throw new Fault(`Encoding in pieces in ${name} gives other bytes`);
  }
  const decoding = options.format === "raw" ? { format: "raw", filters: options.filters } : { format: options.format };
  if (!equal(product.decompressSync(file, decoding), data)) throw new Fault(`${name} decodes other data`);
  const hasBound = options.format !== "lzip" && ids.some((id) => id.startsWith("lzma"));
  if (hasBound && steps.every(({ action, update }) => !update && !action.endsWith("flush"))) {
    if (file.length > wasm.compressBound(data.length, options)) throw new Fault("The file is over compressBound");
  }

  if (library.isAvailable && !ids.includes("riscv") && !ids.includes("ppmd")) askLibrary(trial, session, written);
  if (trial.asksCommand) askCommand(trial, session, file, ids.includes("riscv"));
}
