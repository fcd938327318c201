import { LzmaError, sentError } from "../base/errors.js";
import type { Check } from "../contract/check.js";
import type { Filter } from "../contract/filter.js";
import type { Task } from "../contract/scheduler.js";
import type { Registry } from "../registry/registry.js";
import type { Port } from "../registry/services.js";
import { LocalChannel } from "./local-channel.js";
import { buffersOf, type Channel, type FromWorker, type Import, type ToWorker, workerFailure } from "./protocol.js";

async function importNamed({ name, module }: Import): Promise<Filter | Check | Task> {
  const exports: object = await import(/* @vite-ignore */ /* webpackIgnore: true */ module);
  const found = Object.values(exports).find((value) => typeof value === "object" && value?.name === name);
  if (!found) throw new LzmaError("USAGE", `The module ${module} does not export ${name}, which names it as its own`);
  return found;
}

async function openChannel(name: string, imports: Import[], base: Registry, tasks: readonly Task[]): Promise<Channel> {
  const registry = base.child();
  let task = tasks.find((known) => known.name === name);
  for (const found of await Promise.all(imports.map(importNamed))) {
    if ("start" in found) task = found;
    else if ("role" in found) registry.registerFilter(found, { replace: true });
    else registry.registerCheck(found, { replace: true });
  }
  if (!task) throw new LzmaError("USAGE", `The worker's script does not hold the task ${name}`);
  return new LocalChannel(task, registry);
}

/** Makes this thread a worker. Pass every message from the parent to the function that it returns. */
export function serveTasks(parent: Port, registry: Registry, tasks: readonly Task[]): (message: unknown) => void {
  const channels = new Map<number, Promise<Channel>>();
  const post = (message: FromWorker, transfer: ArrayBuffer[] = []): void => parent.post(message, transfer);
  // One request at a time, so that a worker never holds the memory of two Blocks' coders.
  let queue = Promise.resolve();
  const unqueued = new Set<number>();

  async function answer(session: number, request: object): Promise<void> {
    try {
      const reply = await (await channels.get(session))?.send(request, (progress) =>
        post({ type: "progress", session, progress }),
      );
      if (reply) post({ type: "reply", session, reply }, buffersOf(reply));
    } catch (error) {
      post({ type: "failure", session, error: sentError(workerFailure(error)) });
    }
  }

  post({ type: "ready" });
  return (data) => {
    const message = data as ToWorker;
    const { session } = message;
    if (message.type === "open") {
      const channel = openChannel(message.task, message.imports, registry, tasks);
      // The session's first request reports the failure.
      channel.catch(() => {});
      channels.set(session, channel);
      if (tasks.find(({ name }) => name === message.task)?.runsAlongside) unqueued.add(session);
    } else if (message.type === "request" && unqueued.has(session)) {
      void answer(session, message.request);
    } else if (message.type === "request") {
      queue = queue.then(() => answer(session, message.request));
    } else {
      channels.get(session)?.then(
        (channel) => channel.close(),
        () => {},
      );
      channels.delete(session);
      unqueued.delete(session);
    }
  };
}
