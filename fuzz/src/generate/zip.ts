// Writes ZIP archives field by field, with sizes, offsets and CRCs that are right unless the mutator strikes them.
import { createCipheriv, createHmac, pbkdf2Sync } from "node:crypto";
import { crc32, deflateRawSync } from "node:zlib";
import { wasm } from "../harness/product.js";
import { join, littleEndian } from "./bytes.js";
import { drawData } from "./data.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";
import type { Trait } from "./traits.js";

export const PASSWORD = "sesame";

const FLAGS = { encrypted: 1, marker: 2, descriptor: 8, utf8: 0x800 };
const LZMA_METHOD = 14;
const AES_METHOD = 99;
const IN_ZIP64 = 0xffff_ffff;

const METHODS: Record<number, (data: Uint8Array, hasMarker: boolean) => Uint8Array> = {
  0: (data) => data,
  8: (data) => deflateRawSync(data),
  12: (data) => wasm.compressSync(data, { format: "bz2", preset: 1 }),
  14: (data, end_marker) =>
    wasm.compressSync(data, { format: "zip-lzma", filters: [{ id: "lzma1", preset: 0, dict_size: 4096, end_marker }] }),
  95: (data) => wasm.compressSync(data, { filters: "lzma2:preset=0,dict=4096" }),
};

export interface ZipMember {
  name: string;
  content: Uint8Array;
  method: number;
  packed: Uint8Array;
  hasDescriptor: boolean;
  hasMarker: boolean;
  isZip64: boolean;
  /** The salt, and what it and the password give, if the member is encrypted. */
  aes?: { salt: Uint8Array; keys: Buffer };
}

export function drawZipMember(random: Random, index: number): ZipMember {
  const content = drawData(random, random.size(600));
  const method = random.pick([0, 0, 8, 8, 8, 12, 14, 95]);
  // A key takes as long as several cases.
  const salt = random.oneIn(24) ? random.bytes(16) : undefined;
  const hasDescriptor = random.oneIn(3);
  // 7-Zip does not tell the decoder a size that a descriptor states.
  const hasMarker = method === LZMA_METHOD && (hasDescriptor || random.oneIn(2));
  return {
    name: `${random.pick(["a", "dir/b", "é😀"])}${index}`,
    content,
    method,
    packed: METHODS[method]?.(content, hasMarker) ?? content,
    hasDescriptor,
    hasMarker,
    isZip64: random.oneIn(4),
    aes: salt && { salt, keys: pbkdf2Sync(PASSWORD, salt, 1000, 66, "sha1") },
  };
}

/** WinZip's AES-256: a little-endian counter from 1, then a MAC. The damage goes in first, so that it passes the MAC. */
function encrypt(packed: Uint8Array, { salt, keys }: NonNullable<ZipMember["aes"]>): Uint8Array {
  const counters = Array.from({ length: Math.ceil(packed.length / 16) }, (_, at) => littleEndian(at + 1, 16));
  const stream = createCipheriv("aes-256-ecb", keys.subarray(0, 32), null).update(join(...counters));
  const text = packed.map((byte, at) => byte ^ (stream[at] as number));
  const mac = createHmac("sha1", keys.subarray(32, 64)).update(text).digest();
  return join(salt, keys.subarray(64), text, mac.subarray(0, 10));
}

/** Adds to `traits` what the mutator has made of the directory. */
export function writeZip(
  members: readonly ZipMember[],
  isZip64: boolean,
  mutator: Mutator,
  traits: Trait[],
): Uint8Array {
  const field = (value: number, size: number, weight = 1): number[] =>
    littleEndian(mutator.big(value, 8 * size, weight), size);
  const mark = (a: number, b: number): Uint8Array => mutator.fixed([0x50, 0x4b, a, b], 0.3);
  const extra = (id: number, bytes: Uint8Array): Uint8Array => join(field(id, 2, 0.3), field(bytes.length, 2), bytes);
  const [body, directory]: [Uint8Array[], Uint8Array[]] = [[], []];

  for (const { name, content, method, hasDescriptor, aes, ...member } of members) {
    const offset = join(...body).length;
    const damaged = mutator.bytes(member.packed, 6);
    const data = aes ? mutator.bytes(encrypt(damaged, aes), 2) : damaged;
    const sizes = [content.length, data.length];
    const flags =
      FLAGS.utf8 |
      (hasDescriptor ? FLAGS.descriptor : 0) |
      (aes ? FLAGS.encrypted : 0) |
      (member.hasMarker ? FLAGS.marker : 0);
    /** The fields that both headers have, and the name and the extra fields that follow their others. */
    const describe = (isKnown: boolean, large: number[]): [Uint8Array, Uint8Array] => {
      const nameBytes = mutator.bytes(Buffer.from(name), 0.5);
      const extras = join(
        member.isZip64 ? extra(1, join(...large.map((value) => field(isKnown ? value : 0, 8)))) : [],
        aes ? extra(0x9901, join(field(1, 2), [0x41, 0x45], field(3, 1), field(method, 2))) : [],
      );
      const stated = sizes.toReversed().map((size) => field(member.isZip64 ? IN_ZIP64 : isKnown ? size : 0, 4, 2));
      const crc = field(isKnown ? crc32(content) : 0, 4);
      const kind = [
        field(63, 2, 0.3),
        field(flags, 2, 2),
        field(aes ? AES_METHOD : method, 2),
        field(0x5021_0000, 4, 0.3),
      ];
      return [
        join(...kind, crc, ...stated, field(nameBytes.length, 2), field(extras.length, 2)),
        join(nameBytes, extras),
      ];
    };
    const descriptor = (): Uint8Array =>
      join(
        mark(7, 8),
        field(crc32(content), 4),
        ...sizes.toReversed().map((size) => field(size, member.isZip64 ? 8 : 4)),
      );
    body.push(join(mark(3, 4), ...describe(!hasDescriptor, sizes), data, hasDescriptor ? descriptor() : []));

    const [fields, rest] = describe(true, [...sizes, offset]);
    const place = join(
      field(0, 2),
      field(0, 2),
      [0, 0],
      field(0x81a4_0000, 4),
      field(member.isZip64 ? IN_ZIP64 : offset, 4, 2),
    );
    directory.push(join(mark(1, 2), field(0x033f, 2, 0.3), fields, place, rest));
  }

  const entries = mutator.list(directory, 2);
  if (entries !== directory) traits.push("altered-directory");
  const [start, listing] = [join(...body).length, join(...entries)];
  const totals = (countSize: number, size: number): Uint8Array =>
    join(
      field(entries.length, countSize),
      field(entries.length, countSize),
      field(listing.length, size),
      field(start, size),
    );
  const large = (): Uint8Array =>
    join(
      join(mark(6, 6), field(44, 8), [45, 3, 45, 0], field(0, 8), totals(8, 8)),
      join(mark(6, 7), field(0, 4), field(start + listing.length, 8), field(1, 4)),
    );
  const end = join(mark(5, 6), field(0, 4), isZip64 ? Array(12).fill(255) : totals(2, 4), field(0, 2));
  return mutator.bytes(join(...body, listing, isZip64 ? large() : [], end), 4);
}
