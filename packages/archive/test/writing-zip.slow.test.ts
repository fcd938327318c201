import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { randomBytes, textBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { createArchive, failureOf, listArchive, updateArchive, workplace } from "./support.js";
import { chooser, describeTree, plantTree } from "./trees.js";

const METHODS = ["store", "deflate", "bzip2", "lzma", "xz"];
const PYTHON_TEST = "python3 -c 'import sys, zipfile; sys.exit(zipfile.ZipFile(sys.argv[1]).testzip())'";

describe.skipIf(process.platform === "win32" || !has("7zz", "bsdtar", "unzip", "python3"))(
  "ZIP archives that we write",
  () => {
    it.each(Array.from({ length: 10 }, (_, seed) => seed))("give each reader the tree of seed %i", async (seed) => {
      const { at, sh, extract } = workplace({});
      const method = METHODS[seed % METHODS.length];
      const password = seed >= METHODS.length ? "secret" : undefined;
      const isForBsdtar = !password || /store|deflate/.test(method);
      // libarchive reads no encrypted link.
      plantTree(at("src"), seed, !(password && isForBsdtar));
      const preset = chooser(seed)([0, 1, 6, 9]);
      await createArchive({ file: at("a.zip"), cwd: at("."), files: ["src"], method, password, preset });
      const expected = describeTree(at("src"));
      const readers = { "7zz": "7zz t -psecret a.zip; 7zz x -psecret -o7zz a.zip" };
      if (isForBsdtar) readers.bsd = "mkdir bsd; bsdtar --passphrase secret -xpf a.zip -C bsd";
      if (!password && /store|deflate|bzip2/.test(method)) readers.unzip = "unzip -q a.zip -d unzip";
      for (const [folder, line] of Object.entries(readers)) {
        sh(line);
        expect(describeTree(at(`${folder}/src`)), folder).toEqual(expected);
      }
      if (!password && method !== "xz") sh(`${PYTHON_TEST} a.zip`);
      expect(describeTree(`${(await extract("a.zip", { password, modeMask: 0 })).cwd}/src`)).toEqual(expected);
    });

    it.each([undefined, "secret"])(
      "stream an entry that is too large to hold, with the password %s",
      async (password) => {
        const { at, sh } = workplace({ big: Buffer.alloc((8 << 20) + 1, "abc") });
        await createArchive({ file: at("a.zip"), cwd: at("."), files: ["big"], preset: 1, password });
        sh("7zz x -psecret -so a.zip | cmp - big; cat a.zip | bsdtar --passphrase secret -xOf - | cmp - big");
        if (!password) sh(`unzip -t a.zip; ${PYTHON_TEST} a.zip`);
        expect(fs.statSync(at("a.zip")).size).toBeLessThan(100_000);
      },
    );

    it("give a reader of streams a large entry that does not shrink", async () => {
      const big = randomBytes((8 << 20) + 1);
      const { at, sh } = workplace({ big });
      await createArchive({ file: at("a.zip"), cwd: at("."), files: ["big"] });
      sh("funzip < a.zip > out; cmp out big; unzip -t a.zip");
      const [{ method, packedSize }] = await listArchive(at("a.zip"));
      expect(method).toBe("Deflate");
      expect(packedSize).toBeLessThan(big.length * 1.001);
    });

    it("take no longer password than 7-Zip does", async () => {
      const { at, sh } = workplace({});
      const create = (name, password) =>
        createArchive({ file: at(name), entries: [{ name: "a", data: "a" }], password });
      await create("a.zip", "x".repeat(99));
      sh(`7zz t -p${"x".repeat(99)} a.zip`);
      for (const password of ["x".repeat(100), "é".repeat(50)])
        expect(await failureOf(create("b.zip", password))).toMatch(/^OPTIONS: .*password.*99 bytes/);
      expect(fs.readdirSync(at("."))).toEqual(["a.zip"]);
    });

    it("hold times before 1970 and after 2038", async () => {
      const { at, sh } = workplace({});
      const entries = [
        { name: "a", mtime: new Date("1960-01-02T03:04:05Z") },
        { name: "b", mtime: new Date("2200-01-02T03:04:05Z") },
      ];
      await createArchive({ file: at("a.zip"), entries });
      expect(Buffer.from(sh("TZ=UTC 7zz l a.zip")).toString()).toMatch(
        /1960-01-02 03:04:05.* a\n2200-01-02 03:04:05.* b\n/,
      );
    });
  },
);

it("stores what does not shrink", async () => {
  const contents = { short: randomBytes(100), long: randomBytes(200_000), text: textBytes(200_000) };
  const { bytes } = await createArchive({
    format: "zip",
    entries: Object.entries(contents).map(([name, data]) => ({ name, data })),
  });
  expect((await listArchive(bytes)).map(({ method }) => method)).toEqual(["Store", "Store", "Deflate"]);
});

describe("names that ZIP forbids", () => {
  it.each([
    ["/abs", "a leading slash"],
    ["/", "a leading slash"],
    ["C:x", "a drive letter"],
    ["c:/x", "a drive letter"],
    ["a\\b", "a backslash"],
    ["d/a\\", "a backslash"],
  ])("%s is refused for %s, and nothing is left", async (name, fault) => {
    const { at } = workplace({});
    const message = new RegExp(`^UNSUPPORTED: The name .* has ${fault}, which the zip format forbids$`);
    const entries = [{ name: "first", data: "a" }, { name }];
    for (const options of [{ entries }, { entries: entries.values() }, { files: entries, mtime: 0 }])
      expect(await failureOf(createArchive({ file: at("a.zip"), ...options }))).toMatch(message);
    expect(fs.readdirSync(at("."))).toEqual([]);

    await createArchive({ file: at("a.zip"), entries: [{ name: "old" }] });
    const before = fs.readFileSync(at("a.zip"));
    expect(await failureOf(updateArchive({ file: at("a.zip"), add: entries }))).toMatch(message);
    expect([fs.readdirSync(at(".")), fs.readFileSync(at("a.zip"))]).toEqual([["a.zip"], before]);

    for (const format of ["7z", "tar"])
      expect((await listArchive((await createArchive({ format, entries })).bytes)).map((e) => e.name)).toContain(name);
  });

  it.skipIf(process.platform === "win32")("are stored and kept if the disk has them", async () => {
    const { at } = workplace({ "C:x": "1", "a\\b": "2", "d/e\\f": "3" });
    const options = { file: at("a.zip"), cwd: at(".") };
    await createArchive({ ...options, files: ["C:x", "d", { source: "a\\b", name: "top/a\\b" }], mtime: 0 });
    await updateArchive({ ...options, add: ["a\\b", { name: "d/C:x" }] });
    const names = (await listArchive(options.file)).map(({ name }) => name);
    expect(names).toEqual(["C:x", "d/", "d/e\\f", "top/a\\b", "a\\b", "d/C:x"]);
    for (const name of ["D:x", "top\\x"])
      expect(await failureOf(createArchive({ ...options, files: [{ source: "d", name }] }))).toMatch(/^UNSUPPORTED/);
  });
});

it.each([
  [2 ** 31, 20, 0],
  [0xf800_0000 - 1, 20, 0],
  [0xf800_0000, 45, 0xffff_ffff],
])(
  "starts an entry of %i bytes with version %i, as Java takes Zip64 only from 4 GiB",
  async (size, version, stated) => {
    async function* zeros() {
      for (;;) yield new Uint8Array(1 << 20);
    }
    let header = Buffer.alloc(0);
    const output = (chunk) => {
      header = Buffer.from(chunk);
      throw new Error("enough");
    };
    const entries = [{ name: "a", size, data: zeros() }];
    await expect(createArchive({ format: "zip", method: "store", entries, output })).rejects.toThrow("enough");
    expect([header.readUInt16LE(4), header.readUInt32LE(22)]).toEqual([version, stated]);
  },
);
