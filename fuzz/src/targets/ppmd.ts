import { drawData } from "../generate/data.js";
import { drawPpmd, type PpmdDict } from "../generate/ppmd.js";
import type { Random } from "../generate/random.js";
import { wasm } from "../harness/product.js";
import type { Target, Trial } from "../harness/trial.js";
import { compareWithCommand } from "../judge/compare.js";
import { decodeTwice, mutating, type Seed, type Specimen, withNothingAfter } from "../judge/decoding.js";
import { ppmdArchive } from "../reference/seven-zip.js";

interface PpmdSpecimen extends Specimen {
  dict: PpmdDict;
}

function draw(random: Random): Seed<PpmdSpecimen> {
  const dict = drawPpmd(random);
  const data = drawData(random, random.size(1500));
  const packed = wasm.compressSync(data, { format: "raw", filters: [dict] });
  const isSized = !dict.end_marker || random.oneIn(2);
  return (mutator) => ({
    input: mutator.bytes(packed, 20),
    data,
    dict: {
      ...dict,
      order: Math.max(2, mutator.number(dict.order, 6)),
      mem: Math.max(2048, mutator.number(dict.mem, 18)),
      size: isSized ? mutator.number(data.length, 14) : undefined,
    },
  });
}

function examine(trial: Trial, specimen: PpmdSpecimen): void {
  const { input, dict } = specimen;
  const ours = decodeTwice(trial, specimen, { format: "raw", filters: [dict] });
  if (dict.end_marker || dict.size === undefined || !trial.asksCommand) return;
  const archive = ppmdArchive(input, dict.order, dict.mem, dict.size);
  compareWithCommand(
    { trial, input, ours: withNothingAfter(ours, input), has: (trait) => trait === "empty" && dict.size === 0 },
    "7zz",
    ["e", "-t7z", "-so"],
    archive,
  );
}

export const ppmdTarget: Target = mutating(draw, examine);
