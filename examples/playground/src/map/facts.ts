import { formatFilters, type XzBlock, type XzFile } from "xzkit";
import { registry } from "../registry.js";
import { count, digits, messageOf, share, sizeText } from "../text.js";

/** A name and its value. */
export type Fact = [name: string, value: string];

/** The file in one line. */
export function summaryOf({ streams, blocks, size, compressedSize }: XzFile): string {
  const parts = `${count(streams.length, "Stream")}, ${count(blocks.length, "Block")}`;
  return `${parts}: ${sizeText(size)} in ${sizeText(compressedSize)}${share(compressedSize, size)}`;
}

async function headerFacts(file: XzFile, block: XzBlock): Promise<Fact[]> {
  try {
    const { filters, memusage } = await file.blockDetails(block);
    return [
      ["Filters", formatFilters(filters, { registry })],
      ["Memory", `${sizeText(memusage)} to decode`],
    ];
  } catch (error) {
    return [["Error", messageOf(error)]];
  }
}

/** What the Index and the Block Header say of a Block. */
export async function factsOf(file: XzFile, block: XzBlock): Promise<Fact[]> {
  const { number, streamNumber, compressedSize, uncompressedSize } = block;
  const stream = file.streams[streamNumber - 1];
  const check = stream?.check ?? `ID ${block.checkId}`;
  const padding = stream?.padding ? `, then ${count(stream.padding, "byte")} of padding` : "";
  const ratio = share(compressedSize, uncompressedSize);
  return [
    ["Block", `${digits(number)} of ${digits(file.blocks.length)}`],
    ["Stream", `${digits(streamNumber)} of ${digits(file.streams.length)}, check ${check}${padding}`],
    ["Data", `${count(uncompressedSize, "byte")} at ${digits(block.uncompressedOffset)}`],
    ["File", `${count(compressedSize, "byte")} at ${digits(block.compressedOffset)}${ratio}`],
    ...(await headerFacts(file, block)),
  ];
}
