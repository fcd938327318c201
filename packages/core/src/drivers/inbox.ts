import type { Order } from "./pump.js";

interface Entry {
  order: Order;
  resolve(): void;
  reject(reason: unknown): void;
}

/** Holds a writer's orders until the pump asks for them, and tells the writer when each is complete. */
export class Inbox {
  readonly #waiting: Entry[] = [];
  #current: Entry | undefined;
  #onArrival: (() => void) | undefined;

  put(order: Order): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ order, resolve, reject });
      this.#onArrival?.();
    });
  }

  /** The next order. Asking for it says that the one before is complete. */
  take(): Promise<Order> {
    this.complete();
    return new Promise((resolve) => {
      this.#onArrival = () => {
        this.#current = this.#waiting.shift();
        if (!this.#current) return;
        this.#onArrival = undefined;
        resolve(this.#current.order);
      };
      this.#onArrival();
    });
  }

  complete(): void {
    this.#current?.resolve();
    this.#current = undefined;
  }

  fail(reason: unknown): void {
    this.#current?.reject(reason);
    for (const entry of this.#waiting.splice(0)) entry.reject(reason);
  }
}
