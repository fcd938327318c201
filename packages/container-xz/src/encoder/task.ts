import {
  checkNamed,
  type FilterDict,
  type JobReply,
  type JobRequest,
  LzmaError,
  resolveChain,
  runJob,
  type Task,
  type TaskContext,
} from "@xzkit/core";
import { compressedBound } from "../block-size.js";
import type { FilterFlags } from "../format/block-header.js";
import { filterFlagsOf } from "../format/filter-flags.js";
import { BlockEncoder, type BlockEnd } from "./block-encoder.js";

export interface EncodeRequest extends JobRequest {
  filters: FilterDict[];
  checkId: number;
}

/** The header must describe the options that the worker used, since a schema may draw a default anew. */
export type EncodeReply = JobReply & BlockEnd & { filters: FilterFlags[] };

async function encodeBlock(request: EncodeRequest, context: TaskContext): Promise<EncodeReply> {
  const { registry, scheduler } = context;
  const chain = resolveChain(request.filters, registry);
  const block = new BlockEncoder(chain, checkNamed(registry, request.checkId), { scheduler });
  const reply = await runJob(request, block, compressedBound(request.inputSize), context);
  if (reply.failure) throw new LzmaError(reply.failure.code, reply.failure.reason, reply.failure);
  return { ...reply, ...block.end(), filters: filterFlagsOf(chain) };
}

export const encodeBlockTask: Task<EncodeRequest, EncodeReply> = {
  name: "xz-encode-block",
  start: () => ({ run: encodeBlock }),
};
