import { LzmaError, optionError } from "../base/errors.js";
import { chainMemusage, enforceMemlimit } from "../chain/memusage.js";
import { ChainEncoder, createChainDecoder } from "../chain/pipeline.js";
import type { ContainerEncoder, ContainerWith, EncoderSettings } from "../contract/container.js";
import type { Chain } from "../contract/link.js";

const RAW = "raw";

/** Throws if the user asked for something that a format with neither checks nor Blocks cannot hold. */
export function refuseChecksAndBlocks(format: string, { check, blockSize }: EncoderSettings): void {
  if (check && check.size > 0) {
    throw optionError("check", `the ${format} format cannot hold an integrity check`);
  }
  if (blockSize !== undefined && blockSize !== Infinity) {
    throw optionError("blockSize", `the ${format} format has no Blocks`);
  }
}

export function missingFilters(format: string): LzmaError {
  return optionError("filters", `the ${format} format needs a filter chain`);
}

class RawEncoder extends ChainEncoder implements ContainerEncoder {
  updateFilters(chain: Chain): void {
    const fault = this.tryUpdate(chain);
    if (fault) throw new LzmaError("OPTIONS", `Raw data cannot take the new filters: ${fault}`);
  }
}

/** A chain with nothing around it, to write. The halves are apart so that a bundle can do with one. */
export const rawWriter: ContainerWith<"encoder"> = {
  name: RAW,
  encoder: {
    create(settings) {
      refuseChecksAndBlocks(RAW, settings);
      return new RawEncoder(settings.chain, settings);
    },
  },
};

/** A chain with nothing around it, to read. */
export const rawReader: ContainerWith<"decoder"> = {
  name: RAW,
  decoder: {
    create(settings) {
      if (!settings.chain) throw missingFilters(RAW);
      enforceMemlimit("The chain", "decoder", chainMemusage(settings.chain, "decoder"), settings.memlimit);
      return createChainDecoder(settings.chain, settings);
    },
  },
};
