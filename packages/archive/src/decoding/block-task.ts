import {
  type Coder,
  createChainDecoder,
  type FilterDict,
  type JobReply,
  type JobRequest,
  LzmaError,
  resolveChain,
  runJob,
  type Task,
} from "@xzkit/core";

/** A job that decodes a whole block whose coders are filters in a row. */
export interface BlockRequest extends JobRequest {
  filters: FilterDict[];
  size: number;
}

/** A block that does not come to just its size fails. The calling thread then decodes it again, and words the error. */
export const blockTask: Task<BlockRequest, JobReply> = {
  name: "archive-decode-block",
  start: () => ({
    async run(request, context) {
      const decoder = createChainDecoder(resolveChain(request.filters, context.registry), context);
      let size = 0;
      const code: Coder["code"] = (io, action) => {
        const start = io.outputPos;
        const hasEnded = decoder.code(io, action);
        size += io.outputPos - start;
        const isWrong = hasEnded ? size !== request.size || io.inputPos !== request.inputSize : size > request.size;
        if (isWrong) throw new LzmaError("CORRUPT", "The block does not have its stated sizes");
        return hasEnded;
      };
      // A byte to spare lets the decoder run on to its end.
      return runJob(request, { code, dispose: () => decoder.dispose?.() }, request.size + 1, context);
    },
  }),
};

/** What a worker's script passes to `serveTasks`, so that it can decode the blocks of archives. */
export const archiveTasks: readonly Task[] = [blockTask as Task];
