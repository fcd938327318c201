import { concatBytes } from "@xzkit/core";
import { CENTRAL_HEADER, END, Extra, Flag, IN_ZIP64, LOCAL_HEADER, ZIP64_END, ZIP64_LOCATOR } from "../records.js";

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
/** "AE" */
const AES_VENDOR = 0x4541;

/** Little-endian numbers, each given with its width. */
function fields(...values: [width: number, value: number][]): Uint8Array {
  const bytesOf = ([width, value]: [number, number]): number[] =>
    Array.from({ length: width }, (_, index) => Math.floor(value / 256 ** index) % 256);
  return Uint8Array.from(values.flatMap(bytesOf));
}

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
    ...(strength ? [fields([2, Extra.aes], [2, 7], [2, 2], [2, AES_VENDOR], [1, strength], [2, 0])] : []),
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
  const ends = [
    fields(
      [4, ZIP64_END.signature],
      [8, ZIP64_END.size - 12],
      [2, VERSION],
      [2, VERSION],
      [8, 0],
      [8, 1],
      [8, 1],
      [8, central.length],
      [8, centralAt],
    ),
    fields([4, ZIP64_LOCATOR.signature], [4, 0], [8, centralAt + central.length], [4, 1]),
    fields([4, END.signature], [4, 0], [2, 1], [2, 1], [4, central.length], [4, IN_ZIP64], [2, 0]),
  ];
  return [local, concatBytes([central, ...ends])];
}
