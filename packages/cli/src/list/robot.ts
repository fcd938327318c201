import type { XzExtent } from "@xzkit/container-xz";
import { displayName } from "../io/names.js";
import { Verbosity } from "../settings.js";
import { ratioOf } from "../units.js";
import { checkName, checkNames, checkValueOf, filterFlagsOf, sizeFlagsOf } from "./cells.js";
import type { BlockFacts, Totals } from "./facts.js";
import type { Style } from "./style.js";

type Cells = (string | number)[];

function sums(totals: Totals): Cells {
  const { streams, blocks, compressedSize, uncompressedSize, padding } = totals;
  const ratio = ratioOf(compressedSize, uncompressedSize);
  return [streams, blocks, compressedSize, uncompressedSize, ratio, checkNames(totals, ","), padding];
}

function needs({ memusage, hasSizes, xzVersion }: Totals): Cells {
  return [memusage, hasSizes ? "yes" : "no", xzVersion];
}

function extent({ compressedOffset, uncompressedOffset, compressedSize, uncompressedSize, checkId }: XzExtent): Cells {
  const ratio = ratioOf(compressedSize, uncompressedSize);
  return [compressedOffset, uncompressedOffset, compressedSize, uncompressedSize, ratio, checkName(checkId)];
}

function blockRow(block: BlockFacts): Cells {
  const { streamNumber, numberInStream, number, details } = block;
  const row = ["block", streamNumber, numberInStream, number, ...extent(block)];
  if (!details) return row;
  const { headerSize, compressedDataSize, memusage } = details;
  const header = [headerSize, sizeFlagsOf(details), compressedDataSize, memusage, displayName(filterFlagsOf(details))];
  return [...row, checkValueOf(details), ...header];
}

/** Rows with tabs between their columns, which xz documents under "Robot mode". */
export function robotStyle(verbosity: number): Style {
  const hasParts = verbosity >= Verbosity.verbose;
  const hasHeaders = verbosity >= Verbosity.debug;
  return {
    file(name, { streams, blocks, totals }) {
      const streamRows = streams.map((it) => ["stream", it.number, it.blocks.length, ...extent(it), it.padding]);
      return [
        ["name", displayName(name)],
        ["file", ...sums(totals)],
        ...(hasParts ? [...streamRows, ...blocks.map(blockRow)] : []),
        ...(hasHeaders ? [["summary", ...needs(totals)]] : []),
      ].map((row) => row.join("\t"));
    },
    totals: (totals) => [["totals", ...sums(totals), totals.files, ...(hasHeaders ? needs(totals) : [])].join("\t")],
  };
}
