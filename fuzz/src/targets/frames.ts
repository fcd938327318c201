// The compressions around tar, and those that the forks of 7-Zip have within 7z.
import { equal, join } from "../generate/bytes.js";
import { cut, drawBrotliFrames, drawGzipMember, drawLz4Frame, drawZstdFrame, type Writer } from "../generate/frames.js";
import { Mutator } from "../generate/mutator.js";
import type { Random } from "../generate/random.js";
import { type Archive, writeArchive } from "../generate/seven-zip/archive.js";
import { drawMember, writeTar } from "../generate/tar.js";
import { wasm } from "../harness/product.js";
import type { Target } from "../harness/trial.js";
import { type ArchiveSpecimen, examineArchive } from "../judge/archives.js";
import { mutating, type Seed } from "../judge/decoding.js";
import type { CommandLine } from "../reference/commands.js";

const BROTLI = 0x04f7_1102;
const LZ4 = 0x04f7_1104;

interface Framed extends ArchiveSpecimen {
  /** Only forks of 7-Zip know Brotli and LZ4. */
  judge?: CommandLine;
}

/** Other targets try these formats field by field. Here they lose parts, for `keepGoing` to go past. */
function compressedAs(format: string, filters: string): (random: Random, data: Uint8Array) => Writer {
  return (_, data) => {
    const file = wasm.compressSync(data, { format, filters });
    return (mutator) => mutator.bytes(file, 2);
  };
}

/** Whether whole frames are lost or repeated, which no check can show. */
function isRearranged(input: Uint8Array, frames: readonly Uint8Array[]): boolean {
  for (let rest = input; rest.length > 0; ) {
    const frame = frames.find((each) => each.length > 0 && equal(each, rest.subarray(0, each.length)));
    if (!frame) return false;
    rest = rest.subarray(frame.length);
  }
  return !equal(input, join(...frames));
}

function drawTar(random: Random): Seed<Framed> {
  const members = random.list(random.between(1, 4), (index) => drawMember(random, index));
  const data = join(...members.map(({ content }) => content));
  const [program, drawFrame] = random.pick([
    ["gzip", drawGzipMember],
    ["gzip", drawGzipMember],
    ["zstd", drawZstdFrame],
    ["zstd", drawZstdFrame],
    ["xz", compressedAs("xz", "lzma2:preset=0,dict=4096")],
    ["lzip", compressedAs("lzip", "lzma1:preset=0,dict=4096")],
    ["bzip2", compressedAs("bz2", "bzip2:level=1")],
  ]);
  const frames = cut(random, writeTar(members, new Mutator(random)), 4).map((piece) => drawFrame(random, piece));
  const judge: CommandLine = ["tar", "-I", program, "-xOf"];
  // Most of the zstd frames have no check.
  const checked = members.filter(({ typeflag }) => typeflag === "0" && program !== "zstd");
  const truth = new Map(checked.map(({ name, content }) => [name, content]));
  const intact = frames.map((write) => write(new Mutator(random)));
  return (mutator) => {
    const input = mutator.bytes(join(...frames.map((write) => write(mutator))), 2);
    return { input, data, judge, truth: isRearranged(input, intact) ? new Map() : truth };
  };
}

function drawFork(random: Random): Seed<Framed> {
  const method = random.pick([BROTLI, LZ4]);
  const frames =
    method === BROTLI ? [drawBrotliFrames(random)] : random.list(random.between(1, 2), () => drawLz4Frame(random));
  const data = join(...frames.map((frame) => frame.data));
  return (mutator) => {
    const packed = mutator.bytes(join(...frames.map(({ write }) => write(mutator))), 2);
    const root = { method, properties: join(), size: data.length, inputs: [packed] };
    const archive: Archive = {
      folders: [{ root, contents: [data], checks: "nothing" }],
      entries: [{ name: "a", kind: "content" }],
      isHeaderPacked: false,
    };
    return { input: writeArchive(archive, new Mutator(random)), data, needsNode: method === BROTLI };
  };
}

export const framesTarget: Target = mutating(
  (random) => (random.oneIn(3) ? drawFork : drawTar)(random),
  (trial, specimen) => examineArchive(trial, specimen, {}, specimen.judge),
);
