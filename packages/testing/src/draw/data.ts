import { concatBytes } from "@xzkit/core";
import * as fc from "fast-check";
import type { Settings } from "../options.js";
import { integersBetween } from "./numbers.js";
import { ShrinkingBytes } from "./shrinking-bytes.js";
import { arbitraryOf } from "./sources.js";

const MAX_STRETCHES = 4;

function noise(size: number, seed: number): Uint8Array {
  let state = Math.imul(seed + 1, 0x9e37_79b1) | 1;
  return new Uint8Array(size).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 11;
  });
}

/** Repeats, noise, and noise of few values or many extreme ones, as in text, tables and machine code. */
function stretches(maxSize: number): fc.Arbitrary<Uint8Array> {
  const size = integersBetween(0, maxSize);
  const motif = fc.uint8Array({ minLength: 1, maxLength: 12 });
  const random = fc.tuple(size, fc.nat()).map(([length, seed]) => noise(length, seed));
  return fc.oneof(
    fc
      .tuple(size, motif)
      .map(([length, bytes]) => new Uint8Array(length).map((_, at) => bytes[at % bytes.length] ?? 0)),
    random,
    fc.tuple(random, motif).map(([picks, bytes]) => picks.map((pick) => bytes[pick % bytes.length] ?? 0)),
    random.map((bytes) => bytes.map((byte, at) => [0, 0xff][(bytes[at + 1] ?? 0) % 4] ?? byte)),
  );
}

export function drawData({ maxSize, data }: Settings): fc.Arbitrary<Uint8Array> {
  const parts = fc.array(stretches(maxSize), { maxLength: MAX_STRETCHES });
  const madeUp = new ShrinkingBytes(parts.map((all) => concatBytes(all).slice(0, maxSize)));
  return data ? fc.oneof(madeUp, arbitraryOf(data, "options.data")) : madeUp;
}

/** Places in bytes of any length. */
export function drawOffsets(): fc.Arbitrary<number> {
  return integersBetween(0, 2 ** 24);
}

/** Changes to make to valid bytes: at `offset`, modulo their length, `remove` of them give way to `insert`. */
export interface Damage {
  offset: number;
  remove: number;
  insert: number[];
}

export function drawDamage(): fc.Arbitrary<Damage> {
  const byte = fc.oneof(fc.constantFrom(0, 0xff), fc.nat(0xff));
  const overwrites = fc
    .array(byte, { minLength: 1, maxLength: 4 })
    .map((insert) => ({ remove: insert.length, insert }));
  const splices = fc.record({ remove: fc.nat(8), insert: fc.array(byte, { maxLength: 8 }) });
  return fc.tuple(drawOffsets(), fc.oneof(overwrites, splices)).map(([offset, edit]) => ({ offset, ...edit }));
}

export function damaged(bytes: Uint8Array, { offset, remove, insert }: Damage): Uint8Array {
  const at = offset % (bytes.length + 1);
  return concatBytes([bytes.subarray(0, at), Uint8Array.from(insert), bytes.subarray(at + remove)]);
}
