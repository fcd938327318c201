import { defaultRegistry, LzmaError, type Registry, Scheduler } from "@xzkit/core";
import { breathe, unlessAborted } from "../bytes/waiting.js";
import type { ReadContext } from "../contract/context.js";
import type { ArchiveWarning, ReadOptions } from "../contract/options.js";

async function askPassword({ password, signal }: ReadOptions): Promise<string> {
  const answer = typeof password === "function" ? await unlessAborted(Promise.resolve(password()), signal) : password;
  if (typeof answer === "string") return answer;
  const fault = "It is encrypted, and no password was given";
  const advice = typeof password === "function" ? "the function password returned no string" : "pass one as password";
  throw new LzmaError("PASSWORD", `${fault}; ${advice}`, { option: "password", fault });
}

/** What all the work on one open archive shares. */
export class Session implements ReadContext {
  readonly options: ReadOptions;
  readonly registry: Registry;
  readonly name: string | undefined;
  readonly #nextVolume: string | undefined;
  readonly #scheduler: Scheduler;
  readonly #cleanUps: (() => void)[] = [];
  #password: Promise<string> | undefined;
  #isClosed = false;

  constructor(options: ReadOptions, name?: string, nextVolume?: string) {
    this.options = options;
    this.#nextVolume = nextVolume;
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
    const isBlamed = this.#nextVolume && warning.code === "TRUNCATED";
    this.options.onWarning?.(
      isBlamed ? { ...warning, message: `${warning.message}. The volume ${this.#nextVolume} may be missing` } : warning,
    );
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
