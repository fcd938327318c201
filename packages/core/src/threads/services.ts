import { defaultRegistry, type RegistryOption } from "../registry/default.js";

/** What the machine lets this process use. */
export interface Hardware {
  /** How many threads can run at once. */
  readonly cores: number;
  /** The memory, in bytes. */
  readonly memory: number;
}

/** One end of a channel between threads. */
export interface Port {
  /** Sends a message, and moves the listed buffers with it. */
  post(message: unknown, transfer: ArrayBuffer[]): void;
}

/** A started worker thread. */
export interface WorkerHandle extends Port {
  /** Says whether the worker may keep the process alive. */
  keepAlive(isBusy: boolean): void;
  /** Stops the worker. */
  terminate(): void;
}

/** The platform's way to start worker threads. */
export interface WorkerService {
  /** The filters, checks and tasks that the workers' script holds already. Others must name their `module`. */
  readonly preloaded: ReadonlySet<object>;
  /** Starts a worker whose script calls `serveTasks`. If none can start it throws, or calls `onFailure`. */
  spawn(onMessage: (message: unknown) => void, onFailure: (error: unknown) => void): WorkerHandle;
}

/** The services that a registry can be given, by name. */
export interface Services {
  /** Measures the machine. */
  hardware: () => Hardware;
  /** Starts worker threads. Without it all work stays on the calling thread. */
  workers: WorkerService;
}

const ASSUMED_GIB = 4;

/** The cores and memory that decide how many threads a call uses. */
export function getHardware({ registry = defaultRegistry }: RegistryOption = {}): Hardware {
  const measure = registry.findService("hardware");
  if (measure) return measure();
  const device: { hardwareConcurrency?: number; deviceMemory?: number } = globalThis.navigator ?? {};
  return { cores: device.hardwareConcurrency || 1, memory: (device.deviceMemory ?? ASSUMED_GIB) * 2 ** 30 };
}
