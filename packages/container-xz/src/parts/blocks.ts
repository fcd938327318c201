import {
  type BinaryInput,
  type Coder,
  type CompressOptions,
  chainMemusage,
  checkNamed,
  claimMemory,
  compress,
  createChainDecoder,
  type DecoderSettings,
  type DecompressOptions,
  decompress,
  defaultRegistry,
  type FilterChain,
  type FilterDict,
  isBlob,
  LzmaError,
  type RegistryOption,
  resolveChain,
  toBytes,
} from "@xzkit/core";
import { BlockDecoder } from "../decoder/block-decoder.js";
import * as format from "../format/block-header.js";
import { CHECK_CRC64, CHECK_ID_MAX, checkSizeOf } from "../format/check-ids.js";
import { chainOf, filterFlagsOf } from "../format/filter-flags.js";
import { INDEX_INDICATOR, type IndexRecord } from "../format/index-field.js";
import { openXzSync } from "../random-access/index.js";
import type { XzBlock } from "../random-access/types.js";
import { startOf, wholeNumber } from "./arguments.js";

/** What a Block Header holds. */
export interface BlockHeaderFields<Filters = FilterDict[]> {
  /** The chain, with the options that are stored. */
  filters: Filters;
  /** The size of the Compressed Data, if it is stated. */
  compressedSize?: number | undefined;
  /** The size of the data, if it is stated. */
  uncompressedSize?: number | undefined;
}

/** A whole Block, and its Record for the Index. */
export interface EncodedBlock extends IndexRecord {
  /** Its header, its Compressed Data, its padding and its Check. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** The options of {@link decodeBlock}. */
export interface BlockDecodingOptions
  extends Pick<DecompressOptions, "registry" | "memlimit" | "maxOutputSize" | "signal"> {
  /** The check of the Block's Stream, by name or by ID; `"crc64"` by default. */
  check?: string | number;
  /** Whether to skip the Check. */
  ignoreCheck?: boolean;
}

/** A Block Header. The Compressed Data that follows it is what `format: "raw"` makes with the same filters. */
export function encodeBlockHeader(
  fields: BlockHeaderFields<FilterChain>,
  { registry = defaultRegistry }: RegistryOption = {},
): Uint8Array {
  const { filters, compressedSize, uncompressedSize } = fields;
  wholeNumber("compressedSize", compressedSize ?? 1, 1);
  wholeNumber("uncompressedSize", uncompressedSize ?? 0);
  return format.encodeBlockHeader(filterFlagsOf(resolveChain(filters, registry)), { compressedSize, uncompressedSize });
}

function headerAt(input: BinaryInput): format.BlockHeader & { headerSize: number } {
  const [firstByte = 0] = startOf(input, 1, "the Block Header");
  if (firstByte === INDEX_INDICATOR)
    throw new LzmaError("FORMAT", "The input starts an Index, not a Block", { offset: 0 });
  const headerSize = format.blockHeaderSize(firstByte);
  return { ...format.decodeBlockHeader(startOf(input, headerSize, "the Block Header")), headerSize };
}

/** Verifies and reads the Block Header at the start of `input`. */
export function decodeBlockHeader(
  input: BinaryInput,
  { registry = defaultRegistry }: RegistryOption = {},
): BlockHeaderFields & {
  /** How many bytes the header takes. */
  headerSize: number;
} {
  const header = headerAt(input);
  return { ...header, filters: chainOf(header.filters, registry).map(({ dict }) => dict) };
}

async function bytesOf(input: BinaryInput | Blob): Promise<Uint8Array> {
  return toBytes(isBlob(input) ? await input.arrayBuffer() : input);
}

/** Compresses `input`, which is not empty, into one Block with both sizes in its header. */
export async function encodeBlock(
  input: BinaryInput | Blob,
  options?: Omit<CompressOptions, "format" | "blockSize">,
): Promise<EncodedBlock> {
  const blockSize = isBlob(input) ? input.size : toBytes(input).length;
  if (blockSize === 0) throw new LzmaError("USAGE", "A Block needs data; leave it out of the Stream");
  // Nothing is awaited before this, since the caller may reuse the options at once.
  const own = { ...options, format: "xz", blockSize };
  const stream = await compress(input, own);
  const [block] = openXzSync(stream, { registry: own.registry }).blocks as [XzBlock];
  const { compressedOffset: start, compressedSize, unpaddedSize, uncompressedSize } = block;
  return { bytes: stream.slice(start, start + compressedSize), unpaddedSize, uncompressedSize };
}

/** Decodes and verifies one whole Block. */
export async function decodeBlock(
  input: BinaryInput | Blob,
  options: BlockDecodingOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { check: key = CHECK_CRC64, ignoreCheck, registry = defaultRegistry, ...rest } = options;
  const bytes = await bytesOf(input);
  const { headerSize, ...header } = headerAt(bytes);
  const check =
    ignoreCheck && typeof key === "number" && Number.isInteger(key) && key >= 0 && key <= CHECK_ID_MAX
      ? undefined
      : checkNamed(registry, key);
  const chain = chainOf(header.filters, registry);
  const info = { ...header, number: 1, dataOffset: headerSize, checkSize: check?.size ?? checkSizeOf(Number(key)) };
  // As a format of its own, it has the limits, the pauses and the errors of any call.
  const create = (settings: DecoderSettings): Coder => {
    claimMemory(settings, "The Block", chainMemusage(chain, "decoder"));
    return new BlockDecoder(info, createChainDecoder(chain, settings), ignoreCheck ? undefined : check);
  };
  const withBlocks = registry.child().registerContainer({ name: "xz-block", decoder: { create } });
  return decompress(bytes.subarray(headerSize), { ...rest, format: "xz-block", registry: withBlocks });
}
