// Writes 7z archives from a description, valid or not. Whatever it describes, the CRCs of the headers come out right.
import { crc32 } from "node:zlib";
import { concat, utf8 } from "../../../test/support/data.js";

export const METHOD = {
  copy: 0x00,
  delta: 0x03,
  lzma2: 0x21,
  lzma: 0x03_0101,
  ppmd: 0x03_0401,
  x86: 0x0303_0103,
  bcj2: 0x0303_011b,
  deflate: 0x04_0108,
  bzip2: 0x04_0202,
  aes: 0x06f1_0701,
};

const little = (value, size) =>
  Array.from({ length: size }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n));

/** The format's number of one to nine bytes. */
export function number(value) {
  let extra = 0;
  while (extra < 8 && BigInt(value) >> BigInt(7 * (extra + 1)) > 0n) extra++;
  return [((0xff00 >> extra) & 0xff) | Number(BigInt(value) >> BigInt(8 * extra)), ...little(value, extra)];
}

function bits(flags) {
  const bytes = new Array(Math.ceil(flags.length / 8)).fill(0);
  for (const [index, flag] of flags.entries()) if (flag) bytes[index >> 3] |= 0x80 >> (index & 7);
  return bytes;
}

const isDefined = (value) => value !== undefined;
const presence = (values) => (values.every(isDefined) ? [1] : [0, ...bits(values.map(isDefined))]);
const valuesOf = (values, size) => values.filter(isDefined).flatMap((value) => little(value, size));
const digests = (crcs) => (crcs.some(isDefined) ? [0x0a, ...presence(crcs), ...valuesOf(crcs, 4)] : []);

function coderRecord({ method, properties, inputs = 1, outputs = 1 }) {
  const id = little(method, Math.ceil(method.toString(16).length / 2)).reverse();
  const isComplex = inputs !== 1 || outputs !== 1;
  return [
    id.length | (isComplex ? 0x10 : 0) | (properties ? 0x20 : 0),
    ...id,
    ...(isComplex ? [...number(inputs), ...number(outputs)] : []),
    ...(properties ? [...number(properties.length), ...properties] : []),
  ];
}

function folderRecord({ coders, bindPairs = [], packedInputs = [] }) {
  const bindings = [...bindPairs.flat(), ...packedInputs].flatMap(number);
  return [...number(coders.length), ...coders.flatMap(coderRecord), ...bindings];
}

/**
 * Describes a folder that holds these contents, which `pack` encodes for the one coder. The fields, to spread and alter:
 * `coders`, `bindPairs` of input and output, `packedInputs`, `packed`, `packedCrcs`, `sizes` of the coders' outputs, `crc`
 * and `substreams`.
 */
export function folderOf(contents, coder = { method: METHOD.copy }, pack = (data) => data) {
  const parts = contents.map((content) => (typeof content === "string" ? utf8(content) : content));
  const data = concat(...parts);
  const substreams = parts.map((part) => ({ size: part.length, crc: crc32(part) }));
  return { coders: [coder], packed: [pack(data)], sizes: [data.length], substreams };
}

function subStreamsInfo(folders) {
  const counts = folders.flatMap(({ substreams }) => number(substreams.length));
  const sizes = folders.flatMap(({ substreams }) => substreams.slice(0, -1).flatMap(({ size }) => number(size)));
  const unchecked = folders.flatMap(({ substreams, crc }) =>
    substreams.length === 1 && isDefined(crc) ? [] : substreams,
  );
  return [0x08, 0x0d, ...counts, 0x09, ...sizes, ...digests(unchecked.map(({ crc }) => crc)), 0];
}

/** A StreamsInfo record. It has no SubStreamsInfo if the folders have no `substreams`. */
export function streamsInfo(folders, position = 0) {
  const packed = folders.flatMap((folder) => folder.packed);
  const packedCrcs = folders.flatMap((folder) => folder.packed.map((_, index) => folder.packedCrcs?.[index]));
  return [
    [0x06, ...number(position), ...number(packed.length)],
    [0x09, ...packed.flatMap(({ length }) => number(length)), ...digests(packedCrcs), 0],
    [0x07, 0x0b, ...number(folders.length), 0, ...folders.flatMap(folderRecord)],
    [0x0c, ...folders.flatMap(({ sizes }) => sizes.flatMap(number)), ...digests(folders.map(({ crc }) => crc)), 0],
    folders.some(({ substreams }) => substreams) ? subStreamsInfo(folders) : [],
    [0],
  ].flat();
}

/**
 * A FilesInfo record. A file is a name, or has any of `name`, `attributes`, `mtime`, `atime` and `ctime` (in ticks),
 * `isAnti`, and `empty`, which is `"file"` or `"directory"`. Those that are not `empty` take the substreams in order.
 */
export function filesInfo(given) {
  const files = given.map((file) => (typeof file === "string" ? { name: file } : file));
  const empties = files.filter(({ empty }) => empty);
  const property = (id, isPresent, data) => (isPresent ? [id, ...number(data.length), ...data] : []);
  const flags = (id, list) => property(id, list.some(Boolean), bits(list));
  const column = (id, key, size) => {
    const values = files.map((file) => file[key]);
    return property(id, values.some(isDefined), [...presence(values), 0, ...valuesOf(values, size)]);
  };
  const names = Buffer.from(files.map(({ name = "" }) => `${name}\0`).join(""), "utf16le");
  return [
    [0x05, ...number(files.length)],
    flags(
      0x0e,
      files.map(({ empty }) => empty),
    ),
    flags(
      0x0f,
      empties.map(({ empty }) => empty === "file"),
    ),
    flags(
      0x10,
      empties.map(({ isAnti }) => isAnti),
    ),
    property(
      0x11,
      files.some(({ name }) => isDefined(name)),
      [0, ...names],
    ),
    column(0x12, "ctime", 8),
    column(0x13, "atime", 8),
    column(0x14, "mtime", 8),
    column(0x15, "attributes", 4),
    [0],
  ].flat();
}

export function headerOf({ folders = [], files }) {
  return concat([0x01], folders.length > 0 ? [0x04, ...streamsInfo(folders)] : [], filesInfo(files), [0]);
}

/** An archive of any bytes as its header and its packed streams. `claims` replaces the header's `offset` or `size`. */
export function seal(header, body = [], claims = {}) {
  const { offset = body.length, size = header.length } = claims;
  const fields = concat(little(offset, 8), little(size, 8), little(crc32(concat(header)), 4));
  return concat([0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c, 0, 4], little(crc32(fields), 4), fields, body, header);
}

/** As `seal`, for a header that is the data of a folder. */
export function sealPacked({ substreams, ...folder }, body = []) {
  const record = streamsInfo([{ crc: substreams[0].crc, ...folder }], body.length);
  return seal([0x17, ...record], concat(body, ...folder.packed));
}

/** A whole archive. `packHeader` makes a folder of the header's bytes. */
export function write7z({ folders = [], files, packHeader }) {
  const body = concat(...folders.flatMap(({ packed }) => packed));
  const header = headerOf({ folders, files });
  return packHeader ? sealPacked(packHeader(header), body) : seal(header, body);
}
