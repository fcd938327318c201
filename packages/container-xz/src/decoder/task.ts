import {
  checkNamed,
  createChainDecoder,
  type JobReply,
  type JobRequest,
  runJob,
  type Task,
  type TaskContext,
} from "@xzkit/core";
import { chainOf } from "../format/filter-flags.js";
import { BlockDecoder, type BlockInfo } from "./block-decoder.js";
import { MAX_PLAUSIBLE_RATIO } from "./expected-size.js";
import { decodeAt } from "./locate.js";

export interface DecodeRequest extends JobRequest {
  info: BlockInfo;
  /** What its header or its chunks claim. */
  outputSize: number;
  /** Absent if the check is skipped. */
  checkId: number | undefined;
}

async function decodeBlock(request: DecodeRequest, context: TaskContext): Promise<JobReply> {
  const { info, checkId, inputSize, outputSize } = request;
  const { registry, scheduler } = context;
  const check = checkId === undefined ? undefined : checkNamed(registry, checkId);
  const decoder = decodeAt(
    info.dataOffset,
    () => new BlockDecoder(info, createChainDecoder(chainOf(info.filters, registry), { scheduler }), check),
  );
  // The extra byte lets the chain show that it has more output than the header says.
  return runJob(request, decoder, Math.min(outputSize, inputSize * MAX_PLAUSIBLE_RATIO) + 1, context);
}

export const decodeBlockTask: Task<DecodeRequest, JobReply> = {
  name: "xz-decode-block",
  start: () => ({ run: decodeBlock }),
};
