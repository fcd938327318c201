import { wasm } from "../harness/product.js";
import { drawSmallData } from "./data.js";
import { drawLzma1, drawLzma2, type Lzma1Shape, type Payload } from "./lzma.js";
import type { Random } from "./random.js";
import type { Trait } from "./traits.js";

/** A filter with a name for its ID, in the terms that both xzkit and the reference take. */
export type Dict = Partial<Lzma1Shape> & { [option: string]: unknown } & {
  id: string;
  dist?: number;
  start_offset?: number;
  size?: number;
};

const ALIGNMENTS = { x86: 1, powerpc: 4, ia64: 16, arm: 4, armthumb: 2, sparc: 4, arm64: 4, riscv: 2 };

export function drawDictionarySize(random: Random): number {
  return random.pick([4096, 4096, 4096, 6144, 8192, 1 << 16]);
}

function drawTransform(random: Random): Dict {
  if (random.oneIn(3)) return { id: "delta", dist: 1 + random.size(255) };
  const [id, alignment] = random.pick(Object.entries(ALIGNMENTS));
  const offset = random.pick([0, 0, random.uint32(), 2 ** 32 - 1 - random.size(2000)]);
  return offset === 0 ? { id } : { id, start_offset: offset - (offset % alignment) };
}

export function drawTransforms(random: Random): Dict[] {
  return random.list(random.pick([0, 0, 0, 0, 1, 1, 2, 3]), () => drawTransform(random));
}

/** The options of LZMA that only an encoder heeds. */
export function drawSearch(random: Random): object {
  return random.someOf({
    preset: `${random.below(10)}${random.pick(["", "e"])}`,
    mode: random.pick(["fast", "normal"]),
    mf: random.pick(["hc3", "hc4", "hc5", "hr5", "hr6", "bt2", "bt3", "bt4", "bt5"]),
    nice_len: random.pick([2 + random.size(271), 273]),
    depth: random.size(300),
  });
}

/** Raw data for a chain that ends in LZMA: from our encoder, or, with no transforms to pass, from random symbols. */
export function drawPayload(random: Random, filters: Dict[]): Payload {
  const last = filters.at(-1) as Dict & Lzma1Shape;
  if (filters.length === 1 && !random.oneIn(4)) {
    return last.id === "lzma1" ? drawLzma1(random, last) : drawLzma2(random, last.dict_size, last.preset_dict);
  }
  const data = drawSmallData(random);
  const chain = [...filters.slice(0, -1), { ...last, ...drawSearch(random) }];
  const bytes = wasm.compressSync(data, { format: "raw", filters: chain });
  return { data, isValid: true, write: (mutator) => mutator.bytes(bytes, 20) };
}

export function traitsOf(filters: Dict[]): (trait: Trait) => boolean {
  return (trait) =>
    filters.some(({ id, lc = 3, lp = 0, dict_size = 0, size }) => {
      if (trait === "wide-literals") return lc + lp > 4;
      if (trait === "odd-dictionary") return dict_size % 16 !== 0;
      if (trait === "unsized") return id === "lzma1" && size === undefined;
      return trait === "branch-filter" ? id in ALIGNMENTS : trait === id;
    });
}
