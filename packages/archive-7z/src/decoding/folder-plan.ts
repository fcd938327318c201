import { enforceMemlimit, LzmaError } from "@xzkit/core";
import type { CoderNode } from "../header/coder-graph.js";
import type { PackedStream } from "../header/start-header.js";
import type { Folder } from "../header/streams-info.js";
import type { Session } from "../session.js";
import { AES } from "./method-ids.js";
import { type Stage, stageOf } from "./methods.js";
import { type Chunks, checked, Feed, packedChunks } from "./stream.js";

/** How to decode a folder. */
export interface FolderPlan {
  readonly memusage: number;
  start(): Chunks;
}

/** Finds every coder of a folder, or throws if one is not supported or they need too much memory. */
export function planFolder(folder: Folder, session: Session): FolderPlan {
  const { graph, sizes } = folder.layout();
  if (graph.coders.some(({ method }) => method === AES)) {
    throw new LzmaError("UNSUPPORTED", "It is encrypted with a password (AES-256), and decryption is not supported");
  }
  const stages = graph.coders.map((coder) => stageOf(coder, sizes[coder.index] as number, session));
  const memusage = stages.reduce((total, stage) => total + stage.memusage, 0);
  enforceMemlimit("Its block", "decoder", memusage, session.options.memlimit ?? Infinity);

  const outputOf = ({ index, inputs }: CoderNode): Chunks => (stages[index] as Stage).start(inputs.map(feedOf));
  const feedOf = (input: CoderNode | number): Feed => {
    if (typeof input !== "number") return new Feed(outputOf(input), sizes[input.index] as number);
    const packed = folder.packed[input] as PackedStream;
    return new Feed(packedChunks(packed, "Its packed data", session), packed.size);
  };
  const { crc } = folder;
  return {
    memusage,
    start: () => (crc === undefined ? outputOf(graph.root) : checked(outputOf(graph.root), crc, "Its block", session)),
  };
}
