import type { Task, TaskRunner } from "../contract/scheduler.js";
import type { Registry } from "../registry/registry.js";
import type { Channel, Report } from "./protocol.js";
import { Scheduler } from "./scheduler.js";

/** Runs a session on this thread, in slices: inside a worker, or in the place of one. */
export class LocalChannel implements Channel {
  readonly #task: Task;
  readonly #registry: Registry;
  readonly #closing = new AbortController();
  #runner: TaskRunner<object, object> | undefined;
  #lastRequest: Promise<unknown> = Promise.resolve();

  constructor(task: Task, registry: Registry) {
    this.#task = task;
    this.#registry = registry;
  }

  send(request: object, report: Report): Promise<object> {
    const reply = this.#lastRequest.then(() => {
      const { signal } = this.#closing;
      signal.throwIfAborted();
      this.#runner ??= this.#task.start();
      return this.#runner.run(request, {
        registry: this.#registry,
        scheduler: new Scheduler(this.#registry, signal),
        report,
      });
    });
    this.#lastRequest = reply.catch(() => {});
    return reply;
  }

  close(): void {
    if (this.#closing.signal.aborted) return;
    // Without a reason it would make a DOMException, and its stack.
    this.#closing.abort("its session was closed");
    this.#lastRequest.then(() => this.#runner?.dispose?.()).catch(() => {});
  }
}
