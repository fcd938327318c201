import { checkOptions } from "../codec/options.js";
import type { FilterDict } from "../contract/filter.js";
import type { Task } from "../contract/scheduler.js";
import { runJob } from "../drivers/job.js";
import type { JobReply, JobRequest } from "../threads/ordered-jobs.js";
import { openEncoder } from "./encoder.js";

/** A job of `OrderedJobs` that is one whole stream. */
export interface EncodeStreamRequest extends JobRequest {
  /** `"raw"`, or a container that the workers hold. */
  format: string;
  /** The chain. */
  filters: readonly FilterDict[];
}

/** The task by which a worker encodes one whole stream. It is among `callTasks`. */
export const encodeStreamTask: Task<EncodeStreamRequest, JobReply> = {
  name: "encode-stream",
  start: () => ({
    run(request, context) {
      const { format, filters, inputSize } = request;
      const options = checkOptions({ format, filters, registry: context.registry, threads: 1 });
      return runJob(request, openEncoder(options, context.scheduler, inputSize), inputSize >> 1, context);
    },
  }),
};
