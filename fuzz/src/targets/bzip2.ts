import { join } from "../generate/bytes.js";
import { blockCrc, blockFields, drawBlock, writeStream } from "../generate/bzip2.js";
import { drawSmallData } from "../generate/data.js";
import { Mutator } from "../generate/mutator.js";
import type { Random } from "../generate/random.js";
import { wasm } from "../harness/product.js";
import type { Target, Trial } from "../harness/trial.js";
import { compareWithCommand, compareWithLibrary } from "../judge/compare.js";
import { decodeTwice, mutating, type Seed, type Specimen } from "../judge/decoding.js";
import { attempt } from "../judge/outcome.js";
import { MAX_OUTPUT } from "../reference/library.js";

/** The CRCs are of what xzkit decodes, so that libbz2 accepts the stream only if it finds the same bytes. */
function drawFromSymbols(random: Random): Seed {
  const blocks = random.list(random.pick([0, 1, 1, 1, 1, 1, 2]), () => drawBlock(random));
  const level = random.oneIn(20) ? random.between(1, 9) : 1;
  return (mutator) => {
    const written = blocks.map((block) => {
      const fields = blockFields(block, mutator);
      const alone = writeStream(level, [{ fields, crc: 0 }], new Mutator(random));
      const options = { format: "bz2", ignoreCheck: true, trailing: "ignore", maxOutputSize: MAX_OUTPUT } as const;
      return { fields, crc: blockCrc(attempt(() => wasm.decompressSync(alone, options)).output) };
    });
    return { input: mutator.bytes(writeStream(level, written, mutator), 6) };
  };
}

function drawFromEncoder(random: Random): Seed {
  const parts = random.list(random.between(1, 2), () => drawSmallData(random));
  const streams = parts.map((data) => wasm.compressSync(data, { format: "bz2", preset: 1 }));
  return (mutator) => ({ input: join(...streams.map((stream) => mutator.bytes(stream))), data: join(...parts) });
}

function examine(trial: Trial, specimen: Specimen): void {
  const { input, data } = specimen;
  const isRaw = !data && trial.random.oneIn(4);
  const ours = decodeTwice(
    trial,
    specimen,
    isRaw ? { format: "raw", filters: "bzip2" } : { format: "bz2", trailing: "ignore" },
  );
  const verdict = { trial, input, ours, has: () => false };
  compareWithLibrary(verdict, { format: "bz2", concatenated: !isRaw });
  if (!isRaw && trial.asksCommand) compareWithCommand(verdict, "bzip2", ["-dc"]);
}

export const bzip2Target: Target = mutating(
  (random) => (random.oneIn(4) ? drawFromEncoder : drawFromSymbols)(random),
  examine,
);
