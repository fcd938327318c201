import { isDeepStrictEqual } from "node:util";
import type { FilterChain, FilterDict } from "@xzkit/core";
import { equal } from "../generate/bytes.js";
import { drawSearch, drawTransforms } from "../generate/chains.js";
import { drawChainText, spoilChain } from "../generate/filter-text.js";
import { drawModel, type Lzma1Shape } from "../generate/lzma.js";
import { drawPpmd } from "../generate/ppmd.js";
import type { Trait } from "../generate/traits.js";
import { wasm } from "../harness/product.js";
import { Fault, type Trial } from "../harness/trial.js";
import { compare } from "../judge/compare.js";
import { countVerdict } from "../judge/decoding.js";
import { attempt, type Outcome, summary } from "../judge/outcome.js";
import { type Answer, library } from "../reference/library.js";

const SAMPLE = Buffer.from("\xe8\0\0\0\0 a sample, a sample", "latin1");
const MEMLIMIT = 8 << 20;
const FILTER_NAMES = ["lzma1", "lzma2", "delta", "x86", "arm", "ia64", "riscv", "ppmd", "bzip2"];

/** A message goes to terminals and logs, so the user's text in it must not act there. */
function expectPrintable({ error }: Outcome): void {
  if (error && /\p{Cc}/u.test(error.reason))
    throw new Fault(`A message holds a control character: ${JSON.stringify(error.reason)}`);
}

/** What a decoder must know of a chain. */
function propertiesOf(chain: FilterDict[]): Uint8Array {
  return Buffer.concat(chain.flatMap((dict) => [Buffer.from(`${dict.id}`), wasm.encodeProperties(dict)]));
}

/** liblzma answers with the chain spelt out, every default filled in, which is safe to read with our parser. */
async function askLibrary(text: string): Promise<Answer> {
  const answer = await library.ask({ format: "filters" }, Buffer.from(text));
  if (answer.status !== "end") return answer;
  return { ...answer, output: attempt(() => propertiesOf(wasm.parseFilters(`${answer.output}`))).output };
}

/** Whether xz 5.4 lacks one of the chain's filters, options or values. */
function usesExtension(chain: FilterDict[]): boolean {
  const { lc = 3, lp = 0, dict_size = 0 } = chain.at(-1) as Partial<Lzma1Shape>;
  return lc + lp > 4 || dict_size > 1536 << 20 || /ppmd|bzip2|riscv|mf=..5|size=/.test(wasm.formatFilters(chain));
}

function tryText(trial: Trial): void {
  const text = drawChainText(trial.random);
  const input = Buffer.from(text);
  trial.describe(input, text);
  let chain: FilterDict[] | undefined;
  const ours = attempt(() => {
    chain = wasm.parseFilters(text);
    return propertiesOf(chain);
  });
  countVerdict(trial, ours);
  expectPrintable(ours);
  const plain = chain ? wasm.formatFilters(chain) : "";
  if (chain && wasm.formatFilters(plain) !== wasm.formatFilters(text))
    throw new Fault("formatFilters changes the chain");
  if (!library.isAvailable) return;
  const comparison = Promise.all([askLibrary(text), askLibrary(plain)]).then(([theirs, twin]) => {
    const isTwinAlike = theirs.status !== "end" && twin.status === "end" && equal(twin.output, ours.output);
    const has = (trait: Trait): boolean =>
      trait === "plain-twin" ? isTwinAlike : trait === "extension" && chain !== undefined && usesExtension(chain);
    compare({ trial, input, ours, has }, "liblzma", theirs);
  });
  trial.later(comparison);
}

/** A chain that an encoder takes must decode again. */
function tryDicts(trial: Trial): void {
  const { random } = trial;
  const lzma = { id: random.pick(["lzma1", "lzma2"]), dict_size: 4096, ...drawModel(random), ...drawSearch(random) };
  const last = random.oneIn(5)
    ? random.pick([
        { ...drawPpmd(random), end_marker: true },
        { id: "bzip2", level: 1 },
      ])
    : lzma;
  const filters = spoilChain(random, [...drawTransforms(random), last]) as FilterChain;
  trial.describe(SAMPLE, filters);
  const options = { format: "raw", filters, memlimit: MEMLIMIT };
  const packed = attempt(() => wasm.compressSync(SAMPLE, options));
  countVerdict(trial, packed);
  expectPrintable(packed);
  expectPrintable(attempt(() => Buffer.from(wasm.formatFilters(filters))));
  const unpacked = attempt(() => wasm.decompressSync(packed.output, options));
  const hasNoEnd = Array.isArray(filters) && filters.at(-1)?.end_marker === false;
  if (!packed.error && !hasNoEnd && !equal(unpacked.output, SAMPLE))
    throw new Fault(`The chain decodes to ${summary(unpacked)}`);
}

/** Properties that are taken must say the same when written again. */
function tryProperties(trial: Trial): void {
  const { random } = trial;
  const id = random.pick(FILTER_NAMES);
  const input = random.bytes(random.pick([0, 1, 1, 4, 5, 5, 6])).map((byte) => byte >> random.below(9));
  trial.describe(input, id);
  let dict: FilterDict | undefined;
  const written = attempt(() => {
    dict = wasm.decodeProperties(id, input);
    return wasm.encodeProperties(dict);
  });
  countVerdict(trial, written);
  if (dict && !isDeepStrictEqual(wasm.decodeProperties(id, written.output), dict))
    throw new Fault("The properties change");
}

export function filtersTarget(trial: Trial): void {
  trial.random.pick([tryText, tryText, tryText, tryDicts, tryDicts, tryProperties])(trial);
}
