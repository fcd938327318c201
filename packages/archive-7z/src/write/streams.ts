import {
  dictionarySizeOf,
  fittedTo,
  methodEncoder,
  type PartToPack,
  packParts,
  type WriteContext,
} from "@xzkit/archive";
import {
  type ChunkSource,
  compressChunks,
  type FilterDict,
  type Link,
  NO_BYTES,
  propertiesOf,
  resolveChain,
} from "@xzkit/core";
import { idIn7z, type Plan } from "./plan.js";
import type { CoderRecord, FolderRecord } from "./records.js";
import type { SolidBlock } from "./solid-blocks.js";

const COPY = 0n;
const BCJ2 = 0x0303_011bn;
const AES = 0x06f1_0701n;
/** LZMA2 ends in a null byte. Without it, another stream can follow as a further chunk. */
const LZMA2_END_SIZE = 1;
const MIN_PIECE_SIZE = 8 << 20;
const MAX_PIECE_SIZE = 256 << 20;
/** The header has the size, and 7-Zip takes PPMd's end marker for damage. */
const WITH_OPTIONAL_END = ["lzma1", "ppmd"];
/** Targets are four bytes each, and say little about the next. */
const TARGETS: FilterDict = { id: "lzma1", preset: "6e", dict_size: 1 << 20, lc: 0, lp: 2, pb: 2 };

/** Which input of a coder, or of the folder, is meant. */
export type Socket = readonly [owner: Pick<CoderRecord, "inputs">, index: number];

/** One packed stream of a folder. */
export interface Stream extends PartToPack {
  readonly folder: FolderRecord;
  readonly socket: Socket;
  readonly isEncrypted: boolean;
}

type Data = AsyncIterable<Uint8Array>;

/** Adds a coder's record, which learns its size as `data` goes into its encoder. */
function addCoder(
  [owner, index]: Socket,
  id: bigint,
  properties: Uint8Array,
  data: ChunkSource<Uint8Array>,
): [CoderRecord, Data] {
  const coder = { id, properties, size: 0, inputs: [] };
  owner.inputs[index] = coder;
  return [coder, counted(data, coder)];
}

async function* counted(data: ChunkSource<Uint8Array>, record: { size: number }): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of data) {
    record.size += chunk.length;
    yield chunk;
  }
}

/** The data of a compressor, with a record of that at `socket`. */
export function compressed(
  socket: Socket,
  input: ChunkSource<Uint8Array>,
  { compressor, chunkSize }: Pick<Plan, "compressor" | "chunkSize">,
  { registry }: WriteContext,
): PartToPack & { socket: Socket } {
  const [coder, data] = addCoder(socket, idIn7z(compressor), NO_BYTES, input);
  const ending = WITH_OPTIONAL_END.includes(compressor.filter.name) ? { end_marker: false } : {};
  return {
    socket: [coder, 0],
    data,
    pieceSize: chunkSize ?? Math.min(MAX_PIECE_SIZE, Math.max(MIN_PIECE_SIZE, dictionarySizeOf(compressor))),
    jointSize: chunkSize === undefined ? undefined : LZMA2_END_SIZE,
    packing(size) {
      const filters = [{ ...fittedTo(Math.min(size, chunkSize ?? size), compressor), ...ending }];
      coder.properties = propertiesOf(resolveChain(filters, registry)[0] as Link);
      return coder.id === COPY ? undefined : { format: "raw", filters };
    },
  };
}

/** Data that goes into the archive as it is. */
export function stored(socket: Socket, input: ChunkSource<Uint8Array>): PartToPack & { socket: Socket } {
  return { socket, data: counted(input, { size: 0 }), packing: () => undefined };
}

async function* bcj2Streams(
  block: SolidBlock,
  plan: Plan,
  context: WriteContext,
): AsyncGenerator<PartToPack & { socket: Socket }, void> {
  const encoder = await methodEncoder("BCJ2", { context, entrySizes: block.entrySizes });
  const [coder, data] = addCoder([block.folder, 0], BCJ2, encoder.properties, block.data);
  yield compressed([coder, 0], encoder.encode(data), plan, context);
  const [calls = [], jumps = [], flags = []] = encoder.furtherStreams?.() ?? [];
  const targets = { compressor: resolveChain([TARGETS], context.registry)[0] as Link, chunkSize: undefined };
  // In 7-Zip's order, which is the only one that some readers know.
  yield stored([coder, 3], flags);
  yield compressed([coder, 1], calls, targets, context);
  yield compressed([coder, 2], jumps, targets, context);
}

/** The transforms run here, across the bounds of chunks, and only the compressor runs on the workers. */
function filteredStream(
  block: SolidBlock,
  transforms: readonly FilterDict[],
  plan: Plan,
  context: WriteContext,
): PartToPack & { socket: Socket } {
  const { registry, options } = context;
  let socket: Socket = [block.folder, 0];
  let { data } = block;
  for (const transform of transforms) {
    const filters = [transform, { id: "copy" }];
    const link = resolveChain(filters, registry)[0] as Link;
    const [coder, input] = addCoder(socket, idIn7z(link), propertiesOf(link), data);
    data = compressChunks(input, { format: "raw", filters, registry, signal: options.signal });
    socket = [coder, 0];
  }
  return compressed(socket, data, plan, context);
}

export async function* streamsOf(block: SolidBlock, plan: Plan, context: WriteContext): AsyncGenerator<Stream, void> {
  const { folder, transform } = block;
  const parts =
    transform === "bcj2" ? bcj2Streams(block, plan, context) : [filteredStream(block, transform, plan, context)];
  for await (const part of parts) yield { ...part, folder, isEncrypted: context.options.password !== undefined };
}

/** Compresses and encrypts streams, and completes their folders' records. `work` is the context that hears of progress. */
export async function* packStreams(
  streams: ChunkSource<Stream>,
  context: WriteContext,
  work = context,
): AsyncGenerator<Uint8Array, void> {
  for await (const { part, packed } of packParts(streams, work)) {
    let { socket } = part;
    let data = packed;
    if (part.isEncrypted) {
      const cipher = await methodEncoder("AES", { context, entrySizes: [] });
      const [coder, plain] = addCoder(socket, AES, cipher.properties, packed);
      data = cipher.encode(plain);
      socket = [coder, 0];
    }
    const record = { size: 0 };
    const [owner, index] = socket;
    owner.inputs[index] = record;
    part.folder.packed.push(record);
    yield* counted(data, record);
  }
}
