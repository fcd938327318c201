import { ChunkReader } from "../bytes/byte-reader.js";
import type { Block } from "../contract/block.js";
import type { BlockPlan } from "./block-plan.js";
import { isDamage } from "./faults.js";

/** A place in a block's data, which only moves forward. */
export class Cursor {
  readonly block: Block;
  readonly memusage: number;
  /** Whether a wrong password would explain damage: so until some content has matched its CRC. */
  mayHaveWrongPassword: boolean;
  readonly #data: ChunkReader;
  #failure: { error: unknown } | undefined;

  constructor(block: Block, plan: BlockPlan) {
    this.block = block;
    this.memusage = plan.memusage;
    this.mayHaveWrongPassword = plan.mayHaveWrongPassword;
    this.#data = new ChunkReader(plan.start(), block.size);
  }

  get position(): number {
    return this.#data.position;
  }

  /**
   * Whether a later entry can use it. After damage one can, to fail at once rather than decode up to the damage again.
   * A source that failed is given another try.
   */
  get isReusable(): boolean {
    if (!this.#failure) return this.position < this.block.size;
    return this.position < this.block.size && isDamage(this.#failure.error);
  }

  /** The next bytes, at least one and at most `limit`. The block's last come only once all its checks have passed. */
  async take(limit: number): Promise<Uint8Array> {
    try {
      if (this.#data.lacks(1)) await this.#data.fill();
      const bytes = this.#data.take(limit);
      if (this.#data.left === 0) await this.#data.finish();
      return bytes;
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  /** Frees the coders. A failure to do so harms no data, and may have nobody left to hear of it. */
  dispose(): void {
    this.#data.close().catch(() => {});
  }
}
