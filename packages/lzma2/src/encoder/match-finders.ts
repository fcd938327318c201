// All that the host knows of the match finders. The kernel's side is assembly/finder/structures.ts.
import { MF_BT2, MF_BT3, MF_BT4, MF_HC3, MF_HC4 } from "../constants.js";
import type { MatchFinder } from "../options.js";

/** How the positions with one hash are kept. It is plain data, since it travels to workers. */
export interface Structure {
  /** The kernel's number for it. */
  code: number;
  /** The bytes for each hash, and for each position. */
  headSize: number;
  linkSize: number;
  /** The ratio of positions to hashes, as a power of two. */
  fewerBits: number;
  /** The default depth is `baseDepth + (niceLength >> depthShift)`. */
  baseDepth: number;
  depthShift: number;
  /** Whether whole batches are searched before the parser starts, which another thread can do. Else the parser asks. */
  searchesAhead: boolean;
  /** Whether heads and links are addresses in the window, and not positions in the data. */
  holdsAddresses: boolean;
}

const TREES: Structure = {
  code: 0,
  headSize: 4,
  linkSize: 8,
  fewerBits: 2,
  baseDepth: 16,
  depthShift: 1,
  searchesAhead: true,
  holdsAddresses: true,
};
const CHAINS: Structure = {
  code: 1,
  headSize: 4,
  linkSize: 4,
  fewerBits: 2,
  baseDepth: 4,
  depthShift: 2,
  searchesAhead: false,
  holdsAddresses: true,
};
const ROWS: Structure = {
  code: 2,
  headSize: 32,
  linkSize: 0,
  fewerBits: 4,
  baseDepth: 4,
  depthShift: 2,
  searchesAhead: false,
  holdsAddresses: false,
};

/** `constant` is Python's number for a finder that it has. */
export const MATCH_FINDERS: Record<MatchFinder, { structure: Structure; hashedBytes: number; constant?: number }> = {
  hc3: { structure: CHAINS, hashedBytes: 3, constant: MF_HC3 },
  hc4: { structure: CHAINS, hashedBytes: 4, constant: MF_HC4 },
  hc5: { structure: CHAINS, hashedBytes: 5 },
  hr5: { structure: ROWS, hashedBytes: 5 },
  hr6: { structure: ROWS, hashedBytes: 6 },
  bt2: { structure: TREES, hashedBytes: 2, constant: MF_BT2 },
  bt3: { structure: TREES, hashedBytes: 3, constant: MF_BT3 },
  bt4: { structure: TREES, hashedBytes: 4, constant: MF_BT4 },
  bt5: { structure: TREES, hashedBytes: 5 },
};
