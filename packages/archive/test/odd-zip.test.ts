// ZIP archives that no tool at hand writes.
import * as fs from "node:fs";
import { crc32 } from "node:zlib";
import { describe, expect, it } from "vitest";
import { littleEndian } from "../../../fuzz/src/generate/bytes.js";
import { concat, hex, randomBytes, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { createArchive, failureOf, listArchive, openArchive, updateArchive, workplace } from "./support.js";

const little = (size, ...values) => values.flatMap((value) => littleEndian(value % 2 ** 32, size));

/** The two headers of a stored entry from DOS. */
function headersOf(
  { name, data = utf8("hello"), size = data.length, crc = crc32(data), packed = data.length },
  offset,
) {
  const common = concat(little(2, 20, 0, 0, 0, 0x21), little(4, crc, packed, size), little(2, name.length, 0));
  return {
    local: concat(utf8("PK\x03\x04"), common, name, data),
    central: concat(utf8("PK\x01\x02\x14\0"), common, new Uint8Array(10), little(4, offset), name),
  };
}

const endOf = (count, size, offset) =>
  concat(utf8("PK\x05\x06"), little(2, 0, 0, count, count), little(4, size, offset), [0, 0]);

/** An entry with an `offset` has no local header of its own. */
function zipOf(...entries) {
  let [body, directory] = [concat(), concat()];
  for (const entry of entries) {
    const { local, central } = headersOf(entry, entry.offset ?? body.length);
    if (entry.offset === undefined) body = concat(body, local);
    directory = concat(directory, central);
  }
  return concat(body, directory, endOf(entries.length, directory.length, body.length));
}

describe("a name from DOS", () => {
  it("is read in nameEncoding, even if it is valid UTF-8", async () => {
    const zip = zipOf({ name: hex("c4bfc2bc") });
    expect(await listArchive(zip, { nameEncoding: "gbk" })).toMatchObject([{ name: "目录" }]);
  });

  it("that ends in the second byte of a character of Shift JIS is no folder", async () => {
    const zip = zipOf({ name: hex("955c") }, { name: utf8("d\\"), data: concat() });
    expect(await listArchive(zip)).toMatchObject([
      { type: "file", size: 5 },
      { name: "d/", type: "directory" },
    ]);
  });
});

it("a folder with content gives a warning", async () => {
  const { warnings } = await workplace({}).extract(zipOf({ name: utf8("d/") }));
  expect(warnings).toEqual(['TRAILING_DATA: The folder "d/" has content, which is not read']);
});

describe("an entry with data, a size of 0 and no CRC does not read as empty", () => {
  it("if it is stored", async () => {
    const zip = zipOf({ name: utf8("a"), size: 0, crc: 0 });
    expect(await failureOf(workplace({}).extract(zip))).toMatch(/^CORRUPT: /);
  });

  it("under WinZip's AES", async () => {
    const { bytes } = await createArchive({ format: "zip", password: "x", entries: [{ name: "a", data: "hello" }] });
    bytes[Buffer.from(bytes).lastIndexOf("PK\x01\x02") + 24] = 0;
    expect(await failureOf(workplace({}).extract(bytes, { password: "x" }))).toMatch(/^CORRUPT: /);
  });
});

it.each([0, 100])("a change neither repeats nor cuts an entry for an empty one at its byte %d", async (offset) => {
  const source = zipOf({ name: utf8("a"), data: randomBytes(1000) }, { name: utf8("e"), data: concat(), offset });
  expect(await failureOf(updateArchive({ source, add: [{ name: "new" }] }))).toMatch(/^CORRUPT: .*overlaps/);
});

it("offsets may start again at 4 GiB, as macOS has written them", async () => {
  const large = { data: concat(), size: 3 * 2 ** 29, packed: 3 * 2 ** 29 };
  const parts = [];
  let [offset, directory] = [0, concat()];
  for (const [index, entry] of [{}, large, large, large, { data: utf8("world") }].entries()) {
    const { local, central } = headersOf({ name: utf8(`${index}`), ...entry }, offset);
    parts.push([offset, local]);
    offset += local.length + (entry.packed ?? 0);
    directory = concat(directory, central);
  }
  const tail = concat(directory, endOf(5, directory.length, offset));
  parts.push([offset, tail]);
  const read = (start, length) => {
    const bytes = new Uint8Array(length);
    for (const [at, part] of parts.filter(([at, part]) => at < start + length && at + part.length > start))
      bytes.set(part.subarray(Math.max(start - at, 0), start + length - at), Math.max(at - start, 0));
    return bytes;
  };
  using archive = await openArchive({ size: offset + tail.length, read }, { maxOutputSize: Infinity });
  expect([await archive.read("0"), await archive.read("4")]).toEqual([utf8("hello"), utf8("world")]);
});

it("the search for the end record does not read the file anew for thousands of decoys", async () => {
  const start = concat(utf8("PK\x03\x04"), randomBytes(140_000));
  const decoys = Array.from({ length: 3000 }, (_, index) => endOf(0, 46 + 22 * index, 0));
  const bytes = concat(start, utf8("PK\x01\x02"), new Uint8Array(42), ...decoys, [1]);
  let total = 0;
  const read = (offset, length) => {
    total += length;
    return bytes.subarray(offset, offset + length);
  };
  expect(await failureOf(listArchive({ size: bytes.length, read }))).toMatch(/^TRUNCATED: /);
  expect(total).toBeLessThan(100 * bytes.length);
});

describe.skipIf(process.platform === "win32" || !has("zip"))("from zip", () => {
  it("a password in an old code page is given by its bytes", async () => {
    const { sh, extract } = workplace({ a: "text" });
    sh(`zip -P "$(printf 'p\\204ss')" a.zip a`);
    expect((await extract("a.zip", { password: "p\udc84ss" })).files).toEqual({ a: "text" });
  });

  it("the first part of a split archive is refused as that", async () => {
    const { sh, at } = workplace({ a: randomBytes(100_000) });
    sh("zip -s 64k a.zip a");
    expect(await failureOf(listArchive(fs.readFileSync(at("a.z01"))))).toMatch(/^UNSUPPORTED: .*zip -s 0/);
  });
});
