import { NO_BYTES } from "../base/bytes.js";
import { LzmaError, type SentError, sentError } from "../base/errors.js";
import { type Coder, codeWithin } from "../contract/coder.js";
import type { TaskContext } from "../contract/scheduler.js";
import type { JobReply, JobRequest } from "../threads/ordered-jobs.js";
import { complete } from "../threads/steps.js";
import { OutputCollector } from "./output-collector.js";

/** Small enough that a check reads each piece from the processor's cache. */
const STEP_SIZE = 256 << 10;
const REPORT_MILLISECONDS = 100;

/**
 * The worker's side of a job of `OrderedJobs`: passes its input through a coder, and disposes of that. The output gets
 * room for `expectedSize` bytes at once, and grows if that is too little. A fault in the data goes into the reply.
 */
export async function runJob(
  request: JobRequest,
  coder: Coder,
  expectedSize: number,
  { scheduler, report }: TaskContext,
): Promise<JobReply> {
  const output = request.output.byteLength < expectedSize ? NO_BYTES : new Uint8Array(request.output);
  const io = { input: new Uint8Array(request.input, 0, request.inputSize), inputPos: 0, output, outputPos: 0 };
  const collector = new OutputCollector(output.length > 0 ? 0 : expectedSize);
  let reportedAt = performance.now();
  const advance = (): boolean => {
    if (performance.now() - reportedAt > REPORT_MILLISECONDS) {
      report({ bytesIn: io.inputPos - (coder.backlog?.input ?? 0), bytesOut: collector.sizeWith(io) });
      reportedAt = performance.now();
    }
    return codeWithin(coder, io, "finish", STEP_SIZE, STEP_SIZE);
  };

  let failure: SentError | undefined;
  try {
    await complete(collector.collect(io, advance), scheduler);
  } catch (error) {
    if (!(error instanceof LzmaError)) throw error;
    failure = sentError(error);
  } finally {
    coder.dispose?.();
  }
  const bytes = collector.view(io);
  return { input: request.input, output: bytes.buffer, outputSize: bytes.length, failure };
}
