import { toBytes } from "../base/bytes.js";
import type { Warning } from "../base/errors.js";
import type { CheckedOptions } from "../codec/options.js";
import type { Check } from "../contract/check.js";
import type { Container } from "../contract/container.js";
import type { Filter } from "../contract/filter.js";
import type { Portable, Task } from "../contract/scheduler.js";
import { getHardware } from "../registry/hardware.js";
import type { Registry } from "../registry/registry.js";
import type { Scheduler } from "../threads/scheduler.js";
import { complete } from "../threads/steps.js";
import type { CallDelegate, Direction } from "./one-call-job.js";

/** A call with more input spreads its own Blocks over the workers. */
const MAX_DELEGATED_SIZE = 16 << 20;

type Bytes = Uint8Array<ArrayBuffer>;

interface CallRequest {
  input: ArrayBuffer;
  options: Omit<CheckedOptions, "registry">;
}

interface CallReply {
  output: ArrayBuffer;
  warnings: Warning[];
}

type CallTask = Task<CallRequest, CallReply> & CallDelegate;

/** What a call uses beside the plug-ins that every worker holds. */
interface Needs {
  format: Container;
  plugins: readonly Portable[];
  /** The options, with what the worker's registry might decide otherwise. */
  options: CheckedOptions;
}

/** The task by which a worker does a whole call. */
export function oneCallTask(
  name: string,
  direction: Direction,
  needsOf: (input: Uint8Array, options: CheckedOptions) => Needs | undefined,
): Task {
  const task: CallTask = {
    name,
    direction,
    runsAlongside: true,
    start: () => ({
      async run({ input, options }, { registry, scheduler }) {
        const warnings: Warning[] = [];
        const own = { ...options, registry, threads: 1, onWarning: (warning: Warning) => void warnings.push(warning) };
        const { buffer } = await complete(direction.steps(new Uint8Array(input), own, scheduler), scheduler);
        return { output: buffer, warnings };
      },
    }),
    async delegate(input, options, scheduler) {
      const needs = needsOf(input, options);
      return needs && delegateCall(task, input, needs, scheduler);
    },
  };
  return task as Task;
}

/** Whether the plug-ins that the workers hold are the very ones that the caller's registry would use. */
function workersMirror(registry: Registry): boolean {
  const held = [...(registry.findService("workers")?.service.preloaded ?? [])] as (Filter | Check | Container | Task)[];
  return held.every((plugin) => {
    if ("start" in plugin) return true;
    if ("role" in plugin)
      return registry.findFilter(plugin.id) === plugin && registry.findFilter(plugin.name) === plugin;
    if ("id" in plugin) return registry.findCheck(plugin.id) === plugin && registry.findCheck(plugin.name) === plugin;
    return registry.findContainer(plugin.name) === plugin;
  });
}

/**
 * Has a worker do a call. It gives undefined where the result might differ from this thread's, and after any failure, so
 * that the error is always the one that this thread finds.
 */
async function delegateCall(
  task: CallTask,
  input: Uint8Array,
  needs: Needs,
  scheduler: Scheduler,
): Promise<Bytes | undefined> {
  const { format, plugins } = needs;
  const { registry, signal, onProgress, onWarning, ...options } = needs.options;
  const isForWorker = input.length <= MAX_DELEGATED_SIZE && options.threads !== 1 && !onProgress;
  const holdsFormat = format.name === "raw" || registry.findService("workers")?.service.preloaded.has(format);
  if (!isForWorker || !holdsFormat || !scheduler.canDelegate([task, ...plugins]) || !workersMirror(registry)) return;

  const session = scheduler.open(task, plugins, Math.min(options.threads || Infinity, getHardware({ registry }).cores));
  let reply: CallReply | undefined;
  try {
    const ticket = session.send({ input: toBytes(input).slice().buffer, options });
    while (!reply && (await scheduler.replyComesBefore())) reply = ticket.peek();
  } catch {
    signal?.throwIfAborted();
  } finally {
    session.close();
  }
  for (const warning of reply?.warnings ?? []) onWarning?.(warning);
  return reply && new Uint8Array(reply.output);
}
