import type { ErrorCode } from "xzkit";
import type { Advance, Jobs, Order, Report } from "./protocol.js";

/** How a job is stopped and watched. */
export interface Watch {
  signal: AbortSignal;
  onAdvance(advance: Advance): void;
}

/** A job's failure, with the library's code where it has one. */
export class JobError extends Error {
  readonly code: ErrorCode | undefined;

  constructor(message: string, code: ErrorCode | undefined) {
    super(message);
    this.code = code;
  }

  /** Damage to a file's magic bytes is `FORMAT`, and to those of a later stream `TRAILING_DATA`. */
  get mayBeDamage(): boolean {
    return ["CORRUPT", "TRUNCATED", "CHECK", "FORMAT", "TRAILING_DATA"].includes(this.code ?? "");
  }
}

let idle: Worker | undefined;

/** Runs a job in a worker. An abort ends the worker, which stops any filter at once and frees all its memory. */
export function runJob<Name extends keyof Jobs>(
  { signal, onAdvance }: Watch,
  job: Name,
  ...args: Parameters<Jobs[Name]>
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker = idle ?? new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    idle = undefined;

    const abort = (): void => fail(signal.reason);
    const detach = (): void => {
      signal.removeEventListener("abort", abort);
      worker.onmessage = worker.onerror = null;
    };
    const fail = (error: unknown): void => {
      detach();
      worker.terminate();
      reject(error);
    };

    signal.addEventListener("abort", abort);
    worker.onerror = ({ message }) => fail(new Error(`The worker failed: ${message || "its script did not load"}`));
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("advance" in data) return onAdvance(data.advance);
      detach();
      idle = worker;
      if ("error" in data) reject(new JobError(data.error, data.code));
      else resolve(data.result as Awaited<ReturnType<Jobs[Name]>>);
    };
    worker.postMessage({ job, args } satisfies Order);
  });
}
