import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { textBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { folderOf, write7z } from "../../archive-7z/test/writer.js";
import { updateArchive as updateAnywhere } from "../../bundle/src/archive-api.js";
import { createArchive, failureOf, filesBelow, listArchive, updateArchive, workplace } from "./support.js";
import { describeTree, executable, plantTree } from "./trees.js";

describe.skipIf(process.platform === "win32" || !has("7zz", "zip", "unzip"))("updateArchive", () => {
  it.each([
    ["a.7z", "7zz a -snl a.7z src"],
    ["a.7z", "7zz a -snl -ms=3f -mf=BCJ2 a.7z src"],
    ["a.7z", "7zz a -snl -ms=3f -m0=PPMd -psecret -mhe a.7z src"],
    ["a.7z.001", "7zz a -snl -ms=off -v10k a.7z src"],
    ["a.zip", "zip -ry a.zip src"],
    ["a.zip", "zip -ry -Psecret - src | cat > a.zip"],
    ["a.zip", "7zz a -snl -mm=LZMA -mem=AES256 -psecret a.zip src"],
  ])("adds, replaces and deletes in the %s of %s", async (name, line) => {
    const { at, sh } = workplace({
      "src/old/a": "gone",
      "src/older": "stays",
      "src/changed": "before",
      "src/exe": executable(9000),
    });
    // Some builds of zip stop at a link when they write into a pipe.
    plantTree(at("src/tree"), line.length, !line.includes("|"));
    sh(`${line}; rm -r src/old; echo after > src/changed; mkdir src/new; echo new > src/new/file`);
    const password = line.includes("secret") ? "secret" : undefined;
    await updateArchive({
      file: at(name),
      cwd: at("."),
      add: ["src/changed", "src/new"],
      remove: ["src/old"],
      password,
    });
    sh(`7zz t -psecret ${name}; 7zz x -psecret -oout ${name}`);
    expect(describeTree(at("out/src"))).toEqual(describeTree(at("src")));
    if (password) expect(() => sh(`7zz x -pwrong -so ${name} src/new/file`)).toThrow();
    if (line.includes("-mhe")) expect(await failureOf(listArchive(at(name)))).toMatch(/^PASSWORD/);
  });

  it("keeps the names of 7z entries unit for unit", async () => {
    const names = ["half \ud800", "é\uefff", "\uefee\uefbe\uef80"];
    const source = write7z({ folders: [folderOf(names)], files: names });
    const { bytes } = await updateArchive({ source, add: [{ name: "new" }], compressHeader: false });
    expect(Buffer.from(bytes).includes(Buffer.from(`${names.join("\0")}\0`, "utf16le"))).toBe(true);
  });

  it("adds names to a 7z archive with the characters that 7-Zip keeps for bytes", async () => {
    const { at, sh, source } = workplace({ "src/a": "a", "src/\uef80": "b", "src/é\uefff\uef7f": "c" });
    sh("7zz a a.7z src/a");
    await updateArchive({ file: at("a.7z"), cwd: at("."), add: ["src"] });
    sh("7zz x -oout a.7z");
    expect(filesBelow(at("out"))).toEqual(source());
    expect((await listArchive(at("a.7z"))).map(({ name }) => name)).toContain("src/é\uefff\uef7f");
  });

  it("keeps what a ZIP archive says of an entry's writer, and that it is text", async () => {
    const { at, sh } = workplace({ a: "text\n" });
    const before = String(Buffer.from(sh("zip -q a.zip a; unzip -Z a.zip a")));
    await updateArchive({ file: at("a.zip"), add: [{ name: "new" }] });
    expect(String(Buffer.from(sh("unzip -Z a.zip a")))).toBe(before);
  });

  it("copies untouched blocks as they are, and keeps comments", async () => {
    const { at, sh } = workplace({ a: textBytes(50_000), b: "b" });
    sh("7zz a -ms=off -m0=Deflate64 a.7z a b; echo note | zip -z a.zip a b");
    for (const name of ["a.7z", "a.zip"]) {
      const before = fs.readFileSync(at(name));
      await updateArchive({ file: at(name), remove: ["b"], add: [{ name: "c", data: "c" }] });
      expect(fs.readFileSync(at(name)).includes(before.subarray(32, 5000))).toBe(true);
    }
    expect(Buffer.from(sh("7zz t a.7z; unzip -t a.zip")).toString()).toMatch(/\nnote\n/);
  });

  it("leaves the archive as it was after any failure", async () => {
    const { at, sh } = workplace({ a: textBytes(50_000), b: textBytes(50_000, 2) });
    sh(
      "7zz a -psecret secret.7z a; 7zz a plain.7z a b; cat /bin/true plain.7z > sfx.7z; tar cf a.tar a; cp plain.7z bad.7z",
    );
    fs.writeFileSync(at("bad.7z"), fs.readFileSync(at("bad.7z")).fill(1, 2000, 2100));
    const before = describeTree(at("."));
    const failure = (name, options) =>
      failureOf(updateArchive({ file: at(name), cwd: at("."), add: ["b"], ...options }));
    expect(await failure("secret.7z")).toMatch(/^PASSWORD/);
    expect(await failure("secret.7z", { password: "wrong" })).toMatch(/^PASSWORD/);
    expect(await failure("plain.7z", { remove: ["absent"] })).toMatch(/no entry named "absent"/);
    expect(await failure("plain.7z", { add: ["absent"] })).toMatch(/^ENOENT/);
    expect(await failure("bad.7z")).toMatch(/^(CORRUPT|CHECK)/);
    expect(await failure("sfx.7z")).toMatch(/^UNSUPPORTED: .*behind other data/);
    expect(await failure("a.tar")).toMatch(/^UNSUPPORTED: .*tar cannot be changed/);
    expect(describeTree(at("."))).toEqual(before);
  });
});

it.each(["7z", "zip"])(
  "changes a %s in memory, where a file and a folder may take each other's place",
  async (format) => {
    const { bytes: source } = await createArchive({
      format,
      entries: ["a/x", "b", "c", "d"].map((name) => ({ name, data: name })),
    });
    const add = [
      { name: "a", data: "file" },
      { name: "b/y", data: "below" },
    ];
    const password = () => expect.unreachable();
    const { bytes } = await updateAnywhere({ source, add, remove: ({ name }) => name === "d", password });
    expect((await listArchive(bytes)).map(({ name }) => name)).toEqual(["c", "a", "b/y"]);
  },
);

it("adds to an empty ZIP archive that starts with Zip64's end record", async () => {
  const source = Buffer.alloc(98);
  source.write("PK\x06\x06\x2c");
  source.write("PK\x06\x07", 56);
  source.write("PK\x05\x06", 76);
  const { bytes } = await updateAnywhere({ source, add: [{ name: "a", data: "one" }] });
  expect(await listArchive(bytes)).toMatchObject([{ name: "a", size: 3 }]);
});

it.each([
  ["a folder", ["d/", "d/x"], { name: "d", type: "symlink", linkname: "t" }],
  ["a link", ["d"], { name: "d/x", data: "x" }],
])("drops %s that a new entry cannot stand beside", async (_, names, added) => {
  const entries = names.map((name) => (name === "d" ? { name, type: "symlink", linkname: "t" } : { name }));
  const { bytes: source } = await createArchive({ format: "7z", entries });
  const { bytes } = await updateArchive({ source, add: [added] });
  expect((await listArchive(bytes)).map(({ name }) => name)).toEqual([added.name]);
});
