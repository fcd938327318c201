import { checkNamed, LzmaError, type Task, type TaskContext } from "@xzkit/core";
import { chainOf } from "../format/filter-flags.js";
import { BlockJob, type BlockReply, type BlockRequest } from "../threads/block-job.js";
import { BlockDecoder, type BlockInfo } from "./block-decoder.js";
import { MAX_PLAUSIBLE_RATIO } from "./expected-size.js";

export interface DecodeRequest extends BlockRequest {
  info: BlockInfo;
  /** Absent if the check is skipped. */
  checkId: number | undefined;
}

async function decodeBlock(request: DecodeRequest, { registry, scheduler }: TaskContext): Promise<BlockReply> {
  const { info, checkId, inputSize } = request;
  // The extra byte lets the chain show that it has more output than the header says.
  const job = new BlockJob(request, Math.min(info.uncompressedSize ?? 0, inputSize * MAX_PLAUSIBLE_RATIO) + 1);
  const check = checkId === undefined ? undefined : checkNamed(registry, checkId);
  try {
    await job.run(new BlockDecoder(info, chainOf(info.filters, registry), check, { scheduler }), scheduler);
    return job.reply;
  } catch (error) {
    if (!(error instanceof LzmaError)) throw error;
    const { code, reason, offset = info.dataOffset } = error;
    return { ...job.reply, failure: { code, reason, offset } };
  }
}

export const decodeBlockTask: Task<DecodeRequest, BlockReply> = {
  name: "xz-decode-block",
  start: () => ({ run: decodeBlock }),
};
