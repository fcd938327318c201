import { compressSync, createDecoder, createEncoder, createRegistry, decompressSync } from "@xzkit/core";
import { concat, hex, mixedBytes, randomBytes, seeded, textBytes, utf8 } from "../../../test/support/data.js";
import { run } from "../../../test/support/tools.js";
import { bz2Container, bzip2Filter } from "../src/index.js";

export const registry = createRegistry();
registry.registerFilter(bzip2Filter);
registry.registerContainer(bz2Container);

export const raw = (options = {}) => ({ registry, format: "raw", filters: [{ id: "bzip2", ...options }] });
export const encode = (data, options = {}) => compressSync(data, { registry, format: "bz2", ...options });
export const decode = (file, options = {}) => decompressSync(file, { registry, ...options });
export const encoderOf = (options = {}) => createEncoder({ registry, format: "bz2", ...options });
export const decoderOf = (options = {}) => createDecoder({ registry, ...options });

export const HELLO = utf8("hello, hello, hello\n");
/** What `bzip2 -9` makes of HELLO, and of nothing. */
export const HELLO_FILE = hex(
  "425a6839314159265359cb52e5670000055100001040040244a00021243108602f1844c715178bb9229c284865a972b380",
);
export const EMPTY_FILE = hex("425a6839 177245385090 00000000");

/** Applies an expression of `data` to each input, all in one Python process. */
export function pythonEach(expression, inputs) {
  const script = `import bz2, sys\nfor line in sys.stdin:\n  data = bytes.fromhex(line)\n  print((${expression}).hex())`;
  const lines = inputs.map((input) => `${Buffer.from(input).toString("hex")}\n`).join("");
  const output = Buffer.from(run("python3", ["-c", script], lines)).toString();
  return output.split("\n").slice(0, -1).map(hex);
}

export const repeated = (unit, size) => new Uint8Array(Buffer.alloc(size, unit));

/** The text that drives induced sorting through the most levels. */
function fibonacciWord(size) {
  let [shorter, longer] = ["a", "ab"];
  while (longer.length < size) [shorter, longer] = [longer, longer + shorter];
  return utf8(longer.slice(0, size));
}

/** Inputs at the edges of the runs, the sort and a block of level 1. */
export function awkwardInputs() {
  const next = seeded(7);
  const fewLetters = (size, letters) => Uint8Array.from({ length: size }, () => next() % letters);
  const runless = (size) => Uint8Array.from({ length: size }, (_, at) => at % 251);
  return [
    ...[0, 1, 2, 3, 4, 5, 254, 255, 256, 258, 259, 260, 510, 70_000].map((size) => repeated("a", size)),
    ...Array.from({ length: 200 }, (_, index) => fewLetters(1 + index, 2 + (index % 3))),
    ...Array.from({ length: 40 }, (_, index) => repeated(fewLetters(2 + index, 3), (2 + index) * (2 + 9 * index))),
    ...[99_977, 99_978, 99_980, 99_981].map((size) => concat(runless(size), repeated("z", 9))),
    repeated("ab", 40_000),
    repeated("aaaab", 110_000),
    repeated(textBytes(20_000), 60_000),
    fibonacciWord(90_000),
    randomBytes(110_000),
    mixedBytes(250_000),
  ];
}
