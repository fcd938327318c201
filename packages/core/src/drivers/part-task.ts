import { LzmaError } from "../base/errors.js";
import { type Coder, inputLeft } from "../contract/coder.js";
import type { TaskContext } from "../contract/scheduler.js";
import type { PartTask } from "../threads/parts-decoder.js";
import { runJob } from "./job.js";

/** Fails unless `coder` ends just with its input, and within `limit` bytes of output. */
function exactly(coder: Coder, limit: number, { scheduler }: TaskContext): Coder {
  let written = 0;
  return {
    code(io, action) {
      const { inputPos, outputPos } = io;
      const isDone = coder.code(io, action);
      written += io.outputPos - outputPos;
      const isStuck = !isDone && io.inputPos === inputPos && io.outputPos === outputPos && !scheduler.isPaused;
      if (written > limit || isStuck || (isDone && (action !== "finish" || inputLeft(io) > 0))) {
        throw new LzmaError("CORRUPT", "The part does not end where it seemed to");
      }
      return isDone;
    },
    dispose: () => coder.dispose?.(),
  };
}

/** Makes the task for `decodeInParts`. The coder that `create` makes must end with its part, or throw. */
export function partTask<Details>(
  name: string,
  create: (details: Details, context: TaskContext) => Coder,
): PartTask<Details> {
  return {
    name,
    start: () => ({
      async run(request, context) {
        const { details, inputSize, outputSize } = request;
        const coder = exactly(create(details, context), outputSize, context);
        // The spare byte lets the coder run on to its end.
        const { failure, ...reply } = await runJob(request, coder, outputSize + 1, context);
        return { ...reply, inputSize, isRefused: failure !== undefined };
      },
    }),
  };
}
