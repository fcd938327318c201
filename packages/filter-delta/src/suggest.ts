import { type Specimen, viewOf } from "@xzkit/core";
import { MAX_DISTANCE } from "./coder.js";

/** Files start at multiples of this in a tar archive. */
const MEMBER_ALIGNMENT = 512;
const HEADER_SIZE = 36;
const MAX_WAV_CHUNKS = 16;
const BMP_HEADER_SIZES = [40, 52, 56, 108, 124];
const MAX_SUGGESTIONS = 8;

const COMMON_DISTANCES = [1, 2, 3, 4];
const GUESSES = 2;
const PROBES = 4096;

/** The bytes of one sample of all channels, from the chunk "fmt ". */
function frameSizeOfWav(view: DataView, start: number): number | undefined {
  let chunk = start + 12;
  for (let count = 0; count < MAX_WAV_CHUNKS && chunk + 22 <= view.byteLength; count++) {
    if (view.getUint32(chunk) === 0x666d_7420) return view.getUint16(chunk + 20, true);
    const size = view.getUint32(chunk + 4, true);
    chunk += 8 + size + (size & 1);
  }
  return undefined;
}

function sampleSizeAt(view: DataView, start: number): number | undefined {
  // "RIFF" or "RF64", and "WAVE".
  const isRiff = view.getUint32(start) === 0x5249_4646 || view.getUint32(start) === 0x5246_3634;
  if (isRiff && view.getUint32(start + 8) === 0x5741_5645) return frameSizeOfWav(view, start);
  const isBmp = view.getUint16(start) === 0x424d && BMP_HEADER_SIZES.includes(view.getUint32(start + 14, true));
  return isBmp ? view.getUint16(start + 28, true) >> 3 : undefined;
}

function statedDistances(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  const distances: number[] = [];
  for (let start = 0; start + HEADER_SIZE <= bytes.length; start += MEMBER_ALIGNMENT) {
    const size = sampleSizeAt(view, start);
    if (size && size <= MAX_DISTANCE) distances.push(size);
  }
  return distances;
}

/** The distances at which bytes differ least, by probes all over the Block. */
function guessedDistances(block: Uint8Array): number[] {
  // An odd stride visits every field of a record.
  const stride = Math.floor(block.length / PROBES) | 1;
  const scores = Array.from({ length: MAX_DISTANCE }, (_, index) => {
    let difference = 0;
    for (let at = MAX_DISTANCE; at < block.length; at += stride) {
      difference += Math.abs((((block[at] ?? 0) - (block[at - index - 1] ?? 0)) << 24) >> 24);
    }
    return { distance: index + 1, difference };
  });
  return scores
    .sort((a, b) => a.difference - b.difference)
    .slice(0, GUESSES)
    .map(({ distance }) => distance);
}

/** The sample sizes of the WAV and BMP files in sight, and in a thorough search some guesses. */
export function suggestDistances({ fileStart, block, isThorough }: Specimen): { dist: number }[] {
  const stated = new Set([...statedDistances(fileStart), ...statedDistances(block)]);
  const guessed = isThorough ? [...COMMON_DISTANCES, ...guessedDistances(block)] : [];
  return [...new Set([...[...stated].slice(0, MAX_SUGGESTIONS), ...guessed])].map((dist) => ({ dist }));
}
