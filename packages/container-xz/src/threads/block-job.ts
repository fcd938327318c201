import {
  type Buffers,
  type Coder,
  codeWithin,
  type ErrorCode,
  outputLeft,
  type Scheduler,
  type TaskContext,
} from "@xzkit/core";

/** Small enough that the check reads each piece from the processor's cache. */
const STEP_SIZE = 256 << 10;
const REPORT_MILLISECONDS = 100;

/** The two buffers that travel to a worker with a Block and come back with it, to be used again. */
export interface JobBuffers {
  input: ArrayBuffer;
  output: ArrayBuffer;
}

export interface BlockRequest extends JobBuffers {
  inputSize: number;
}

export interface BlockReply extends JobBuffers {
  outputSize: number;
  /** A fault in the Block. It comes with the output up to there, as it would on one thread. */
  failure?: { code: ErrorCode; reason: string; offset: number | undefined };
}

/** A Block on the worker's side. */
export class BlockJob {
  readonly #input: ArrayBuffer;
  readonly #io: Buffers & { output: Uint8Array<ArrayBuffer> };

  constructor({ input, inputSize, output }: BlockRequest, outputCapacity: number) {
    this.#input = input;
    this.#io = {
      input: new Uint8Array(input, 0, inputSize),
      inputPos: 0,
      output: output.byteLength < outputCapacity ? new Uint8Array(outputCapacity) : new Uint8Array(output),
      outputPos: 0,
    };
  }

  get reply(): BlockReply {
    return { input: this.#input, output: this.#io.output.buffer, outputSize: this.#io.outputPos };
  }

  /** Passes the whole Block through a coder, and disposes of it. */
  async run(coder: Coder, scheduler: Scheduler, report?: TaskContext["report"]): Promise<void> {
    const io = this.#io;
    let reportedAt = performance.now();
    try {
      while (!codeWithin(coder, io, "finish", STEP_SIZE, STEP_SIZE)) {
        if (outputLeft(io) === 0) {
          const larger = new Uint8Array(io.output.length * 2);
          larger.set(io.output);
          io.output = larger;
        }
        if (report && performance.now() - reportedAt > REPORT_MILLISECONDS) {
          report({ bytesIn: io.inputPos - (coder.backlog?.input ?? 0), bytesOut: io.outputPos });
          reportedAt = performance.now();
        }
        if (scheduler.shouldPause()) await scheduler.resume();
      }
    } finally {
      coder.dispose?.();
    }
  }
}
