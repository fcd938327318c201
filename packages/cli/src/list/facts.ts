import { openXzSync, type XzBlock, type XzBlockDetails, type XzStream } from "@xzkit/container-xz";
import { defaultRegistry, type SourceOptions } from "@xzkit/core";
import { fileSourceSync } from "@xzkit/node";

// Releases of xz, in its numbering: two decimal fields of three digits, and a last digit of 2 for a stable one.
const FIRST_XZ_VERSION = 50000002;
const XZ_VERSION_FOR_EMPTY_BLOCKS = 50000022;
const XZ_VERSION_BY_FILTER = new Map([
  ["arm64", 50040002],
  ["riscv", 50060002],
]);

/** The sums over one file or several. The last three come from the Block Headers, and so only with -vv. */
export interface Totals {
  files: number;
  streams: number;
  blocks: number;
  compressedSize: number;
  uncompressedSize: number;
  padding: number;
  checkIds: ReadonlySet<number>;
  memusage: number;
  hasSizes: boolean;
  xzVersion: number;
}

export type BlockFacts = XzBlock & { details?: XzBlockDetails };

export interface FileFacts {
  streams: readonly XzStream[];
  blocks: readonly BlockFacts[];
  totals: Totals;
}

export const NO_TOTALS: Totals = {
  files: 0,
  streams: 0,
  blocks: 0,
  compressedSize: 0,
  uncompressedSize: 0,
  padding: 0,
  checkIds: /* @__PURE__ */ new Set(),
  memusage: 0,
  hasSizes: true,
  xzVersion: FIRST_XZ_VERSION,
};

export function addTotals(a: Totals, b: Totals): Totals {
  return {
    files: a.files + b.files,
    streams: a.streams + b.streams,
    blocks: a.blocks + b.blocks,
    compressedSize: a.compressedSize + b.compressedSize,
    uncompressedSize: a.uncompressedSize + b.uncompressedSize,
    padding: a.padding + b.padding,
    checkIds: new Set([...a.checkIds, ...b.checkIds]),
    memusage: Math.max(a.memusage, b.memusage),
    hasSizes: a.hasSizes && b.hasSizes,
    xzVersion: Math.max(a.xzVersion, b.xzVersion),
  };
}

function xzVersionFor({ uncompressedSize, details }: BlockFacts): number {
  if (!details) return FIRST_XZ_VERSION;
  const names = details.filters.map(({ id }) => defaultRegistry.findFilter(BigInt(id))?.name ?? "");
  const least = uncompressedSize === 0 ? XZ_VERSION_FOR_EMPTY_BLOCKS : FIRST_XZ_VERSION;
  return Math.max(least, ...names.map((name) => XZ_VERSION_BY_FILTER.get(name) ?? 0));
}

/** Reads a file's Indexes, and with `readsHeaders` every Block Header too. */
export function readFacts(descriptor: number, readsHeaders: boolean, options: SourceOptions): FileFacts {
  const file = openXzSync(fileSourceSync(descriptor), options);
  try {
    const { streams } = file;
    const blocks: readonly BlockFacts[] = readsHeaders
      ? file.blocks.map((block) => ({ ...block, details: file.blockDetails(block) }))
      : file.blocks;
    const totals: Totals = {
      files: 1,
      streams: streams.length,
      blocks: blocks.length,
      compressedSize: file.compressedSize,
      uncompressedSize: file.size,
      padding: streams.reduce((sum, { padding }) => sum + padding, 0),
      checkIds: new Set(streams.map(({ checkId }) => checkId)),
      memusage: blocks.reduce((most, { details }) => Math.max(most, details?.memusage ?? 0), 0),
      hasSizes: blocks.every(({ details }) => details?.hasCompressedSize && details.hasUncompressedSize),
      xzVersion: blocks.reduce((newest, block) => Math.max(newest, xzVersionFor(block)), FIRST_XZ_VERSION),
    };
    return { streams, blocks, totals };
  } finally {
    file.close();
  }
}
