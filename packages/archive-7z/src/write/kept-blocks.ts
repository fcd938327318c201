import type { Block, Coding, Content, Member, PackedData, PreviousArchive } from "@xzkit/archive";
import { type FolderRecord, newFolder } from "./records.js";
import { type Socket, type Stream, stored } from "./streams.js";

/** A block of the previous archive that has lost no entry, with its members in order. */
export type KeptBlocks = Map<Block, { member: Member; content: Content }[]>;

/** Parts the members whose blocks can be copied from those that must be compressed. */
export function findKeptBlocks(
  members: readonly Member[],
  previous: PreviousArchive | undefined,
): [KeptBlocks, Member[]] {
  const contents = previous?.index.contents ?? [];
  const byPlace = new Map(members.map((member) => [member.place, member]));
  const broken = new Set(contents.filter((_, place) => !byPlace.has(place)).map((content) => content?.block));
  const kept: KeptBlocks = new Map();
  const others = members.filter((member) => {
    const content = contents[member.place ?? -1];
    if (!content || broken.has(content.block)) return true;
    if (!kept.has(content.block)) kept.set(content.block, []);
    kept.get(content.block)?.push({ member, content });
    return false;
  });
  return [kept, others];
}

function* copiedStreams(node: Coding | PackedData, socket: Socket, folder: FolderRecord): Generator<Stream, void> {
  if (!("method" in node)) return yield { ...stored(socket, node.chunks()), folder, isEncrypted: false };
  const [owner, index] = socket;
  const coder = { id: node.method.id, properties: node.properties, size: node.size, inputs: [] };
  owner.inputs[index] = coder;
  // BCJ2's streams keep 7-Zip's order.
  for (const at of node.inputs.length === 4 ? [0, 3, 1, 2] : node.inputs.keys()) {
    yield* copiedStreams(node.inputs[at] as Coding | PackedData, [coder, at], folder);
  }
}

/** The record of a block that is copied as it is, and its packed streams. */
export function copyOf(block: Block, contents: readonly Content[]): [FolderRecord, Iterable<Stream>] {
  const folder = { ...newFolder(), crc: block.crc, substreams: contents.map(({ size, crc }) => ({ size, crc })) };
  return [folder, copiedStreams(block.coding(), [folder, 0], folder)];
}
