import {
  type ArchiveFormat,
  type ByteReader,
  decodeName,
  enforceHeaderLimit,
  quoted,
  type ReadContext,
  type StoredEntry,
} from "@xzkit/archive";
import { LzmaError, NO_BYTES, startsWith } from "@xzkit/core";
import { damagedHeader, HEADER_SIZE, type Header, parseHeader } from "./header.js";

const MAGIC = /* @__PURE__ */ Uint8Array.from("!<arch>\n", (char) => char.charCodeAt(0));
/** Tables of symbols, which are for linkers and are no files. */
const SYMBOL_TABLE = /^(\/|\/SYM64\/|\/<[A-Z]+>\/|__\.SYMDEF(_64)?( SORTED)?)$/;
/** GNU keeps long names in this member, and refers to them by offset. BSD puts them before the content. */
const NAME_TABLE = "//";
const NEWLINE = 0x0a;
const SLASH = 0x2f;

async function readText(input: ByteReader, size: number, context: ReadContext): Promise<Uint8Array> {
  enforceHeaderLimit(size, context.options);
  const text = await input.read(size);
  if (text.length < size) throw new LzmaError("TRUNCATED", "The ar archive ends inside a name");
  return text;
}

function before(bytes: Uint8Array, ends: readonly number[]): Uint8Array {
  const end = bytes.findIndex((byte) => ends.includes(byte));
  return end < 0 ? bytes : bytes.subarray(0, end);
}

async function nameBytes(
  { name, size }: Header,
  table: Uint8Array,
  input: ByteReader,
  context: ReadContext,
): Promise<Uint8Array> {
  // No short name starts like this, so what follows the number does not matter, as in GNU ar.
  const [, kind, digits] = /^(\/|#1\/)(\d+)/.exec(name) ?? [];
  if (kind === undefined) return Uint8Array.from(name, (char) => char.charCodeAt(0));
  const number = Number(digits);
  const missing = (): LzmaError =>
    damagedHeader(input.position - HEADER_SIZE, "refers to a long name that is not there");
  if (kind !== "/" && number > size) throw missing();
  if (kind !== "/") return before(await readText(input, number, context), [0, NEWLINE]);
  const found = before(table.subarray(number), [0, NEWLINE]);
  // The slash that ends a name would pass for the name of a table.
  if (found.every((byte) => byte === SLASH)) throw missing();
  return found;
}

async function* read(input: ByteReader, context: ReadContext): AsyncGenerator<StoredEntry, void> {
  await input.skipTo(MAGIC.length);
  let table = NO_BYTES;
  while (await input.fill()) {
    await context.breathe();
    const position = input.position;
    const bytes = await input.read(HEADER_SIZE);
    // A filler too many, at the end.
    if (bytes.length === 1 && bytes[0] === NEWLINE) return;
    const header = parseHeader(bytes, position);
    const end = input.position + header.size;
    const name = decodeName(await nameBytes(header, table, input, context), context.options.nameEncoding);
    if (name === NAME_TABLE) {
      table = await readText(input, end - input.position, context);
    } else if (!SYMBOL_TABLE.test(name)) {
      const { mode, seconds, uid, gid } = header;
      const facts = { size: end - input.position, mode: mode & 0o7777, mtime: new Date(seconds * 1000), uid, gid };
      yield { entry: { name: name.replace(/\/$/, ""), type: "file", ...facts }, chunks: () => input.chunksTo(end) };
    }
    if (!(await input.skipTo(end))) throw new LzmaError("TRUNCATED", `The ar archive ends inside ${quoted(name)}`);
    // Headers start at even offsets. Some programs leave out the last filler.
    await input.skipTo(end + (end % 2));
  }
}

/** The ar format, as a plug-in. It only reads. */
export const arFormat: ArchiveFormat = {
  name: "ar",
  suffixes: [".a", ".ar", ".deb"],
  detect: (head) => startsWith(head, MAGIC) === true,
  read,
};
