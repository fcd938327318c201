import { type Dict, drawDictionarySize, drawPayload, drawTransforms, traitsOf } from "../generate/chains.js";
import { drawData } from "../generate/data.js";
import { drawModel } from "../generate/lzma.js";
import type { Random } from "../generate/random.js";
import type { Target, Trial } from "../harness/trial.js";
import { compareWithCommand, compareWithLibrary } from "../judge/compare.js";
import { decodeTwice, mutating, type Seed, type Specimen, withNothingAfter } from "../judge/decoding.js";
import { xzFilterFlags } from "../reference/commands.js";

interface RawSpecimen extends Specimen {
  filters: Dict[];
}

function draw(random: Random): Seed<RawSpecimen> {
  const transforms = drawTransforms(random);
  const dict_size = random.oneIn(4) ? random.between(4096, 5000) : drawDictionarySize(random);
  const last: Dict = random.oneIn(2)
    ? { id: "lzma2", dict_size, ...drawModel(random) }
    : { id: "lzma1", dict_size, ...drawModel(random), end_marker: random.oneIn(2) };
  if (random.oneIn(5)) last.preset_dict = drawData(random, random.size(4096));
  const { data, isValid, write } = drawPayload(random, [...transforms, last]);
  const isSized = last.id === "lzma1" && (!last.end_marker || random.oneIn(2));
  return (mutator) => {
    const stated = { ...last, dict_size: Math.max(4096, mutator.number(dict_size, 32)) };
    if (isSized) stated.size = mutator.number(data.length, 53, 4);
    if (last.preset_dict) stated.preset_dict = mutator.bytes(last.preset_dict);
    const filters = [...mutator.list(transforms).slice(0, 3), stated];
    return { input: mutator.bytes(write(mutator), 2), filters, data: isValid ? data : undefined };
  };
}

function examine(trial: Trial, specimen: RawSpecimen): void {
  const { input, filters } = specimen;
  const ours = decodeTwice(trial, specimen, { format: "raw", filters });
  const verdict = { trial, input, ours, has: traitsOf(filters) };
  compareWithLibrary(verdict, { format: "raw", filters });
  const flags = trial.asksCommand && xzFilterFlags(filters);
  if (flags) compareWithCommand({ ...verdict, ours: withNothingAfter(ours, input) }, "xz", ["-dc", "-Fraw", ...flags]);
}

export const rawTarget: Target = mutating(draw, examine);
