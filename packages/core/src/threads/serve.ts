import { LzmaError, sentError } from "../base/errors.js";
import type { Check } from "../contract/check.js";
import type { Filter } from "../contract/filter.js";
import type { Task } from "../contract/scheduler.js";
import type { Registry } from "../registry/registry.js";
import type { Port } from "../registry/services.js";
import { LocalChannel } from "./local-channel.js";
import { fetchModule, pluginImporter } from "./plugin-module.js";
import { buffersOf, type Channel, type FromWorker, type Import, type ToWorker, workerFailure } from "./protocol.js";

function openChannel(
  name: string,
  imported: (Filter | Check | Task)[],
  base: Registry,
  tasks: readonly Task[],
): Channel {
  // A child lists its plug-ins anew, which a queue of small calls would feel.
  const registry = imported.length > 0 ? base.child() : base;
  let task = tasks.find((known) => known.name === name);
  for (const found of imported) {
    if ("start" in found) task = found;
    else if ("role" in found) registry.registerFilter(found, { replace: true });
    else registry.registerCheck(found, { replace: true });
  }
  if (!task) throw new LzmaError("USAGE", `The worker's script does not hold the task ${name}`);
  return new LocalChannel(task, registry);
}

/**
 * Makes this thread a worker. Pass every message from the parent to the function that it returns.
 *
 * @param readModule - Gives the source of a plug-in's module, which is looked at before it is run. By default, `fetch`.
 * @param program - The URL of the main file, whose package is the app even if it is installed under `node_modules`.
 */
export function serveTasks(
  parent: Port,
  registry: Registry,
  tasks: readonly Task[],
  readModule: (url: string) => Promise<string> = fetchModule,
  program?: string,
): (message: unknown) => void {
  const importPlugin = pluginImporter(readModule, program);
  const channels = new Map<number, Promise<Channel>>();
  const post = (message: FromWorker, transfer: ArrayBuffer[] = []): void => parent.post(message, transfer);
  // One request at a time, so that a worker never holds the memory of two Blocks' coders.
  let queue = Promise.resolve();
  const unqueued = new Set<number>();

  /** The parent waits to hear of the imports, and after a refusal does the work itself. */
  async function importAll(session: number, imports: Import[]): Promise<(Filter | Check | Task)[]> {
    const imported = [];
    for (const plugin of imports) {
      try {
        imported.push(await importPlugin(plugin));
      } catch (error) {
        post({ type: "imported", session, refusal: { ...plugin, reason: String(Object(error).message ?? error) } });
        throw error;
      }
    }
    if (imports.length > 0) post({ type: "imported", session });
    return imported;
  }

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
      const channel = importAll(session, message.imports).then((found) =>
        openChannel(message.task, found, registry, tasks),
      );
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
