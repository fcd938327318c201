import { asLzmaError, type LzmaError, type SentError } from "../base/errors.js";
import type { Progress } from "../contract/coder.js";

export type Report = (progress: Progress) => void;

/** A session as promises. Replies come in the order of the requests. */
export interface Channel {
  send(request: object, report: Report): Promise<object>;
  close(): void;
}

/** A plug-in or task that a worker must import. */
export interface Import {
  name: string;
  module: string;
}

/** Why a worker will not import a plug-in. */
export interface Refusal extends Import {
  reason: string;
}

export type ToWorker =
  | { type: "open"; session: number; task: string; imports: Import[] }
  | { type: "request"; session: number; request: object }
  | { type: "close"; session: number };

export type FromWorker =
  | { type: "ready" }
  | { type: "imported"; session: number; refusal?: Refusal }
  | { type: "progress"; session: number; progress: Progress }
  | { type: "reply"; session: number; reply: object }
  | { type: "failure"; session: number; error: SentError };

export function buffersOf(message: object): ArrayBuffer[] {
  return Object.values(message).filter((value) => value instanceof ArrayBuffer);
}

export function workerFailure(cause: unknown): LzmaError {
  return asLzmaError(cause, "USAGE", "A worker thread failed");
}
