import { displayName } from "../io/names.js";
import { ratioOf, readableSize } from "../units.js";
import { checkNames } from "./cells.js";
import type { Totals } from "./facts.js";
import type { Style } from "./style.js";
import { type Column, column, headingOf, rowOf } from "./table.js";

const RULE_WIDTH = 79;

/** A line for each file. */
export function briefStyle(): Style {
  const columns: Column<Totals & { name: string }>[] = [
    column("Strms", 5, (row) => row.streams),
    column("Blocks", 7, (row) => row.blocks),
    column("Compressed", 12, (row) => readableSize(row.compressedSize)),
    column("Uncompressed", 12, (row) => readableSize(row.uncompressedSize)),
    column("Ratio", 6, (row) => ratioOf(row.compressedSize, row.uncompressedSize)),
    column("Check", -7, (row) => checkNames(row, ",")),
    column("Filename", -1, (row) => displayName(row.name)),
  ];
  return {
    file: (name, { totals }, isFirst) => [
      ...(isFirst ? [headingOf(columns)] : []),
      rowOf(columns, { ...totals, name }),
    ],
    totals: (totals) =>
      totals.files > 1 ? ["-".repeat(RULE_WIDTH), rowOf(columns, { ...totals, name: `${totals.files} files` })] : [],
  };
}
