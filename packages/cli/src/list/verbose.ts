import type { XzBlockDetails, XzExtent, XzStream } from "@xzkit/container-xz";
import { displayName } from "../io/names.js";
import { mebibytes, ratioOf, readableSize } from "../units.js";
import { checkName, checkNames, checkValueOf, filterFlagsOf, sizeFlagsOf } from "./cells.js";
import type { BlockFacts, Totals } from "./facts.js";
import type { Style } from "./style.js";
import { type Column, column, headingOf, rowOf } from "./table.js";

const field = (label: string, value: string | number): string => `  ${`${label}:`.padEnd(18)} ${value}`;

function exactSize(bytes: number): string {
  const readable = readableSize(bytes);
  return readable === `${bytes} B` ? readable : `${readable} (${bytes} B)`;
}

function sums(totals: Totals): string[] {
  return [
    field("Streams", totals.streams),
    field("Blocks", totals.blocks),
    field("Compressed size", exactSize(totals.compressedSize)),
    field("Uncompressed size", exactSize(totals.uncompressedSize)),
    field("Ratio", ratioOf(totals.compressedSize, totals.uncompressedSize)),
    field("Check", checkNames(totals, ", ")),
    field("Stream Padding", exactSize(totals.padding)),
  ];
}

function needs({ memusage, hasSizes, xzVersion }: Totals): string[] {
  const version = [1e7, 1e4, 10].map((place) => Math.floor(xzVersion / place) % 1000).join(".");
  return [
    field("Memory needed", mebibytes(memusage)),
    field("Sizes in headers", hasSizes ? "Yes" : "No"),
    field("Minimum XZ Utils version", version),
  ];
}

function extentColumns(sizeHeading: string): Column<XzExtent>[] {
  return [
    column("CompOffset", 15, (row) => row.compressedOffset),
    column("UncompOffset", 15, (row) => row.uncompressedOffset),
    column(sizeHeading, 15, (row) => row.compressedSize),
    column("UncompSize", 15, (row) => row.uncompressedSize),
    column("Ratio", 6, (row) => ratioOf(row.compressedSize, row.uncompressedSize)),
    column("Check", -10, (row) => checkName(row.checkId)),
  ];
}

function streamColumns(): Column<XzStream>[] {
  return [
    column("Stream", 10, (row) => row.number),
    column("Blocks", 9, (row) => row.blocks.length),
    ...extentColumns("CompSize"),
    column("Padding", 7, (row) => row.padding),
  ];
}

function headerColumns(blocks: readonly BlockFacts[]): Column<BlockFacts>[] {
  const detail = (heading: string, width: number, cell: Column<XzBlockDetails>["cell"]): Column<BlockFacts> =>
    column(heading, width, ({ details }) => (details ? cell(details) : ""));
  const checkWidth = blocks.reduce((most, { details }) => Math.max(most, 2 * (details?.checkValue.length ?? 0)), 8);
  return [
    detail("CheckVal", -checkWidth, checkValueOf),
    detail("Header", 7, (row) => row.headerSize),
    detail("Flags", -5, sizeFlagsOf),
    detail("CompSize", 15, (row) => row.compressedDataSize),
    detail("MemUsage", 11, (row) => mebibytes(row.memusage)),
    detail("Filters", -1, (row) => displayName(filterFlagsOf(row))),
  ];
}

function table<Row>(title: string, columns: Column<Row>[], rows: readonly Row[]): string[] {
  return rows.length === 0 ? [] : [`  ${title}:`, headingOf(columns), ...rows.map((row) => rowOf(columns, row))];
}

/** A paragraph for each file, with its Streams and Blocks. `fileCount` is unknown for a list of files. */
export function verboseStyle(hasHeaders: boolean, fileCount: number | undefined): Style {
  return {
    title: (name, number) => [
      ...(number === 1 ? [] : [""]),
      `${displayName(name)} (${fileCount === undefined ? number : `${number}/${fileCount}`})`,
    ],
    file(_, { streams, blocks, totals }) {
      const blockColumns: Column<BlockFacts>[] = [
        column("Stream", 10, (row) => row.streamNumber),
        column("Block", 9, (row) => row.numberInStream),
        ...extentColumns("TotalSize"),
        ...(hasHeaders ? headerColumns(blocks) : []),
      ];
      return [
        ...sums(totals),
        ...table("Streams", streamColumns(), streams),
        ...table("Blocks", blockColumns, blocks),
        ...(hasHeaders ? needs(totals) : []),
      ];
    },
    totals: (totals) =>
      totals.files > 1
        ? ["", "Totals:", field("Number of files", totals.files), ...sums(totals), ...(hasHeaders ? needs(totals) : [])]
        : [],
  };
}
