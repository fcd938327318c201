// Writes tar archives with ustar, PAX and GNU headers. The checksums are always right.
import { allocate, join } from "./bytes.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";

export interface Member {
  name: string;
  typeflag: string;
  content: Uint8Array;
  /** The kind of header that repeats its name. A sparse file leaves out the first and the last third of its content. */
  extension: "none" | "pax" | "gnu" | "sparse-0.1" | "sparse-1.0";
}

const BLOCK_SIZE = 512;
const CHECKSUM_AT = 148;
const SPARSE_FORMATS = ["sparse-0.1", "sparse-1.0"] as const;

export function drawMember(random: Random, index: number): Member {
  const typeflag = random.pick(["0", "0", "0", "2", "5"]);
  const extension = random.pick(["none", "pax", "gnu", ...(typeflag === "0" ? SPARSE_FORMATS : [])]);
  const name = `${random.pick(["a", "dir/b", "é😀"]).repeat(extension === "none" ? 1 : 1 + random.size(60))}${index}`;
  const stored = random.bytes(typeflag === "0" ? random.size(1100) : 0);
  const hole = new Uint8Array(extension.startsWith("sparse") ? stored.length : 0);
  return { name, typeflag, extension, content: join(hole, stored, hole) };
}

function fitted(bytes: Uint8Array, size: number): Uint8Array {
  const field = allocate(size);
  field.set(bytes.subarray(0, size));
  return field;
}

/** Octal, or GNU's base 256 where that does not fit. */
function numberField(given: number, size: number, mutator: Mutator, weight = 0.5): Uint8Array {
  const value = mutator.big(given, 56, weight);
  const octal = value.toString(8).padStart(size - 1, "0");
  const binary = (): Uint8Array => join([0x80], Buffer.from(value.toString(16).padStart(2 * size - 2, "0"), "hex"));
  return mutator.fixed(octal.length < size ? Buffer.from(`${octal}\0`) : binary(), weight);
}

function withHeader(name: string, typeflag: string, body: Uint8Array, mutator: Mutator): Uint8Array {
  const fields = join(
    fitted(mutator.bytes(Buffer.from(name)), 100),
    ...[0o644, 0, 0].map((value) => numberField(value, 8, mutator)),
    numberField(body.length, 12, mutator, 2),
    numberField(1e9, 12, mutator),
    Buffer.from(" ".repeat(8)),
    Buffer.from(mutator.strikes(2) ? mutator.random.pick([..."\u00000123567DKLMSVXgxz"]) : typeflag),
    fitted(Buffer.from(typeflag === "2" ? "target" : ""), 100),
    mutator.fixed(Buffer.from("ustar\u000000")),
  );
  const header = mutator.fixed(fitted(fields, BLOCK_SIZE));
  header.fill(0x20, CHECKSUM_AT, CHECKSUM_AT + 8);
  let checksum = 0;
  for (let at = 0; at < BLOCK_SIZE; at++) checksum += header[at] as number;
  header.set(numberField(checksum, 8, mutator, 0.1), CHECKSUM_AT);
  return join(header, body, allocate(-body.length & (BLOCK_SIZE - 1)));
}

/** A record starts with its own length, digits included. */
function paxRecord(keyword: string, value: string, mutator: Mutator): Uint8Array {
  const rest = join(Buffer.from(` ${keyword}=`), mutator.bytes(Buffer.from(value), 2), [0x0a]);
  const length = rest.length + `${rest.length + `${rest.length}`.length}`.length;
  return join(Buffer.from(`${mutator.big(length, 64, 1)}`), rest);
}

function paxHeader(values: Record<string, string>, mutator: Mutator): Uint8Array {
  const records = Object.entries(values).map(([keyword, value]) => paxRecord(keyword, value, mutator));
  return withHeader("PaxHeader", "x", mutator.bytes(join(...records), 2), mutator);
}

function writeSparse({ name, content, extension }: Member, mutator: Mutator): Uint8Array[] {
  const third = content.length / 3;
  const stored = content.subarray(third, 2 * third);
  const numbers = [content.length, 2, third, third, content.length, 0].map((number) => `${mutator.big(number, 64)}`);
  const [size = "", count = "", ...map] = numbers;
  if (extension === "sparse-0.1") {
    const values = { "GNU.sparse.size": size, "GNU.sparse.numblocks": count, "GNU.sparse.map": map.join() };
    return [paxHeader({ "GNU.sparse.name": name, ...values }, mutator), withHeader("sparse", "0", stored, mutator)];
  }
  const values = { "GNU.sparse.major": "1", "GNU.sparse.minor": "0", "GNU.sparse.realsize": size };
  const lines = fitted(mutator.bytes(Buffer.from(`${[count, ...map].join("\n")}\n`), 2), BLOCK_SIZE);
  const own = withHeader("sparse", "0", join(lines, stored), mutator);
  return [paxHeader({ "GNU.sparse.name": name, ...values }, mutator), own];
}

function writeMember(member: Member, mutator: Mutator): Uint8Array[] {
  const { name, typeflag, content, extension } = member;
  if (extension.startsWith("sparse")) return writeSparse(member, mutator);
  const own = withHeader(name, typeflag, content, mutator);
  if (extension === "none") return [own];
  if (extension === "gnu")
    return [withHeader("././@LongLink", "L", mutator.bytes(Buffer.from(`${name}\0`)), mutator), own];
  const values = { path: name, size: `${mutator.big(content.length, 64)}`, mtime: "1000000000.5" };
  return [paxHeader(values, mutator), own];
}

export function writeTar(members: Member[], mutator: Mutator): Uint8Array {
  const parts = [...members.flatMap((member) => writeMember(member, mutator)), allocate(2 * BLOCK_SIZE)];
  return mutator.bytes(join(...mutator.list(parts, 3)), 4);
}
