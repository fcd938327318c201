import type { Chain } from "../contract/link.js";

const MIN_BLOCK_SIZE = 1 << 20;

/** The size of a Block where the user names none: the largest that a filter prefers, and at least 1 MiB. */
export function defaultBlockSize(chain: Chain): number {
  const preferred = chain.map(({ filter, options }) => Math.ceil(filter.encoder?.blockSize?.(options) ?? 0));
  return Math.max(MIN_BLOCK_SIZE, ...preferred);
}
