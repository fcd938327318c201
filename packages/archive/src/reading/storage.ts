import { formatId } from "@xzkit/core";
import type { Archive } from "../contract/archive.js";
import type { Block, Coding, PackedData } from "../contract/block.js";
import { IndexedArchive } from "./indexed-archive.js";

/** How an entry's content is kept in an archive with a directory. */
export interface EntryStorage {
  /** The names of its methods, in the order of packing. */
  readonly method: string;
  /** How many bytes it takes. Those of a solid block are all counted for its first entry. */
  readonly packedSize: number;
  /** Whether it needs a password. */
  readonly isEncrypted: boolean;
}

/** A coder or packed stream, and all that feeds it. */
function nodesOf(node: Coding | PackedData): (Coding | PackedData)[] {
  return [node, ...("method" in node ? node.inputs.flatMap(nodesOf) : [])];
}

export function storageOfBlock(block: Block): EntryStorage {
  const nodes = nodesOf(block.coding());
  const methods = nodes.flatMap((node) => ("method" in node ? node.method : []));
  return {
    method: [...new Set(methods.map(({ name, id }) => name ?? formatId(id)))].join("+"),
    packedSize: nodes.reduce((total, node) => total + ("method" in node ? 0 : node.size), 0),
    isEncrypted: methods.some(({ isCipher }) => isCipher),
  };
}

/** By the place of each entry, how its content is kept, if it has any. Empty for an archive without a directory. */
export function storageOf(archive: Archive): (EntryStorage | undefined)[] {
  if (!(archive instanceof IndexedArchive)) return [];
  const known = new Map<Block, EntryStorage>();
  return archive.parts.index.contents.map((content) => {
    if (!content) return undefined;
    const shared = known.get(content.block);
    const storage = shared ?? storageOfBlock(content.block);
    if (!shared) known.set(content.block, { ...storage, packedSize: 0 });
    return storage;
  });
}
