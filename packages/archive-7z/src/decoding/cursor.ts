import { LzmaError, NO_BYTES } from "@xzkit/core";
import type { Folder } from "../header/streams-info.js";
import type { FolderPlan } from "./folder-plan.js";
import type { Chunks } from "./stream.js";

/** A place in a folder's data, which only moves forward. */
export class Cursor {
  readonly folder: Folder;
  readonly memusage: number;
  position = 0;
  readonly #chunks: Chunks;
  #chunk = NO_BYTES;
  #used = 0;
  #failure: { error: unknown } | undefined;

  constructor(folder: Folder, plan: FolderPlan) {
    this.folder = folder;
    this.memusage = plan.memusage;
    this.#chunks = plan.start();
  }

  /**
   * Whether a later entry can use it. After damage one can, to fail at once rather than decode up to the damage again.
   * A source that failed is given another try.
   */
  get isReusable(): boolean {
    if (!this.#failure) return this.position < this.folder.size;
    return this.#failure.error instanceof LzmaError && this.#failure.error.code === "CORRUPT";
  }

  /** The next bytes, at least one and at most `limit`. The folder's last come only once all its checks have passed. */
  async take(limit: number): Promise<Uint8Array> {
    if (this.#failure) throw this.#failure.error;
    if (this.#used === this.#chunk.length) {
      this.#chunk = await this.#pull();
      this.#used = 0;
    }
    const bytes = this.#chunk.subarray(this.#used, this.#used + limit);
    if (this.position + bytes.length === this.folder.size) await this.#pull();
    this.#used += bytes.length;
    this.position += bytes.length;
    // A chunk that was taken whole is the taker's, who may even detach it.
    if (this.#used === this.#chunk.length) [this.#chunk, this.#used] = [NO_BYTES, 0];
    return bytes;
  }

  /** Frees the coders. A failure to do so harms no data, and may have nobody left to hear of it. */
  dispose(): void {
    this.#chunks.return().catch(() => {});
  }

  async #pull(): Promise<Uint8Array> {
    try {
      return (await this.#chunks.next()).value ?? NO_BYTES;
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}
