// Writes ZIP archives field by field, with sizes, offsets and CRCs that are right unless the mutator strikes them.
import { crc32, deflateRawSync } from "node:zlib";
import { wasm } from "../harness/product.js";
import { join, littleEndian } from "./bytes.js";
import { drawData } from "./data.js";
import { deflate64 } from "./deflate64.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";
import type { Trait } from "./traits.js";
import { drawZipCipher, type ZipCipher } from "./zip-ciphers.js";

const FLAGS = { marker: 2, descriptor: 8, utf8: 0x800 };
const LZMA_METHOD = 14;
const TIME = 0x5021_6000;
const IN_ZIP64 = 0xffff_ffff;

const METHODS: Record<number, (data: Uint8Array, hasMarker: boolean) => Uint8Array> = {
  0: (data) => data,
  8: (data) => deflateRawSync(data),
  9: deflate64,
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
  cipher?: ZipCipher;
}

export function drawZipMember(random: Random, index: number): ZipMember {
  const content = drawData(random, random.size(600));
  const method = random.pick([0, 0, 8, 8, 8, 9, 12, 14, 95]);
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
    cipher: drawZipCipher(random, {
      content,
      method,
      check: hasDescriptor ? (TIME >> 8) & 255 : crc32(content) >>> 24,
    }),
  };
}

/** Adds to `traits` what the mutator has made of the directory. The offsets count from `origin`. */
export function writeZip(
  members: readonly ZipMember[],
  isZip64: boolean,
  mutator: Mutator,
  traits: Trait[],
  origin = 0,
): Uint8Array {
  const field = (value: number, size: number, weight = 1): number[] =>
    littleEndian(mutator.big(value, 8 * size, weight), size);
  const mark = (a: number, b: number): Uint8Array => mutator.fixed([0x50, 0x4b, a, b], 0.3);
  const extra = (id: number, bytes: Uint8Array): Uint8Array => join(field(id, 2, 0.3), field(bytes.length, 2), bytes);
  const [body, directory]: [Uint8Array[], Uint8Array[]] = [[], []];

  for (const { name, content, method, hasDescriptor, cipher, ...member } of members) {
    const offset = origin + join(...body).length;
    const damaged = mutator.bytes(member.packed, 6);
    const data = cipher ? mutator.bytes(cipher.encrypt(damaged, mutator), 2) : damaged;
    const sizes = [content.length, data.length];
    const flags =
      FLAGS.utf8 |
      (hasDescriptor ? FLAGS.descriptor : 0) |
      (cipher?.flags ?? 0) |
      (member.hasMarker ? FLAGS.marker : 0);
    /** The fields that both headers have, and the name and the extra fields that follow their others. */
    const describe = (isKnown: boolean, large: number[]): [Uint8Array, Uint8Array] => {
      const nameBytes = mutator.bytes(Buffer.from(name), 0.5);
      if (Buffer.from(nameBytes).includes("/\0")) traits.push("nul-after-slash");
      const extras = join(
        member.isZip64 ? extra(1, join(...large.map((value) => field(isKnown ? value : 0, 8)))) : [],
        cipher?.extra
          ? extra(cipher.extra.id, join(...cipher.extra.fields.map(([value, size]) => field(value, size))))
          : [],
      );
      const stated = sizes.toReversed().map((size) => field(member.isZip64 ? IN_ZIP64 : isKnown ? size : 0, 4, 2));
      const crc = field(isKnown ? crc32(content) : 0, 4);
      const kind = [field(63, 2, 0.3), field(flags, 2, 2), field(cipher?.method ?? method, 2), field(TIME, 4, 0.3)];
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
  const [start, listing] = [origin + join(...body).length, join(...entries)];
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
