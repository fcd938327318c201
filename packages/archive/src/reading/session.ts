import { defaultRegistry, LzmaError, type Registry, Scheduler } from "@xzkit/core";
import { breathe, unlessAborted } from "../bytes/waiting.js";
import type { ReadContext } from "../contract/context.js";
import type { ArchiveWarning, ReadOptions } from "../contract/options.js";

async function askPassword({ password, signal }: ReadOptions): Promise<string> {
  const answer = typeof password === "function" ? await unlessAborted(Promise.resolve(password()), signal) : password;
  if (typeof answer === "string") return answer;
  const fault = "It is encrypted, and no password was given";
  throw new LzmaError("PASSWORD", `${fault}; pass one as password`, { option: "password", fault });
}

/** What all the work on one open archive shares. */
export class Session implements ReadContext {
  readonly options: ReadOptions;
  readonly registry: Registry;
  readonly name: string | undefined;
  readonly #scheduler: Scheduler;
  readonly #cleanUps: (() => void)[] = [];
  #password: Promise<string> | undefined;
  #isClosed = false;

  constructor(options: ReadOptions, name?: string) {
    this.options = options;
    this.registry = options.registry ?? defaultRegistry;
    this.name = name;
    this.#scheduler = new Scheduler(this.registry, options.signal);
  }

  /** Throws after an abort or a close. */
  ensureLive(): void {
    this.options.signal?.throwIfAborted();
    if (this.#isClosed) throw new LzmaError("USAGE", "The archive is closed");
  }

  breathe(): Promise<void> | undefined {
    this.ensureLive();
    return breathe(this.#scheduler);
  }

  warn(warning: ArchiveWarning): void {
    this.options.onWarning?.(warning);
  }

  password(): Promise<string> {
    this.#password ??= askPassword(this.options);
    return this.#password;
  }

  onClose(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  close(): void {
    this.#isClosed = true;
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) cleanUp();
  }
}
