import {
  type BinaryInput,
  checkNamed,
  defaultRegistry,
  LzmaError,
  type RegistryOption,
  startsWith,
  toBytes,
} from "@xzkit/core";
import { truncated } from "../decoder/locate.js";
import { CHECK_ID_MAX } from "../format/check-ids.js";
import * as flags from "../format/stream-flags.js";
import { pushVli, VliReader } from "../format/vli.js";
import { startOf, wholeNumber } from "./arguments.js";

const MAX_INDEX_SIZE = 2 ** 34;

/** A variable-length integer that has been read. */
export interface DecodedVli {
  /** Its value, of up to 63 bits. */
  value: bigint;
  /** How many bytes it took. */
  size: number;
}

/** A whole number of up to 63 bits as a variable-length integer. */
export function encodeVli(value: number | bigint): Uint8Array<ArrayBuffer> {
  if (typeof value !== "bigint") wholeNumber("value", value);
  else if (value !== BigInt.asUintN(63, value))
    throw new LzmaError("USAGE", `value: expected at most 63 bits, got ${value}`);
  const bytes: number[] = [];
  pushVli(bytes, value);
  return Uint8Array.from(bytes);
}

/** Reads the variable-length integer at the start of `input`. */
export function decodeVli(input: BinaryInput): DecodedVli {
  const reader = new VliReader("The input");
  let size = 0;
  for (const byte of toBytes(input)) {
    size++;
    const value = reader.push(byte);
    if (value !== undefined) return { value, size };
  }
  throw truncated("an integer", size);
}

/** The twelve bytes that start a Stream with this check, given by name or by ID. */
export function encodeStreamHeader(
  check: string | number,
  { registry = defaultRegistry }: RegistryOption = {},
): Uint8Array {
  const id = typeof check === "string" ? checkNamed(registry, check).id : check;
  return flags.encodeStreamHeader(wholeNumber("check", id, 0, CHECK_ID_MAX));
}

/** Verifies the Stream Header at the start of `input`, and gives the ID of its check. */
export function decodeStreamHeader(input: BinaryInput): number {
  const header = startOf(input, flags.STREAM_HEADER_SIZE, "the Stream Header");
  if (startsWith(header, flags.HEADER_MAGIC))
    return flags.decodeStreamHeader(header.subarray(flags.HEADER_MAGIC.length));
  throw new LzmaError("FORMAT", "The input is not in the .xz format", { offset: 0 });
}

/** The twelve bytes that end a Stream. */
export function encodeStreamFooter({ checkId, indexSize }: flags.StreamFooter): Uint8Array {
  wholeNumber("checkId", checkId, 0, CHECK_ID_MAX);
  wholeNumber("indexSize", indexSize, 8, MAX_INDEX_SIZE, 4);
  return flags.encodeStreamFooter({ checkId, indexSize });
}

/** Verifies and reads the Stream Footer at the start of `input`. */
export function decodeStreamFooter(input: BinaryInput): flags.StreamFooter {
  return flags.decodeStreamFooter(startOf(input, flags.STREAM_FOOTER_SIZE, "the Stream Footer"));
}
