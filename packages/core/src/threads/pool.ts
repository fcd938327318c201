import { PooledWorker } from "./pooled-worker.js";
import type { Report } from "./protocol.js";
import type { Portable } from "./scheduler.js";
import type { WorkerService } from "./services.js";

/** A session as promises. Replies come in the order of the requests. */
export interface Channel {
  send(request: object, report: Report): Promise<object>;
  close(): void;
}

/** The workers of one service. All calls share them, so a thousand calls at once start no more workers than one. */
export class WorkerPool {
  /** False once a worker has failed to start. */
  isAvailable = true;
  readonly #service: WorkerService;
  readonly #workers = new Set<PooledWorker>();

  constructor(service: WorkerService) {
    this.#service = service;
  }

  canLoad(need: Portable): boolean {
    return this.#service.preloaded.has(need) || need.module !== undefined;
  }

  /** Opens a session, which goes to `fallback` if its worker turns out not to start. */
  open(task: Portable, plugins: readonly Portable[], threads: number, fallback: () => Channel): Channel {
    const imports = [task, ...plugins]
      .filter((need) => !this.#service.preloaded.has(need))
      .map(({ name, module = "" }) => ({ name, module }));
    return this.#leastBusy(threads)?.open(task.name, imports, fallback) ?? fallback();
  }

  #leastBusy(threads: number): PooledWorker | undefined {
    const [best] = [...this.#workers].sort((a, b) => a.load - b.load);
    if (!this.isAvailable || (best && (best.load === 0 || this.#workers.size >= threads))) return best;
    try {
      const worker: PooledWorker = new PooledWorker(this.#service, (hasStarted) => {
        this.#workers.delete(worker);
        if (!hasStarted) this.isAvailable = false;
      });
      this.#workers.add(worker);
      return worker;
    } catch {
      this.isAvailable = false;
      return best;
    }
  }
}

const pools = new WeakMap<WorkerService, WorkerPool>();

export function poolOf(service: WorkerService): WorkerPool {
  const pool = pools.get(service) ?? new WorkerPool(service);
  pools.set(service, pool);
  return pool;
}
