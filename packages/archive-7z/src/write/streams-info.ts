import { HAS_PROPERTIES, IS_COMPLEX } from "../header/coder-graph.js";
import type { HeaderWriter } from "./header-writer.js";
import type { CoderRecord, FolderRecord, PackedRecord } from "./records.js";

const isCoder = (node: CoderRecord | PackedRecord): node is CoderRecord => "inputs" in node;

/** In 7-Zip's order, which is the only one that some readers know: a coder after those that feed it, last input first. */
function codersOf({ inputs }: Pick<CoderRecord, "inputs">): CoderRecord[] {
  return inputs
    .filter(isCoder)
    .reverse()
    .flatMap((coder) => [...codersOf(coder), coder]);
}

function writeCoder(header: HeaderWriter, { id, properties, inputs }: CoderRecord): void {
  const idSize = Math.ceil(id.toString(16).length / 2);
  header.byte(idSize | (inputs.length > 1 ? IS_COMPLEX : 0) | (properties.length > 0 ? HAS_PROPERTIES : 0));
  for (let at = idSize - 1; at >= 0; at--) header.byte(Number((id >> BigInt(8 * at)) & 0xffn));
  if (inputs.length > 1) {
    header.number(inputs.length);
    header.number(1);
  }
  if (properties.length === 0) return;
  header.number(properties.length);
  header.bytes(properties);
}

function writeFolder(header: HeaderWriter, folder: FolderRecord): void {
  const coders = codersOf(folder);
  const inputs = coders.flatMap((coder) => coder.inputs);
  header.number(coders.length);
  for (const coder of coders) writeCoder(header, coder);
  for (const [output, coder] of coders.slice(0, -1).entries()) {
    header.number(inputs.indexOf(coder));
    header.number(output);
  }
  if (folder.packed.length > 1) for (const packed of folder.packed) header.number(inputs.indexOf(packed));
}

function writeSubstreams(header: HeaderWriter, folders: readonly FolderRecord[]): void {
  header.ids("subStreamsInfo");
  if (folders.some(({ substreams }) => substreams.length !== 1)) {
    header.ids("numUnpackStream");
    for (const { substreams } of folders) header.number(substreams.length);
    header.ids("size");
    for (const { substreams } of folders) for (const { size } of substreams.slice(0, -1)) header.number(size);
  }
  header.digests(folders.flatMap(({ substreams }) => substreams.map(({ crc }) => crc)));
  header.ids("end");
}

/** Writes a StreamsInfo record, for folders whose packed streams start `offset` bytes after the start header. */
export function writeStreamsInfo(header: HeaderWriter, folders: readonly FolderRecord[], offset: number): void {
  const packed = folders.flatMap((folder) => folder.packed);
  header.ids("packInfo");
  header.number(offset);
  header.number(packed.length);
  header.ids("size");
  for (const { size } of packed) header.number(size);
  header.ids("end", "unpackInfo", "folder");
  header.number(folders.length);
  // They follow here, and not in another stream.
  header.byte(0);
  for (const folder of folders) writeFolder(header, folder);
  header.ids("codersUnpackSize");
  for (const folder of folders) for (const { size } of codersOf(folder)) header.number(size);
  header.digests(folders.map(({ crc }) => crc));
  header.ids("end");
  if (folders.some(({ substreams }) => substreams.length > 0)) writeSubstreams(header, folders);
  header.ids("end");
}
