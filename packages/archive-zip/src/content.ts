import type { Coding, Content, MethodCall, PackedData, RandomInput } from "@xzkit/archive";
import { type LzmaError, NO_BYTES, viewOf } from "@xzkit/core";
import type { Header } from "./header.js";
import { AES_METHOD, damagedZip, Extra, Flag, isRecord, LOCAL_HEADER, STORE } from "./records.js";

/** What messages call the methods. Which can be decoded is for the registry to say. */
const METHOD_NAMES: Readonly<Record<number, string>> = {
  0: "Store",
  1: "Shrink",
  2: "Reduce",
  3: "Reduce",
  4: "Reduce",
  5: "Reduce",
  6: "Implode",
  8: "Deflate",
  9: "Deflate64",
  12: "BZip2",
  14: "LZMA",
  20: "zstd",
  93: "zstd",
  95: "xz",
  96: "JPEG",
  97: "WavPack",
  98: "PPMd variant I",
  99: "AES",
};
const BZIP2 = 12;
/** PKWARE's two kinds of encryption have no numbers among the methods, so they have a table of their own. */
export const ZIP_CRYPTO: MethodCall = { format: "zip-cipher", id: 0n, name: "ZipCrypto", isCipher: true };
const STRONG_ENCRYPTION: MethodCall = { format: "zip-cipher", id: 1n, name: "strong encryption", isCipher: true };
const ZIP_CRYPTO_OVERHEAD = 12;
/** Twice that of xz, which has the largest. */
const MAX_EMPTY_STREAM_SIZE = 64;

export function methodCallOf(method: number): MethodCall {
  return {
    format: "zip",
    id: BigInt(method),
    name: METHOD_NAMES[method],
    isConcatenated: method === BZIP2,
    isCipher: method === AES_METHOD,
  };
}

/** The salt, two bytes that check the password, and ten that authenticate the data. */
export function aesOverhead(strength: number): number {
  return 4 + 4 * strength + 2 + 10;
}

/** AES stands in the header's place for the method, and has the real one in its field. Its second version has no CRC. */
export function packingOf({ method, crc, extras }: Header): {
  method: number;
  crc: number | undefined;
  strength?: number;
} {
  const field = method === AES_METHOD ? extras.get(Extra.aes) : undefined;
  if (!field || field.length < 7) return { method, crc };
  const view = viewOf(field);
  return {
    method: view.getUint16(5, true),
    crc: view.getUint16(0, true) === 2 ? undefined : crc,
    strength: view.getUint8(4),
  };
}

/** The data follows the local header, and must end by `limit`, where the next entry starts. */
export async function dataStartOf(input: RandomInput, { offset, packedSize }: Header, limit: number): Promise<number> {
  const view = viewOf(await input.read(offset, LOCAL_HEADER.size));
  if (!isRecord(view, 0, LOCAL_HEADER)) throw damagedZip("an entry is not where the directory says");
  const start = offset + LOCAL_HEADER.size + view.getUint16(26, true) + view.getUint16(28, true);
  if (start + packedSize > limit) throw overlap();
  return start;
}

async function* dataOf(input: RandomInput, header: Header, limit: number): AsyncGenerator<Uint8Array, void> {
  yield* input.chunks(await dataStartOf(input, header, limit), header.packedSize);
}

/** Whether an entry has more data than an empty one would. Unlike a CRC, that shows under WinZip's AES too. */
export function holdsContent(header: Header): boolean {
  const { method, strength } = packingOf(header);
  if (strength === undefined) return method === STORE && !(header.flags & Flag.encrypted) && header.packedSize > 0;
  return header.packedSize - aesOverhead(strength) > (method === STORE ? 0 : MAX_EMPTY_STREAM_SIZE);
}

export function overlap(): LzmaError {
  return damagedZip("an entry's data overlaps what follows it");
}

function decrypted(header: Header, packed: PackedData): Coding {
  const { flags, crc, dosTime } = header;
  if (flags & Flag.stronglyEncrypted) {
    const properties = new Uint8Array(12);
    viewOf(properties).setUint32(0, crc, true);
    viewOf(properties).setBigUint64(4, BigInt(header.size), true);
    return { method: STRONG_ENCRYPTION, properties, size: Infinity, inputs: [packed] };
  }
  const { strength } = packingOf(header);
  const size = packed.size - (strength === undefined ? ZIP_CRYPTO_OVERHEAD : aesOverhead(strength));
  if (size < 0) throw damagedZip("an entry is too short to be encrypted");
  if (strength !== undefined)
    return { method: methodCallOf(AES_METHOD), properties: Uint8Array.of(strength), size, inputs: [packed] };
  // The byte by which a password is checked. A writer that streams does not know the CRC yet, and takes the time.
  const check = flags & Flag.hasDescriptor ? dosTime >>> 8 : crc >>> 24;
  return { method: ZIP_CRYPTO, properties: Uint8Array.of(check), size, inputs: [packed] };
}

/** Each entry is a block of its own. `header` reads its header again, as objects for all would take much room. */
export function contentOf(
  input: RandomInput,
  { size, crc }: { size: number; crc?: number },
  header: () => Header,
  limit: number,
): Content {
  const coding = (): Coding => {
    const stored = header();
    const { packedSize, flags } = stored;
    const packed = { size: packedSize, chunks: () => dataOf(input, stored, limit) };
    const inputs = [flags & Flag.encrypted ? decrypted(stored, packed) : packed];
    return { method: methodCallOf(packingOf(stored).method), properties: NO_BYTES, size, inputs };
  };
  return { block: { size, coding }, offset: 0, size, crc };
}
