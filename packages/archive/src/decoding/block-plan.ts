import { enforceMemlimit, formatId, LzmaError } from "@xzkit/core";
import { ChunkReader } from "../bytes/byte-reader.js";
import type { Chunks } from "../bytes/chunks.js";
import type { Block, Coding, PackedData } from "../contract/block.js";
import type { ReadContext } from "../contract/context.js";
import type { Method, MethodDecoder } from "../contract/method.js";
import { checkedChunks } from "./crc.js";
import { damagedData } from "./faults.js";
import { methodFor } from "./lookup.js";

const HELD_PACKED_SIZE = 1 << 20;

/** How to decode a block. Its chunks come to exactly its size, or fail. */
export interface BlockPlan {
  readonly memusage: number;
  readonly mayHaveWrongPassword: boolean;
  start(): Chunks;
}

/** One coder's output. The coder is held to its stated size, and must use all its inputs. */
async function* outputOf(name: string, decoder: MethodDecoder, inputs: ChunkReader[], size: number): Chunks {
  try {
    let left = size;
    for await (const chunk of decoder.decode(inputs)) {
      const { length } = chunk;
      if (length > 0 && left > 0) yield length > left ? chunk.subarray(0, left) : chunk;
      left -= length;
      if (left < 0) throw damagedData(name, `it holds more than its stated ${size} bytes`);
    }
    if (left > 0 && size !== Infinity) throw damagedData(name, `it holds ${size - left} of its stated ${size} bytes`);
    for (const input of inputs) {
      if (await input.fill())
        throw damagedData(name, `${input.left === Infinity ? "other" : input.left} bytes follow its end`);
      await input.finish();
    }
  } finally {
    for (const input of inputs) await input.close();
  }
}

/** Finds the coders of a tree. Nothing is prepared yet, so that no password is asked for a block that cannot be read. */
function findAll(coding: Coding, context: ReadContext, found: Map<Coding, Method>): Map<Coding, Method> {
  const method = methodFor(coding, context.registry);
  const { streams = 1 } = method;
  if (coding.inputs.length !== streams) {
    const fault = `${formatId(coding.method.id)} has ${coding.inputs.length} inputs in place of ${streams}`;
    throw new LzmaError("CORRUPT", `The header is damaged: the method ${fault}`);
  }
  found.set(coding, method);
  for (const input of coding.inputs) if ("method" in input) findAll(input, context, found);
  return found;
}

/** Earlier reads decide where a source's chunks end, and should not decide whether an entry comes before a wrong CRC. */
function packedChunks(packed: PackedData, { registry }: ReadContext): Chunks {
  return checkedChunks(packed.chunks(), packed, "Its packed data", registry, HELD_PACKED_SIZE);
}

/** Gets every coder of a block ready, or throws if one is not supported or they need too much memory. */
export async function planBlock(block: Block, context: ReadContext): Promise<BlockPlan> {
  const root = block.coding();
  const stages = new Map<Coding | PackedData, { name: string; decoder: MethodDecoder }>();
  for (const [coding, method] of findAll(root, context, new Map())) {
    const decoder = await method.prepare({ properties: coding.properties, size: coding.size, context });
    stages.set(coding, { name: method.name, decoder });
  }
  const decoders = Array.from(stages.values(), ({ decoder }) => decoder);
  const memusage = decoders.reduce((total, decoder) => total + (decoder.memusage ?? 0), 0);
  enforceMemlimit("Its block", "decoder", memusage, context.options.memlimit ?? Infinity);

  const chunksOf = (node: Coding | PackedData): Chunks => {
    if (!("method" in node)) return packedChunks(node, context);
    const { name, decoder } = stages.get(node) as { name: string; decoder: MethodDecoder };
    return outputOf(
      name,
      decoder,
      node.inputs.map((input) => new ChunkReader(chunksOf(input), input.size)),
      node.size,
    );
  };
  return {
    memusage,
    mayHaveWrongPassword: decoders.some((decoder) => decoder.mayHaveWrongPassword),
    start: () =>
      block.crc === undefined ? chunksOf(root) : checkedChunks(chunksOf(root), block, "Its block", context.registry),
  };
}

/** What feeds a coder, for one that runs elsewhere. */
export async function inputChunks(input: Coding | PackedData, context: ReadContext): Promise<Chunks> {
  if (!("method" in input)) return packedChunks(input, context);
  return (await planBlock({ size: input.size, coding: () => input }, context)).start();
}
