// LZMA1 and LZMA2 data made of random symbols. It reaches states that no encoder's choices lead to.

import { join } from "./bytes.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";
import { MARKER_DISTANCE, type Model, modelByte, SymbolWriter } from "./symbol-writer.js";
import type { Trait } from "./traits.js";

export interface Payload {
  /** What it decodes to, unless it is mutated or `isValid` is false. */
  data: Uint8Array;
  isValid: boolean;
  traits?: Trait[];
  write(mutator: Mutator): Uint8Array;
}

export interface Lzma1Shape extends Model {
  dict_size: number;
  end_marker: boolean;
  preset_dict?: Uint8Array;
}

const END_MARKER_LENGTH = 2;
const FLUSH_MARKER_LENGTH = 3;

export function drawModel(random: Random, maxLiteralBits = 4): Model {
  const lc = random.below(Math.min(8, maxLiteralBits) + 1);
  return { lc, lp: random.below(Math.min(4, maxLiteralBits - lc) + 1), pb: random.below(5) };
}

/** Writes at least one symbol. With `mayStray`, one may reach too far back. Returns whether all were valid. */
function writeSymbols(random: Random, writer: SymbolWriter, dictionarySize: number, mayStray: boolean): boolean {
  const count = 1 + random.size(120);
  const stray = mayStray ? random.pick([0, count - 1, random.below(count)]) : -1;
  const favoursLong = random.oneIn(3);
  let isValid = true;
  for (let index = 0; index < count; index++) {
    const reach = Math.min(writer.history.length, dictionarySize);
    const length = favoursLong ? random.pick([273, 273, random.between(2, 273)]) : 2 + random.size(271);
    const rank = random.below(4);
    const kind = random.below(3);
    if (index === stray) {
      const far = random.pick([reach, reach, reach + random.size(400), 2 ** 31, MARKER_DISTANCE - random.below(2)]);
      if (reach === 0 && random.oneIn(2)) writer.repeat(0, random.pick([1, length]));
      else writer.match(far, length);
      isValid = false;
    } else if (reach === 0 || kind === 0) {
      writer.literal(random.pick([0, 0xe8, random.below(256), random.below(256)]));
    } else if (kind === 1 && (writer.repeats[rank] as number) < reach) {
      writer.repeat(rank, rank === 0 && random.oneIn(2) ? 1 : length);
    } else {
      const near = random.size(reach - 1);
      writer.match(random.pick([near, near, reach - 1, reach - 1 - near, random.below(reach)]), length);
    }
  }
  return isValid;
}

/** With `flushes`, the data holds lzlib's marker for a sync flush, after which the range coder starts again. */
export function drawLzma1(random: Random, shape: Lzma1Shape, flushes = false): Payload {
  const writer = new SymbolWriter(shape);
  const presetSize = writer.history.push(...(shape.preset_dict ?? []));
  const parts: Uint8Array[] = [];
  if (flushes) {
    writeSymbols(random, writer, shape.dict_size, false);
    writer.match(MARKER_DISTANCE, FLUSH_MARKER_LENGTH);
    parts.push(writer.finish());
  }
  const isValid = random.oneIn(20) || writeSymbols(random, writer, shape.dict_size, random.oneIn(6));
  const isMarkerLong = random.oneIn(20);
  if (shape.end_marker) writer.match(MARKER_DISTANCE, isMarkerLong ? random.between(4, 273) : END_MARKER_LENGTH);
  const traits: Trait[] = flushes ? ["flush-marker"] : [];
  if (isMarkerLong) traits.push("long-marker");
  const bytes = join(...parts, writer.finish());
  const data = Uint8Array.from(writer.history.slice(presetSize));
  return { data, isValid: isValid && !flushes, traits, write: (mutator) => mutator.bytes(bytes, 10) };
}

interface Chunk {
  /** For a packed chunk, without the high bits of its size. */
  control: number;
  data: Uint8Array;
  body: Uint8Array;
  model: Model;
}

function writeChunk({ control, data, body, model }: Chunk, mutator: Mutator): Uint8Array {
  const bigEndian = (value: number): number[] => [(value >> 8) & 255, value & 255];
  const kind = mutator.strikes(2) ? mutator.random.pick([0, 1, 2, 3, 0x7f, 0x80, 0xa0, 0xc0, 0xe0]) : control;
  const bytes = mutator.bytes(body, 10);
  const size = mutator.number(data.length - 1, 21);
  if (kind < 0x80) return join([kind], bigEndian(size), bytes);
  const packedSize = mutator.number(bytes.length - 1, 16);
  const properties = kind >= 0xc0 ? [mutator.number(modelByte(model), 8)] : [];
  return join([kind | (size >> 16)], bigEndian(size), bigEndian(packedSize), properties, bytes);
}

export function drawLzma2(random: Random, dictionarySize: number, presetBytes?: Uint8Array): Payload {
  let model = drawModel(random);
  const writer = new SymbolWriter(model);
  let needsDictionaryReset = writer.history.push(...(presetBytes ?? [])) === 0;
  let needsModel = true;
  let isValid = true;
  const chunks = random.list(random.pick([0, 1, 1, 1, 2, 2, 3, 6]), (): Chunk => {
    const resetsDictionary = needsDictionaryReset || random.oneIn(6);
    if (resetsDictionary) writer.history = [];
    needsDictionaryReset = false;
    needsModel ||= resetsDictionary;
    if (random.oneIn(4)) {
      const data = random.bytes(1 + random.size(random.pick([100, 5000])));
      writer.history.push(...data);
      return { control: resetsDictionary ? 1 : 2, data, body: data, model };
    }
    const control = resetsDictionary ? 0xe0 : needsModel ? 0xc0 : random.pick([0x80, 0x80, 0xa0, 0xc0]);
    if (control >= 0xc0) model = drawModel(random);
    if (control >= 0xa0) writer.resetState(model);
    needsModel = false;
    const start = writer.history.length;
    isValid = writeSymbols(random, writer, dictionarySize, random.oneIn(16)) && isValid;
    return { control, data: Uint8Array.from(writer.history.slice(start)), body: writer.finish(), model };
  });
  return {
    data: join(...chunks.map(({ data }) => data)),
    isValid,
    write: (mutator) => join(...mutator.list(chunks).map((chunk) => writeChunk(chunk, mutator)), mutator.fixed([0])),
  };
}
