import { concatBytes } from "@xzkit/core";
import { aesField, endRecords, extraField, fields } from "../fields.js";
import { CENTRAL_HEADER, Extra, Flag, IN_ZIP64, LOCAL_HEADER } from "../records.js";

/** What the headers of an archive with one entry say. */
export interface LoneEntry {
  readonly method: number;
  readonly size: number;
  readonly packedSize: number;
  /** For AES. */
  readonly strength?: number;
  /** For ZipCrypto: the byte by which a password is checked. */
  readonly check?: number;
}

const VERSION = 51;
const NAME = /* @__PURE__ */ Uint8Array.of(0x61);

/** What comes before and after the entry's data in a Zip64 archive. */
export function headersAround({
  method,
  size,
  packedSize,
  strength,
  check,
}: LoneEntry): [before: Uint8Array, after: Uint8Array] {
  const extras = concatBytes([
    fields([2, Extra.zip64], [2, 16], [8, size], [8, packedSize]),
    ...(strength ? [extraField(Extra.aes, aesField(strength, 0))] : []),
  ]);
  const flags = strength || check !== undefined ? Flag.encrypted : 0;
  const common = fields(
    [2, VERSION],
    [2, flags],
    [2, method],
    [4, 0],
    [4, (check ?? 0) * 2 ** 24],
    [4, IN_ZIP64],
    [4, IN_ZIP64],
    [2, NAME.length],
    [2, extras.length],
  );
  const local = concatBytes([fields([4, LOCAL_HEADER.signature]), common, NAME, extras]);
  const central = concatBytes([
    fields([4, CENTRAL_HEADER.signature], [2, VERSION]),
    common,
    fields([14, 0]),
    NAME,
    extras,
  ]);
  const centralAt = local.length + packedSize;
  return [local, concatBytes([central, endRecords({ count: 1, size: central.length, offset: centralAt }, true)])];
}
