import { printable } from "../base/text.js";
import type { Portable, Session, Task, Ticket } from "../contract/scheduler.js";
import type { Registry } from "../registry/registry.js";
import type { WorkerPool, WorkerService } from "../registry/services.js";
import { LocalChannel } from "./local-channel.js";
import { PooledWorker } from "./pooled-worker.js";
import type { Channel, Refusal } from "./protocol.js";

function ticketFor<Reply>(channel: Channel, request: object, onNews: () => void): Ticket<Reply> {
  const ticket: Ticket<Reply> = { peek: () => undefined };
  const update = (news: Partial<Ticket<Reply>>): void => {
    Object.assign(ticket, news);
    onNews();
  };
  channel
    .send(request, (progress) => update({ progress }))
    .then(
      (reply) => update({ peek: () => reply as Reply }),
      (error) =>
        update({
          peek() {
            throw error;
          },
        }),
    );
  return ticket;
}

/** A closure made in `open` would hold the caller's `onNews`, and through it the coder, for as long as the channel. */
function localOpener(task: Task, registry: Registry, refused: Set<string>): (refusal?: Refusal) => Channel {
  return (refusal) => {
    if (refusal && !refused.has(refusal.module)) {
      const { name, module, reason } = refusal;
      refused.add(module);
      const remedy = "For threads, leave the plug-in out of the bundle, in a module that does not register it";
      const fault = `${name} stays on the calling thread, since workers cannot use ${module}: ${reason}`;
      console.warn("%s", printable(`xzkit: ${fault}. ${remedy}.`));
    }
    return new LocalChannel(task, registry);
  };
}

/**
 * Makes the service `"workers"` from a platform's way to start them. All calls share the pool, so a thousand calls at
 * once start no more workers than one.
 */
export function createWorkerPool(service: WorkerService): WorkerPool {
  const workers = new Set<PooledWorker>();
  // A stream that is dropped never closes its sessions, which would keep their workers and their memory for good.
  const unclosed =
    typeof FinalizationRegistry === "function"
      ? new FinalizationRegistry<Channel>((channel) => channel.close())
      : undefined;
  const refusedModules = new Set<string>();
  let isAvailable = true;

  function sessionOn<Request extends object, Reply>(channel: Channel, onNews: () => void): Session<Request, Reply> {
    const session: Session<Request, Reply> = {
      send: (request) => ticketFor(channel, request, onNews),
      close() {
        unclosed?.unregister(session);
        channel.close();
      },
    };
    unclosed?.register(session, channel, session);
    return session;
  }

  function leastBusy(threads: number): PooledWorker | undefined {
    const [best] = [...workers].sort((a, b) => a.load - b.load);
    if (!isAvailable || (best && (best.load === 0 || workers.size >= threads))) return best;
    try {
      const worker: PooledWorker = new PooledWorker(service, (hasStarted) => {
        workers.delete(worker);
        if (!hasStarted) isAvailable = false;
      });
      workers.add(worker);
      return worker;
    } catch {
      isAvailable = false;
      return best;
    }
  }

  return {
    service,
    refusedModules,
    get isAvailable() {
      return isAvailable;
    },
    open(task, plugins, threads, { registry, onNews }) {
      const local = localOpener(task, registry, refusedModules);
      const imports = [task, ...plugins]
        .filter((need) => !service.preloaded.has(need))
        .map(({ name, module = "" }: Portable) => ({ name, module }));
      return sessionOn(leastBusy(threads)?.open(task.name, imports, local) ?? local(), onNews);
    },
  };
}
