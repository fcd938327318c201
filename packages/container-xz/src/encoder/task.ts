import { checkNamed, type FilterDict, resolveChain, type Task, type TaskContext } from "@xzkit/core";
import { compressedBound } from "../block-size.js";
import type { FilterFlags } from "../format/block-header.js";
import { filterFlagsOf } from "../format/filter-flags.js";
import { BlockJob, type BlockReply, type BlockRequest } from "../threads/block-job.js";
import { BlockEncoder, type BlockEnd } from "./block-encoder.js";

export interface EncodeRequest extends BlockRequest {
  filters: FilterDict[];
  checkId: number;
}

/** The header must describe the options that the worker used, since a schema may draw a default anew. */
export type EncodeReply = BlockReply & BlockEnd & { filters: FilterFlags[] };

async function encodeBlock(request: EncodeRequest, { registry, scheduler, report }: TaskContext): Promise<EncodeReply> {
  const job = new BlockJob(request, compressedBound(request.inputSize));
  const chain = resolveChain(request.filters, registry);
  const block = new BlockEncoder(chain, checkNamed(registry, request.checkId), { scheduler });
  await job.run(block, scheduler, report);
  return { ...job.reply, ...block.end(), filters: filterFlagsOf(chain) };
}

export const encodeBlockTask: Task<EncodeRequest, EncodeReply> = {
  name: "xz-encode-block",
  start: () => ({ run: encodeBlock }),
};
