// Damaged archives that could pass for whole ones.
import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { concat, hex, randomBytes, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { folderOf, write7z } from "../../archive-7z/test/writer.js";
import { createArchive, failureOf, listArchive, openArchive, updateArchive, workplace } from "./support.js";

async function packed(format, contents) {
  const entries = Object.entries(contents).map(([name, data]) => ({ name, data }));
  const method = format === "zip" ? "store" : undefined;
  return Buffer.from((await createArchive({ format, entries, method })).bytes);
}

const namesIn = async (bytes, options?) => (await listArchive(bytes, options)).map(({ name }) => name);
const inner = await packed("zip", { "inner.txt": "inner" });

describe("a ZIP archive that stores another", async () => {
  const outer = await packed("zip", { a: "text", "lib.jar": inner, big: randomBytes(30_000) });

  it("is not taken for that one when it is cut", async () => {
    expect(await failureOf(listArchive(outer.subarray(0, 20_000)))).toMatch(/^TRUNCATED: /);
    for (const lost of [1, 22]) {
      const warnings = [];
      const names = await namesIn(outer.subarray(0, -lost), { onWarning: ({ code }) => warnings.push(code) });
      expect([names, warnings]).toEqual([["a", "lib.jar", "big"], ["TRUNCATED"]]);
    }
  });

  it.each([
    ["", outer],
    ["behind a program", concat(randomBytes(3000), outer)],
  ])("is not taken for that one when it is cut just where that ends %s", async (_, bytes) => {
    const cut = bytes.subarray(0, Buffer.from(bytes).indexOf(inner) + inner.length);
    expect(await failureOf(listArchive(cut))).toMatch(/^(TRUNCATED|FORMAT): /);
  });

  it("is not taken for one that is deeper in an entry", async () => {
    const zip = await packed("zip", { "setup.exe": concat(randomBytes(300), inner) });
    expect(await failureOf(listArchive(zip.subarray(0, zip.indexOf(inner) + inner.length)))).toMatch(/^TRUNCATED: /);
  });

  it.each([
    [[outer, inner], /only the last/],
    [[randomBytes(512), inner, utf8("more")], /amid other data/],
  ])("is told from archives that are joined or surrounded, which give a warning: %#", async (parts, message) => {
    const warnings = [];
    const names = await namesIn(concat(...parts), { onWarning: (warning) => warnings.push(warning.message) });
    expect([names, warnings]).toEqual([["inner.txt"], [expect.stringMatching(message)]]);
  });

  it("opens with other data behind it", async () => {
    expect(await namesIn(concat(outer, utf8("more")))).toEqual(["a", "lib.jar", "big"]);
  });

  it("is not changed when it is cut, even just where that one ends", async () => {
    for (const [cut, code] of [
      [outer.subarray(0, 20_000), "TRUNCATED"],
      [outer.subarray(0, outer.indexOf(inner) + inner.length), "TRUNCATED"],
      [Buffer.concat([outer, inner]), "UNSUPPORTED"],
    ]) {
      const { at } = workplace({ "a.zip": cut });
      expect(await failureOf(updateArchive({ file: at("a.zip"), add: [{ name: "new", data: "new" }] }))).toMatch(
        `${code}: `,
      );
      expect([fs.readdirSync(at(".")), fs.readFileSync(at("a.zip"))]).toEqual([["a.zip"], cut]);
    }
  });
});

it.each([
  ["one bit", { "b.docx": inner }, (tar) => tar.fill(tar[2] ^ 1, 2, 3)],
  ["every byte", { a: "a", "b.docx": inner }, (tar) => tar.fill("x", 0, 512)],
])(
  "a tar archive with %s of its first header damaged is not taken for a ZIP archive in it",
  async (_, contents, damage) => {
    expect(await failureOf(listArchive(damage(await packed("tar", contents))))).toMatch(
      /^FORMAT: .*first header is damaged/,
    );
  },
);

it.skipIf(process.platform === "win32" || !has("tar")).each([
  ["one bit", "b.docx a", (tar) => tar.fill(tar[2] ^ 1, 2, 3)],
  ["a number", "b.docx", (tar) => tar.fill("x", 124, 136)],
  ["every byte", "a b.docx", (tar) => tar.fill("x", 0, 512)],
  ["every byte", "large b.docx", (tar) => tar.fill("x", 0, 512)],
])("nor is a v7 tar archive, which has no magic, with %s of its first header damaged: %s", async (_, names, damage) => {
  const { sh } = workplace({ a: "a", large: randomBytes(1_100_000), "b.docx": inner });
  const tar = Buffer.from(sh(`tar --format=v7 -c ${names}`));
  expect(await failureOf(listArchive(damage(tar)))).toMatch(/^FORMAT: .*tar/);
});

it("a ZIP entry whose size is damaged to 0 does not read as empty", async () => {
  const zip = await packed("zip", { empty: "", a: "hello" });
  expect(await namesIn(zip)).toEqual(["empty", "a"]);
  zip.writeUInt32LE(0, zip.lastIndexOf("PK\x01\x02") + 24);
  expect(await failureOf(listArchive(zip))).toMatch(/^CORRUPT: .*"a" has a size of 0/);
});

describe("the directory of a ZIP archive", () => {
  it("must reach its stated size, whatever its count", async () => {
    const zip = await packed("zip", { a: "a", b: "b" });
    zip[zip.lastIndexOf("PK\x01\x02")] = 0;
    zip.writeUInt16LE(1, zip.length - 12);
    expect(await failureOf(listArchive(zip))).toMatch(/^CORRUPT: .*directory ends after/);
  });

  it("may end in a digital signature", async () => {
    const signature = utf8("PK\x05\x05\x03\x00abc");
    const zip = Buffer.concat([inner.subarray(0, -22), signature, inner.subarray(-22)]);
    zip.writeUInt32LE(zip.readUInt32LE(zip.length - 10) + signature.length, zip.length - 10);
    expect(await namesIn(zip)).toEqual(["inner.txt"]);
  });
});

it.each(["ffff", "0004"])("a 7z archive is found behind a signature whose CRC fits by chance: %s", async (version) => {
  const program = concat(utf8("MZ"), hex(`377abcaf271c ${version} ffffffff ffffffff`), new Uint8Array(100));
  expect(await namesIn(concat(program, await packed("7z", { a: "text" })))).toEqual(["a"]);
});

it("a 7z archive that others follow gives a warning, and is not changed", async () => {
  const first = await packed("7z", { a: "text" });
  const [joined, warnings] = [concat(first, first), []];
  const onWarning = ({ code }) => warnings.push(code);
  expect([await namesIn(concat(first, new Uint8Array(99)), { onWarning }), warnings]).toEqual([["a"], []]);
  expect([await namesIn(joined, { onWarning }), warnings]).toEqual([["a"], ["TRAILING_DATA"]]);
  expect(await failureOf(updateArchive({ source: joined, remove: ["a"] }))).toMatch(/^UNSUPPORTED: .*would lose/);
});

it("a wrong CRC of packed data fails its first entry, wherever earlier reads have ended", async () => {
  const damaged = { ...folderOf(["x", randomBytes(400)]), packedCrcs: [1] };
  const folders = [folderOf([randomBytes(100)]), folderOf(["small"]), damaged];
  using archive = await openArchive(write7z({ folders, files: ["a", "b", "c", "d"] }));
  await archive.read("a");
  await archive.read("b");
  expect(await failureOf(archive.read("c"))).toMatch(/^CHECK: .*packed data/);
});
