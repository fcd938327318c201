import { chainMemusage, enforceMemlimit } from "./chain/memusage.js";
import { ChainEncoder, createChainDecoder } from "./chain/pipeline.js";
import type { Chain } from "./chain/resolve.js";
import type { Container, ContainerEncoder, EncoderSettings } from "./container.js";
import { LzmaError } from "./errors.js";

/** Throws if the user asked for something that a format with neither checks nor Blocks cannot hold. */
export function refuseChecksAndBlocks(format: string, { check, blockSize }: EncoderSettings): void {
  if (check && check.size > 0) {
    throw new LzmaError("OPTIONS", `options.check: the ${format} format cannot hold an integrity check`);
  }
  if (blockSize !== undefined && blockSize !== Infinity) {
    throw new LzmaError("OPTIONS", `options.blockSize: the ${format} format has no Blocks`);
  }
}

export function missingFilters(format: string): LzmaError {
  return new LzmaError("OPTIONS", `options.filters: the ${format} format needs a filter chain`);
}

class RawEncoder extends ChainEncoder implements ContainerEncoder {
  updateFilters(chain: Chain): void {
    const fault = this.tryUpdate(chain);
    if (fault) throw new LzmaError("OPTIONS", `Raw data cannot take the new filters: ${fault}`);
  }
}

/** A chain with nothing around it. */
export const rawFormat: Container = {
  name: "raw",
  encoder: {
    create(settings) {
      refuseChecksAndBlocks("raw", settings);
      return new RawEncoder(settings.chain, settings);
    },
  },
  decoder: {
    create(settings) {
      if (!settings.chain) throw missingFilters("raw");
      enforceMemlimit("The chain", "decoder", chainMemusage(settings.chain, "decoder"), settings.memlimit);
      return createChainDecoder(settings.chain, settings);
    },
  },
};
