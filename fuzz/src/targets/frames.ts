// The compressions that only archives have: gzip and zstd around tar, and LZ4 within 7z.
import { join } from "../generate/bytes.js";
import { drawData } from "../generate/data.js";
import { cut, drawGzipMember, drawLz4Frame, drawZstdFrame } from "../generate/frames.js";
import { Mutator } from "../generate/mutator.js";
import type { Random } from "../generate/random.js";
import { type Archive, writeArchive } from "../generate/seven-zip/archive.js";
import { writeTar } from "../generate/tar.js";
import type { Target } from "../harness/trial.js";
import { examineArchive } from "../judge/archives.js";
import { mutating, type Seed, type Specimen } from "../judge/decoding.js";
import type { CommandLine } from "../reference/commands.js";

const LZ4 = 0x04f7_1104;

interface Framed extends Specimen {
  /** Only forks of 7-Zip know LZ4. */
  judge?: CommandLine;
}

function drawTar(random: Random): Seed<Framed> {
  const data = drawData(random, random.size(4000));
  const tar = writeTar([{ name: "a", typeflag: "0", content: data, extension: "none" }], new Mutator(random));
  const [program, drawFrame] = random.pick([
    ["gzip", drawGzipMember],
    ["zstd", drawZstdFrame],
  ]);
  const frames = cut(random, tar, 3).map((piece) => drawFrame(random, piece));
  const judge: CommandLine = ["tar", "-I", program, "-xOf"];
  return (mutator) => ({ input: mutator.bytes(join(...frames.map((write) => write(mutator))), 2), data, judge });
}

function drawLz4(random: Random): Seed<Framed> {
  const frames = random.list(random.between(1, 2), () => drawLz4Frame(random));
  const data = join(...frames.map((frame) => frame.data));
  return (mutator) => {
    const packed = mutator.bytes(join(...frames.map(({ write }) => write(mutator))), 2);
    const root = { method: LZ4, properties: join(), size: data.length, inputs: [packed] };
    const archive: Archive = {
      folders: [{ root, contents: [data], checks: "nothing" }],
      entries: [{ name: "a", kind: "content" }],
      isHeaderPacked: false,
    };
    return { input: writeArchive(archive, new Mutator(random)), data };
  };
}

export const framesTarget: Target = mutating(
  (random) => (random.oneIn(3) ? drawLz4 : drawTar)(random),
  (trial, specimen) => examineArchive(trial, specimen, {}, specimen.judge),
);
