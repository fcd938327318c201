import { type LzmaError, receivedError } from "../base/errors.js";
import type { WorkerHandle, WorkerService } from "../registry/services.js";
import {
  buffersOf,
  type Channel,
  type FromWorker,
  type Import,
  type Refusal,
  type Report,
  type ToWorker,
  workerFailure,
} from "./protocol.js";

/** An idle worker holds its last coder's memory, so it stops after this long. */
const IDLE_MILLISECONDS = 5000;

interface Pending {
  resolve(reply: object): void;
  reject(error: unknown): void;
  report: Report;
}

/** One worker thread, with the sessions that are open on it. */
export class PooledWorker {
  readonly #handle: WorkerHandle;
  readonly #onStop: (hasStarted: boolean) => void;
  /** Resolves to whether the worker started. Requests wait for it, so that none is lost with a worker that does not. */
  readonly #startup: Promise<boolean>;
  readonly #sessions = new Map<number, Pending[]>();
  #settleStartup: (hasStarted: boolean) => void = () => {};
  #hasStarted = false;
  #failure: LzmaError | undefined;
  #nextSession = 0;
  #outstanding = 0;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(service: WorkerService, onStop: (hasStarted: boolean) => void) {
    this.#onStop = onStop;
    this.#startup = new Promise((resolve) => {
      this.#settleStartup = resolve;
    });
    this.#handle = service.spawn(
      (message) => this.#receive(message as FromWorker),
      (error) => this.#stop(error),
    );
  }

  get load(): number {
    return this.#outstanding;
  }

  open(task: string, imports: Import[], fallback: (refusal?: Refusal) => Channel): Channel {
    const session = this.#nextSession++;
    this.#sessions.set(session, []);
    this.#updateLiveness();
    const channel = this.#startup.then(async (hasStarted): Promise<Channel> => {
      if (!hasStarted) return fallback();
      this.#post({ type: "open", session, task, imports });
      const { refusal }: { refusal?: Refusal } = imports.length > 0 ? await this.#imported(session) : {};
      if (refusal) {
        this.#close(session);
        return fallback(refusal);
      }
      return { send: (request, report) => this.#request(session, request, report), close: () => this.#close(session) };
    });
    return {
      send: (request, report) => {
        this.#outstanding++;
        this.#updateLiveness();
        return channel
          .then((opened) => opened.send(request, report))
          .finally(() => {
            this.#outstanding--;
            this.#updateLiveness();
          });
      },
      close: () => void channel.then((opened) => opened.close()),
    };
  }

  /** If the worker stops meanwhile, the first request says so. */
  #imported(session: number): Promise<object> {
    return new Promise((resolve) => {
      if (this.#failure) resolve({});
      this.#sessions.get(session)?.push({ resolve, reject: () => resolve({}), report() {} });
    });
  }

  #request(session: number, request: object, report: Report): Promise<object> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      this.#post({ type: "request", session, request }, buffersOf(request));
      this.#sessions.get(session)?.push({ resolve, reject, report });
    });
  }

  #close(session: number): void {
    for (const { reject } of this.#sessions.get(session) ?? []) reject(workerFailure("its session was closed"));
    this.#sessions.delete(session);
    this.#post({ type: "close", session });
    this.#updateLiveness();
  }

  #post(message: ToWorker, transfer: ArrayBuffer[] = []): void {
    if (!this.#failure) this.#handle.post(message, transfer);
  }

  #receive(message: FromWorker): void {
    if (message?.type === "ready") {
      this.#hasStarted = true;
      this.#settleStartup(true);
    } else if (message?.type === "imported") {
      this.#sessions.get(message.session)?.shift()?.resolve(message);
    } else if (message?.type === "progress") {
      this.#sessions.get(message.session)?.[0]?.report(message.progress);
    } else if (message?.type === "reply") {
      this.#sessions.get(message.session)?.shift()?.resolve(message.reply);
    } else if (message?.type === "failure") {
      this.#sessions.get(message.session)?.shift()?.reject(receivedError(message.error));
    }
  }

  #updateLiveness(): void {
    clearTimeout(this.#idleTimer);
    if (this.#failure) return;
    this.#handle.keepAlive(this.#outstanding > 0);
    if (this.#sessions.size > 0 || !this.#hasStarted) return;
    this.#idleTimer = setTimeout(() => this.#stop("it was idle"), IDLE_MILLISECONDS);
    (this.#idleTimer as { unref?(): void }).unref?.();
  }

  #stop(cause: unknown): void {
    if (this.#failure) return;
    this.#failure = workerFailure(cause);
    this.#onStop(this.#hasStarted);
    this.#settleStartup(false);
    this.#handle.terminate();
    for (const { reject } of [...this.#sessions.values()].flat()) reject(this.#failure);
    this.#sessions.clear();
  }
}
