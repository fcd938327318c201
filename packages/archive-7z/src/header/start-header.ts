import { describeForeignFormat, formatSize, LzmaError, startsWith, viewOf } from "@xzkit/core";
import { enforceHeaderLimit, quoted } from "@xzkit/core/archive";
import { type Session, verifyCrc } from "../session.js";
import { safeSize } from "./reader.js";

/** A range of the archive. */
export interface PackedStream {
  readonly offset: number;
  readonly size: number;
  readonly crc: number | undefined;
}

export const START_HEADER_SIZE = 32;
const SIGNATURE = /* @__PURE__ */ Uint8Array.of(0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c);
const CRC_AT = 8;
const FIELDS_AT = 12;
const VOLUME_NAME = /\.\d{3,}$/;
const JOIN_ADVICE = "Split archives are not supported: join the volumes into one file, in order, and open that";

function split(finding: string): LzmaError {
  return new LzmaError("UNSUPPORTED", `${finding}. ${JOIN_ADVICE}`);
}

/** Volumes are plain slices of an archive, so only its name tells a later one from other data. */
function notAnArchive(head: Uint8Array, name: string | undefined): LzmaError {
  const likeness = describeForeignFormat(head);
  if (!likeness && name && VOLUME_NAME.test(name) && !/\.0*1$/.test(name)) {
    return split(`${quoted(name)} is a later volume of a split archive`);
  }
  const doubt = name ? "" : ", or is a later volume of a split one";
  return new LzmaError("FORMAT", `The data is not a 7z archive${likeness || doubt}`, { offset: 0 });
}

/** A first volume is an archive cut short. Without a name to go by, a size in whole KiB is the sign of one. */
function cutShort(size: number, needed: number, name: string | undefined): LzmaError {
  const extent = `it has ${size} of ${needed} bytes`;
  if (name && VOLUME_NAME.test(name)) return split(`${quoted(name)} is the first volume of a split archive: ${extent}`);
  if (!name && size % 1024 === 0) {
    return split(
      `The data ends at exactly ${formatSize(size)}, so it is the first volume of a split archive, or else is cut short: ${extent}`,
    );
  }
  const doubt = name ? "" : ", or is the first volume of a split archive";
  return new LzmaError("TRUNCATED", `The 7z archive is cut short${doubt}: ${extent}`, { offset: size });
}

/** Reads the first 32 bytes, which say where the header is. `name` is the file's, if that is known. */
export async function readStartHeader(session: Session, name: string | undefined): Promise<PackedStream> {
  const { sourceSize } = session;
  if (sourceSize === 0) throw new LzmaError("TRUNCATED", "The data is empty, so it is no 7z archive", { offset: 0 });
  const head = await session.readSome(0, START_HEADER_SIZE);
  if (startsWith(head, SIGNATURE) === false) throw notAnArchive(head, name);
  if (head.length < START_HEADER_SIZE) {
    throw new LzmaError("TRUNCATED", "The 7z archive is cut short within its start header", { offset: head.length });
  }
  const [major, minor] = head.subarray(SIGNATURE.length);
  if (major !== 0) throw new LzmaError("UNSUPPORTED", `Version ${major}.${minor} of the 7z format is not supported`);
  // A writer fills these in last.
  if (head.subarray(CRC_AT).every((byte) => byte === 0)) {
    throw new LzmaError("TRUNCATED", "The 7z archive is unfinished: its writer was stopped, or is still at work");
  }

  const view = viewOf(head);
  const hasher = session.startCrc();
  hasher.update(head.subarray(FIELDS_AT));
  verifyCrc(hasher, view.getUint32(CRC_AT, true), "The 7z start header");
  const offset = START_HEADER_SIZE + Number(view.getBigUint64(FIELDS_AT, true));
  const size = Number(view.getBigUint64(FIELDS_AT + 8, true));
  if (safeSize(offset + size) > sourceSize) throw cutShort(sourceSize, offset + size, name);
  const crc = view.getUint32(FIELDS_AT + 16, true);
  // An empty archive has all three fields zero.
  if (size === 0 && (offset > START_HEADER_SIZE || crc !== 0)) {
    throw new LzmaError("CORRUPT", "The 7z archive has data but no header");
  }
  enforceHeaderLimit(size, session.options);
  return { offset, size, crc };
}
