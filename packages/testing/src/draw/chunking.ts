import * as fc from "fast-check";
import { integersBetween } from "./numbers.js";

/** How a stream is cut into steps. The lists of sizes repeat. */
export interface Chunking {
  input: number[];
  output: number[];
  /** Whether a flush or the finish comes in a step of its own, after the last input. */
  endsApart: boolean;
}

export const MAX_ROOM: number = 1 << 18;
export const WHOLE: Chunking = { input: [Infinity], output: [MAX_ROOM], endsApart: false };

/** Longer streams take too long a byte at a time to do so in every case. */
const MAX_BYTEWISE = 2048;
const BYTEWISE: Chunking[] = [
  { input: [1], output: [1], endsApart: true },
  { input: [1], output: [MAX_ROOM], endsApart: false },
  { input: [Infinity], output: [1], endsApart: false },
];

export function drawChunking(): fc.Arbitrary<Chunking> {
  const sizes = fc
    .tuple(integersBetween(1, 1 << 16), fc.array(integersBetween(0, 1 << 16), { maxLength: 3 }))
    .map(([first, rest]) => [first, ...rest]);
  return fc.record({ input: sizes, output: sizes, endsApart: fc.boolean() }, { noNullPrototype: true });
}

/** The drawn chunking, and for short data those of one byte. */
export function chunkingsFor(data: Uint8Array, drawn: Chunking): Chunking[] {
  return data.length <= MAX_BYTEWISE ? [drawn, ...BYTEWISE] : [drawn];
}
