import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { textBytes } from "../../../test/support/data.js";
import { has, run, scratchFolder } from "../../../test/support/tools.js";
import { create, extract, extractTarXz, extractToMemory, list, listTarXz, readTarXz } from "../src/index.node.js";
import { archiveOf, drain, END, failure, hasGnuTar, member, namesOf } from "./support.js";

const LONG = `${"é漢😀".repeat(15)}.txt`;

/** A folder `t`, with names as long as `reach` allows: 0 for v7, 1 for ustar's prefix, 2 for any. */
function tree(reach = 2) {
  const cwd = scratchFolder();
  const at = (name) => join(cwd, "t", name);
  const deep = reach > 0 ? `${"d".repeat(70)}/${"e".repeat(70)}` : "d";
  for (const folder of ["empty", deep]) fs.mkdirSync(at(folder), { recursive: true });
  fs.writeFileSync(at("a"), textBytes(3000), { mode: 0o700 });
  fs.writeFileSync(at(`${deep}/é`), "");
  fs.linkSync(at("a"), at("hard"));
  fs.symlinkSync("a", at("soft"));
  fs.utimesSync(at("a"), 1e9, 1e9);
  if (reach > 1) {
    fs.writeFileSync(at(LONG), "long");
    fs.symlinkSync(LONG, at("far"));
  }
  return { cwd, at, file: join(cwd, "t.tar.xz"), out: scratchFolder() };
}

function snapshot(folder) {
  const names = fs.readdirSync(join(folder, "t"), { recursive: true, encoding: "utf8" }).sort();
  return names.map((name) => {
    const path = join(folder, "t", name);
    const stats = fs.lstatSync(path);
    if (stats.isSymbolicLink()) return [name, fs.readlinkSync(path)];
    return [
      name,
      stats.mode,
      stats.nlink,
      Math.floor(stats.mtimeMs / 1000),
      stats.isFile() && fs.readFileSync(path, "hex"),
    ];
  });
}

describe.skipIf(!hasGnuTar)("GNU tar", () => {
  test.each(Object.entries({ v7: 0, ustar: 1, posix: 2, gnu: 2, oldgnu: 2 }))(
    "we read its %s",
    async (format, reach) => {
      const { cwd, file, out } = tree(reach);
      run("tar", ["-H", format, "-I", "xz -0", "-cf", file, "t"], undefined, { cwd });
      await extract({ file, cwd: out, modeMask: 0 });
      expect(snapshot(out)).toEqual(snapshot(cwd));
    },
  );

  test("it reads ours", async () => {
    const { cwd, file, out } = tree();
    await create({ file, cwd, files: ["t"] });
    run("tar", ["-xpJf", file, "-C", out]);
    expect(snapshot(out)).toEqual(snapshot(cwd));
  });
});

test.skipIf(!has("python3"))("Python's tarfile reads ours, and we read its", async () => {
  const { cwd, file, out } = tree();
  await create({ file, cwd, files: ["t"] });
  const script = `import tarfile, sys
tarfile.open("t.tar.xz").extractall(sys.argv[1])
for format in (tarfile.GNU_FORMAT, tarfile.PAX_FORMAT):
    with tarfile.open(f"{format}.txz", "w:xz", format=format, preset=0, pax_headers={"comment": "c"}) as tar: tar.add("t")`;
  run("python3", ["-c", script, out], undefined, { cwd });
  expect(snapshot(out)).toEqual(snapshot(cwd));
  for (const name of ["1.txz", "2.txz"]) {
    const folder = scratchFolder();
    await extract({ file: join(cwd, name), cwd: folder, modeMask: 0 });
    expect(snapshot(folder)).toEqual(snapshot(cwd));
  }
});

test("a damaged last check fails every reader, and leaves no file", async () => {
  const cwd = scratchFolder();
  const file = join(cwd, "bad.tar.xz");
  const bytes = archiveOf(member("a", "one"), END, new Uint8Array(600_000));
  const indexSize = (Buffer.from(bytes).readUInt32LE(bytes.length - 8) + 1) * 4;
  bytes[bytes.length - 12 - indexSize - 1] ^= 1;
  fs.writeFileSync(file, bytes);
  for (const attempt of [
    () => list({ file }),
    () => extract({ file, cwd }),
    () => extractToMemory(file),
    () => listTarXz(bytes),
    () => extractTarXz(bytes, { filter: () => false }),
    () => drain(readTarXz(bytes)),
  ]) {
    await expect(attempt()).rejects.toMatchObject(failure("CHECK"));
  }
  expect(fs.readdirSync(cwd)).toEqual(["bad.tar.xz"]);
});

describe("create", () => {
  test("renames, filters, follows, and reports sizes and progress", async () => {
    const { cwd, out } = tree(0);
    const file = join(out, "new/folder/t.tar.xz");
    const fractions: unknown[] = [];
    const result = await create({
      file,
      cwd,
      files: [
        { source: "t", name: "pkg" },
        { name: "pkg/note", content: "hi" },
      ],
      filter: ({ name }) => name !== "pkg/d/",
      follow: true,
      check: "sha256",
      onProgress: ({ fraction }) => fractions.push(fraction),
    });
    expect(namesOf(result.entries)).toEqual(["pkg/", "pkg/a", "pkg/empty/", "pkg/hard", "pkg/soft", "pkg/note"]);
    expect(result.entries[4]).toMatchObject({ type: "link", linkname: "pkg/a" });
    const sizes = { compressedSize: fs.statSync(file).size, uncompressedSize: 3002 };
    expect(result).toMatchObject({ ...sizes, entries: await list({ file }) });
    expect(await extract({ file, cwd: out })).toMatchObject(sizes);
    expect(fs.readFileSync(file)[7]).toBe(0x0a);
    expect(fractions.at(-1)).toBe(1);
    const note = (await extractToMemory(file, { strip: 1 })).at(-1);
    expect([note?.name, note?.size, note?.content.toString()]).toEqual(["note", 2, "hi"]);
  });

  test("never packs its own output, or a path twice", async () => {
    const cwd = scratchFolder();
    fs.writeFileSync(join(cwd, "a"), "one");
    const pack = async () => namesOf((await create({ file: join(cwd, "t.txz"), cwd, files: [".", "./a"] })).entries);
    expect([await pack(), await pack()]).toEqual([["a"], ["a"]]);
  });

  test("keeps the old archive when it fails", async () => {
    const { cwd, at, file } = tree(0);
    fs.writeFileSync(file, "old");
    const grow = ({ name }) => (name === "t/a" ? (fs.appendFileSync(at("a"), "more") ?? true) : true);
    await expect(create({ file, cwd, files: ["t"], filter: grow })).rejects.toMatchObject(failure("USAGE", /more/));
    await expect(create({ file, cwd, files: ["missing"] })).rejects.toMatchObject({ code: "ENOENT" });
    await expect(create({ file, cwd, files: ["t"], overwrite: false })).rejects.toMatchObject({ code: "EEXIST" });
    await expect(create({ file, cwd, files: ["t"], preset: 99 as never })).rejects.toMatchObject(failure("OPTIONS"));
    fs.symlinkSync("..", at("d/up"));
    await expect(create({ file, cwd, files: ["t"], follow: true })).rejects.toMatchObject(failure("USAGE", /back/));
    expect([fs.readdirSync(cwd), fs.readFileSync(file, "utf8")]).toEqual([["t", "t.tar.xz"], "old"]);
  });
});
