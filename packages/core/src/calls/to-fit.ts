import { type BinaryInput, toBytes } from "../base/bytes.js";
import { checkSize, LzmaError } from "../base/errors.js";
import { type CheckedOptions, type CompressOptions, checkOptions } from "../codec/options.js";
import type { FilterIds } from "../contract/filter.js";
import type { Scheduler } from "../threads/scheduler.js";
import { completeSync, type Steps } from "../threads/steps.js";
import { compressMemusage, compressSteps } from "./compress.js";
import { type Direction, runOneCall } from "./one-call-job.js";

/** The start of some input, compressed. */
export interface Fitted {
  /** The compressed data, which is whole. */
  bytes: Uint8Array<ArrayBuffer>;
  /** How much of the input it holds. */
  bytesIn: number;
}

/** The first trial takes this much input for each byte of room, and a trial that fits grows by as much at most. */
const GROWTH = 4;

/** Narrows in on a length that fits while one byte more does not. */
function* fit(input: Uint8Array, room: number, options: CheckedOptions, scheduler?: Scheduler): Steps<Fitted> {
  checkSize(room);
  function* trial(bytesIn: number): Steps<Fitted> {
    return { bytes: yield* compressSteps(input.subarray(0, bytesIn), options, scheduler), bytesIn };
  }
  let under = yield* trial(0);
  let over: Fitted | undefined;
  if (under.bytes.length > room) throw new LzmaError("OUTPUT_LIMIT", `Not even empty data fits in ${room} bytes`);
  for (let round = 0; under.bytesIn + 1 < (over?.bytesIn ?? input.length + 1); round++) {
    let length = Math.min(GROWTH * Math.max(under.bytesIn, room), input.length);
    if (over) {
      // Sizes grow about evenly. Every third trial halves the span, for data whose sizes do not.
      const share =
        round % 3 === 0 ? 0.5 : (room + 0.5 - under.bytes.length) / (over.bytes.length - under.bytes.length);
      length = under.bytesIn + Math.max(1, Math.floor(share * (over.bytesIn - under.bytesIn)));
    }
    const tried = yield* trial(length);
    if (tried.bytes.length <= room) under = tried;
    else over = tried;
  }
  return under;
}

/** Compresses as much of the start of `input` as fits in `size` bytes, on the calling thread. */
export function compressToFitSync<const Ids extends FilterIds>(
  input: BinaryInput,
  size: number,
  options?: CompressOptions<Ids>,
): Fitted {
  return completeSync(fit(toBytes(input), size, checkOptions(options)));
}

/** Compresses as much of the start of `input` as fits in `size` bytes, as for a cluster of a file system. */
export async function compressToFit<const Ids extends FilterIds>(
  input: BinaryInput | Blob,
  size: number,
  options?: CompressOptions<Ids>,
): Promise<Fitted> {
  const steps: Direction<Fitted>["steps"] = (bytes, checked, scheduler) => fit(bytes, size, checked, scheduler);
  return runOneCall({ steps, memusage: compressMemusage }, input, checkOptions(options));
}
