import { NO_BYTES, viewOf } from "@xzkit/core";
import { CENTRAL_HEADER, damagedZip, Extra, IN_ZIP64, LOCAL_HEADER, uint64 } from "./records.js";

/** What a central or a local header says of an entry. */
export interface Header {
  /** The system that the attributes are of. */
  readonly host: number;
  /** The version of the format that its writer knew. Some readers choose the name's code page by it. */
  readonly writerVersion: number;
  /** The version of the format that a reader needs. */
  readonly version: number;
  readonly flags: number;
  readonly method: number;
  /** The date in the high half, and the time in the low. */
  readonly dosTime: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  /** The lowest bit says that the content is text. */
  readonly internalAttributes: number;
  readonly attributes: number;
  /** Where the local header is. */
  readonly offset: number;
  readonly name: Uint8Array;
  readonly extras: ReadonlyMap<number, Uint8Array>;
  readonly comment: Uint8Array;
}

const NO_EXTRAS: Header["extras"] = /* @__PURE__ */ new Map();

/** What does not make a whole field is padding. */
function readExtras(bytes: Uint8Array): Header["extras"] {
  if (bytes.length === 0) return NO_EXTRAS;
  const view = viewOf(bytes);
  const extras = new Map<number, Uint8Array>();
  for (let at = 0; at + 4 <= bytes.length; ) {
    const end = at + 4 + view.getUint16(at + 2, true);
    if (end <= bytes.length) extras.set(view.getUint16(at, true), bytes.subarray(at + 4, end));
    at = end;
  }
  return extras;
}

/** Zip64's field has those of the values that their own fields have no room for, in this order. */
function widened(values: number[], field: Uint8Array | undefined): number[] {
  if (!field) return values;
  let at = -8;
  return values.map((value) => {
    if (value !== IN_ZIP64) return value;
    at += 8;
    if (at + 8 > field.length) throw damagedZip("a Zip64 field is too short");
    return uint64(viewOf(field), at);
  });
}

/** Reads the central header at `at` of the directory, or with `localOffset` the local one that lies there in the file. */
export function readHeader(bytes: Uint8Array, view: DataView, at: number, localOffset?: number): Header {
  const isCentral = localOffset === undefined;
  // The fields that both have start here.
  const common = at + (isCentral ? 8 : 6);
  const nameAt = at + (isCentral ? CENTRAL_HEADER : LOCAL_HEADER).size;
  const extrasAt = nameAt + view.getUint16(common + 20, true);
  const commentAt = extrasAt + view.getUint16(common + 22, true);
  const end = commentAt + (isCentral ? view.getUint16(at + 32, true) : 0);
  if (end > bytes.length) throw damagedZip("a header reaches past the end of the directory");
  const extras = readExtras(bytes.subarray(extrasAt, commentAt));
  const stated = [
    view.getUint32(common + 16, true),
    view.getUint32(common + 12, true),
    localOffset ?? view.getUint32(at + 42, true),
  ];
  const [size = 0, packedSize = 0, offset = 0] = widened(stated, extras.get(Extra.zip64));
  return {
    host: isCentral ? view.getUint8(at + 5) : 0,
    writerVersion: isCentral ? view.getUint8(at + 4) : 0,
    version: view.getUint16(common - 2, true),
    flags: view.getUint16(common, true),
    method: view.getUint16(common + 2, true),
    dosTime: view.getUint32(common + 4, true),
    crc: view.getUint32(common + 8, true),
    packedSize,
    size,
    internalAttributes: isCentral ? view.getUint16(at + 36, true) : 0,
    attributes: isCentral ? view.getUint32(at + 38, true) : 0,
    offset,
    name: bytes.subarray(nameAt, extrasAt),
    extras,
    comment: end > commentAt ? bytes.subarray(commentAt, end) : NO_BYTES,
  };
}

/** The central directory, as far as it has been read. */
export interface Headers {
  /** Each entry's header, as a function that reads it. */
  readonly readers: (() => Header)[];
  /** Where the last entry's data must end. */
  readonly end: number;
  /** How far the entries are from where the directory states them. */
  readonly shift: number;
  readonly comment: Uint8Array | undefined;
}
