import { LocalChannel } from "./local-channel.js";
import { PooledWorker } from "./pooled-worker.js";
import type { Channel } from "./protocol.js";
import type { Portable, WorkerPool, WorkerService } from "./services.js";
import type { Ticket } from "./task.js";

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

/**
 * Makes the service `"workers"` from a platform's way to start them. All calls share the pool, so a thousand calls at
 * once start no more workers than one.
 */
export function createWorkerPool(service: WorkerService): WorkerPool {
  const workers = new Set<PooledWorker>();
  let isAvailable = true;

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
    get isAvailable() {
      return isAvailable;
    },
    open(task, plugins, threads, { registry, onNews }) {
      const local = (): Channel => new LocalChannel(task, registry);
      const imports = [task, ...plugins]
        .filter((need) => !service.preloaded.has(need))
        .map(({ name, module = "" }: Portable) => ({ name, module }));
      const channel = leastBusy(threads)?.open(task.name, imports, local) ?? local();
      return { send: (request) => ticketFor(channel, request, onNews), close: () => channel.close() };
    },
  };
}
