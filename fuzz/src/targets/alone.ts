// The two framings of LZMA1 alone: .lzma, and the data of a ZIP entry.
import { equal, join, littleEndian } from "../generate/bytes.js";
import { type Dict, drawDictionarySize, drawPayload, traitsOf } from "../generate/chains.js";
import { drawModel } from "../generate/lzma.js";
import type { Mutator } from "../generate/mutator.js";
import type { Random } from "../generate/random.js";
import { type Model, modelByte } from "../generate/symbol-writer.js";
import { wasm } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { compareWithCommand, compareWithLibrary } from "../judge/compare.js";
import { decodeTwice, mutating, type Seed, type Specimen, withNothingAfter } from "../judge/decoding.js";
import { decodeInSteps, drawChunking, expectSame, summary } from "../judge/outcome.js";
import { MAX_OUTPUT } from "../reference/library.js";

interface ZipSpecimen extends Specimen {
  size: number | undefined;
  /** With neither size nor marker, a null byte at the end may be data or not, and then the decoder must refuse. */
  isOpenEnded: boolean;
}

const ZIP_PREFIX_SIZE = 4;
const PROPERTIES_SIZE = 5;

function drawShape(random: Random): Dict & Model & { dict_size: number } {
  const model = drawModel(random, random.oneIn(12) ? 12 : 4);
  return { id: "lzma1", ...model, dict_size: drawDictionarySize(random), end_marker: random.oneIn(2) };
}

function writeProperties(shape: Model & { dict_size: number }, mutator: Mutator): number[] {
  return [mutator.number(modelByte(shape), 8), ...littleEndian(mutator.number(shape.dict_size, 32, 3), 4)];
}

function readProperties(bytes: Uint8Array): Dict {
  const [byte = 0, ...size] = bytes.subarray(0, PROPERTIES_SIZE);
  const dict_size = size.reduceRight((total, digit) => total * 256 + digit, 0);
  return { id: "lzma1", lc: byte % 9, lp: Math.floor(byte / 9) % 5, pb: Math.floor(byte / 45), dict_size };
}

function drawAlone(random: Random): Seed {
  const shape = drawShape(random);
  const { data, isValid, write } = drawPayload(random, [shape]);
  const size = shape.end_marker && random.oneIn(2) ? 2n ** 64n - 1n : data.length;
  return (mutator) => {
    const file = join(writeProperties(shape, mutator), littleEndian(mutator.big(size, 64, 5), 8), write(mutator));
    return { input: mutator.bytes(file, 2), data: isValid ? data : undefined };
  };
}

function examineAlone(trial: Trial, specimen: Specimen): void {
  const { input } = specimen;
  const ours = decodeTwice(trial, specimen, { format: "lzma" });
  const verdict = { trial, input, ours, has: traitsOf([readProperties(input)]) };
  compareWithLibrary(verdict, { format: "lzma" });
  if (trial.random.oneIn(4)) {
    const detected = decodeInSteps(
      () => wasm.createDecoder({ maxOutputSize: MAX_OUTPUT }),
      input,
      drawChunking(trial.random),
    );
    // Detection may refuse a header that the named format takes.
    if (!detected.error || detected.output.length > 0) expectSame("Detection", detected, ours);
  }
  if (trial.asksCommand)
    compareWithCommand({ ...verdict, ours: withNothingAfter(ours, input) }, "xz", ["-dc", "-Flzma"]);
}

function drawZip(random: Random): Seed<ZipSpecimen> {
  const shape = drawShape(random);
  const { data, isValid, write } = drawPayload(random, [shape]);
  const isSized = random.oneIn(2);
  return (mutator) => ({
    input: mutator.bytes(
      join(mutator.fixed([9, 4, PROPERTIES_SIZE, 0]), writeProperties(shape, mutator), write(mutator)),
      2,
    ),
    size: isSized ? mutator.number(data.length, 53, 4) : undefined,
    data: isValid ? data : undefined,
    isOpenEnded: !isSized && !shape.end_marker,
  });
}

function examineZip(trial: Trial, specimen: ZipSpecimen): void {
  const { input, size, data, isOpenEnded } = specimen;
  const ours = decodeTwice(trial, isOpenEnded ? { input } : specimen, {
    format: "zip-lzma",
    filters: [{ id: "lzma1", size }],
  });
  if (data && (ours.error ? ours.output.at(-1) !== 0 : !equal(ours.output, data))) {
    throw new Fault(`Valid input with no stated end gives ${summary(ours)}`);
  }
  const headerSize = ZIP_PREFIX_SIZE + PROPERTIES_SIZE;
  if (input.length < headerSize || input[2] !== PROPERTIES_SIZE || input[3] !== 0) return;
  const filters = [{ ...readProperties(input.subarray(ZIP_PREFIX_SIZE)), size }];
  compareWithLibrary({ trial, input, ours, has: traitsOf(filters) }, { format: "raw", filters }, headerSize);
}

export const aloneTarget: Target = mutating(drawAlone, examineAlone);
export const zipTarget: Target = mutating(drawZip, examineZip);
