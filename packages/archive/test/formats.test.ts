import * as fs from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";
import { describe, expect, test } from "vitest";
import { concat, hex, randomBytes, textBytes, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { folderOf, write7z } from "../../archive-7z/test/writer.js";
import { defaultRegistry } from "../../core/src/index.js";
import { aesMethod as aesOnWeb } from "../../method-aes/src/index.js";
import { aesMethod as aesOnNode } from "../../method-aes/src/node.js";
import { METHODS } from "../src/contract/method.js";
import { createArchive, failureOf, listArchive, openArchive, workplace } from "./support.js";

const TOOLS = process.platform !== "win32" && has("7zz", "tar", "xz", "zip", "bsdtar", "zstd", "python3", "ar");
const sevenZip = (switches, type = "7z") => `7zz a -t${type} ${switches} a.tmp src && mv a.tmp a`;

describe.skipIf(!TOOLS)("the files come back from what the tools make", () => {
  test.each([
    ["tar", "tar -cf a src"],
    ...["xz", "xz -Flzma", "gzip", "bzip2", "zstd", "zstd --no-check -19"].map((program) => [
      "tar",
      `tar -c src | ${program} > a`,
    ]),
    ["tar", "tar -cf t src; (head -c 5000 t | gzip; tail -c +5001 t | gzip) > a"],
    ["tar", "tar -cf t src; head -c 5000 t > 1; tail -c +5001 t > 2; zstd -c 1 2 > a"],
    ...["--bzip2", "--lzma", "--gzip", "--zstd", "--xz"].map((flag) => ["tar", `bsdtar ${flag} -cf - src | cat > a`]),
    ...["-m0=Deflate64", "-mf=Swap2", "-mf=Swap4", "-psecret", "-psecret -mhe -mf=BCJ2"].map((flags) => [
      "7z",
      sevenZip(flags),
    ]),
    ["7z", "7zz a b.7z src; cat /bin/true b.7z > a"],
    ["7z", "7zz a b.7z src; gzip < b.7z > a"],
    ...["Copy", "Deflate", "Deflate64", "BZip2", "LZMA", "LZMA:eos=off", "xz"].map((method) => [
      "zip",
      sevenZip(`-mm=${method}`, "zip"),
    ]),
    ...["AES128", "AES256 -mm=LZMA", "ZipCrypto"].map((cipher) => ["zip", sevenZip(`-psecret -mem=${cipher}`, "zip")]),
    ["zip", "zip -qr - src | cat > a"],
    ["zip", "zip -qr -P secret - src | cat > a"],
    ["zip", "zip -qr -fz b.zip src; cat /bin/true b.zip > a"],
    ["zip", "zip -qr b.zip src; cat /bin/true b.zip > c.zip; zip -qA c.zip; mv c.zip a"],
    ["zip", "zip -qr b.zip src; (head -c 2000 /dev/zero; cat b.zip; head -c 70000 /dev/zero) > a"],
  ])("%s: %s", async (format, line) => {
    const { sh, at, source, extract } = workplace();
    sh(line);
    const { files, warnings } = await extract("a", { password: "secret" });
    expect([files, warnings]).toEqual([source(), []]);
    const archive = await openArchive(at("a"), { password: "secret" });
    expect([archive.format, (await archive.read("src/mixed")).length]).toEqual([format, 20_000]);
    archive.close();
  });

  test.each([["ar rc a"], ["bsdtar --format=arbsd -cf a"]])("ar, with long names: %s", async (command) => {
    const { sh, at, extract } = workplace({ "a rather long name.txt": "odd", b: "even" });
    sh(`${command} "a rather long name.txt" b`);
    expect((await extract("a")).files).toEqual({ "a rather long name.txt": "odd", b: "even" });
    sh("head -c -1 a > cut");
    expect(await failureOf(extract("cut"))).toMatch(/^TRUNCATED: /);
    // The last byte of the field that refers to the long name.
    const bytes = fs.readFileSync(at("a"));
    bytes.write("/", bytes.toString("latin1").search(/\/0 {14}|#1\/22 {11}/) + 15);
    fs.writeFileSync(at("odd"), bytes);
    sh("ar p odd 'a rather long name.txt' | grep -qx odd");
    expect((await extract("odd")).files).toEqual({ "a rather long name.txt": "odd", b: "even" });
  });

  test("an ar member whose name points at the end of another's is not passed over", async () => {
    const { sh, at, extract } = workplace({ "a rather long name.txt": "odd" });
    sh(`ar rc a "a rather long name.txt"`);
    const damaged = Buffer.from(fs.readFileSync(at("a"), "latin1").replace("/0 ", "/22"), "latin1");
    expect(await failureOf(extract(damaged))).toMatch(/^CORRUPT: .*long name that is not there/);
  });

  test.each(["-1 --zstd=wlog=10", "-3 --zstd=wlog=18", "-3 --long=27"])(
    "zstd %s reaches back over its window",
    async (flags) => {
      const [near, far] = [textBytes(900), randomBytes(250_000)];
      const { sh, source, extract } = workplace({ "src/a": concat(...Array(6).fill([far, near, near]).flat()) });
      sh(`tar -c src | zstd ${flags} > a`);
      expect((await extract("a")).files).toEqual(source());
    },
  );

  test("a ZIP archive behind other data is not taken for a tar archive that it stores", async () => {
    const { sh, at } = workplace();
    // After the filler, a local header of 31 bytes puts the tar archive at the start of a block.
    sh("tar -cf t src; zip -q0X b.zip t; (yes | head -c 481; cat b.zip) > a");
    expect(fs.readFileSync(at("a")).indexOf("ustar")).toBe(512 + 257);
    expect((await listArchive(at("a"))).map(({ name }) => name)).toEqual(["t"]);
  });

  test("a ZIP archive keeps modes, times and links", async () => {
    const { sh, extract } = workplace({ "src/tool": "#!" });
    sh("chmod 750 src/tool; touch -d @1234567891 src/tool; ln -s tool src/link; zip -qry a.zip src");
    const { cwd, files } = await extract("a.zip", { modeMask: 0 });
    expect(files).toEqual({ "src/tool": "#!", "src/link": "-> tool" });
    expect(fs.statSync(`${cwd}/src/tool`)).toMatchObject({ mode: 0o100750, mtimeMs: 1234567891000 });
  });

  test("volumes that count from 000 are found by the first", async () => {
    const { sh, source, extract } = workplace();
    sh("tar -cJ src | split -d -a3 -b 10k - t.; test -f t.002");
    expect((await extract("t.000")).files).toEqual(source());
  });

  test("a gap between the volumes of a tar archive is found, even between two entries", async () => {
    const { sh, at, extract } = workplace({ a: "1", b: "2", c: "3" });
    sh("tar -b1 -c a b c | split -b 1k --numeric-suffixes=1 -a3 - t.; rm t.002");
    const given = ["t.001", "t.003", "t.004"].map(at);
    expect(await failureOf(listArchive(given))).toMatch(/^TRUNCATED: The volume "t.002" is missing/);
    expect((await extract("t.001")).warnings).toEqual([expect.stringMatching(/^TRUNCATED: .*volume "t.002"/)]);
  });

  test.each(["7z", "zip"])(
    "volumes of %s are found by the first, or given, and a missing one is named",
    async (type) => {
      const { sh, at, source, extract } = workplace();
      sh(`7zz a -v20k a.${type} src`);
      const volumes = fs
        .readdirSync(at("."))
        .filter((name) => name.startsWith("a."))
        .sort();
      expect((await extract(volumes[0])).files).toEqual(source());
      expect((await extract(volumes.map((name) => fs.readFileSync(at(name))))).files).toEqual(source());
      expect(await failureOf(extract(volumes[1]))).toMatch(/^FORMAT: .*later volume.*\.001"/);
      fs.rmSync(at(volumes[1]));
      expect(await failureOf(extract(volumes[0]))).toMatch(`TRUNCATED: The volume "a.${type}.002" is missing`);
    },
  );
});

describe.skipIf(!TOOLS)("a password", () => {
  test.each([
    ["7z", ""],
    ["7z", "-mhe"],
    ["7z", "-m0=Copy"],
    ["zip", "-mem=AES256"],
    ["zip", "-mem=ZipCrypto"],
  ])("that is missing or wrong is PASSWORD, and is in no message: %s %s", async (type, flags) => {
    const { sh, extract, at } = workplace();
    sh(sevenZip(`-psecret ${flags}`, type));
    expect(await failureOf(extract("a"))).toMatch(/^PASSWORD: .*no password was given/);
    const failure = await failureOf(extract("a", { password: "hunter2" }));
    expect(failure).toMatch(/^PASSWORD: .*wrong/);
    expect(failure).not.toContain("hunter2");
    expect(fs.readdirSync(at(".")).sort()).toEqual(["a", "src"]);
  });

  test("is asked for once, and only when it is needed", async () => {
    const { sh, at, extract } = workplace();
    sh(sevenZip("-psécret -ms=off"));
    let asked = 0;
    const password = async () => ++asked && "sécret";
    await listArchive(at("a"), { password });
    expect(asked).toBe(0);
    await extract("a", { password });
    expect(asked).toBe(1);
  });

  describe.each([
    ["node:crypto", aesOnNode],
    ["Web Crypto", aesOnWeb],
  ])("with %s", (_, method) => {
    const registry = defaultRegistry.child().register(METHODS, method);

    test("gives the same key as in 7-Zip, even if it is very long", async () => {
      const { sh, source, extract } = workplace();
      const password = "long".repeat(12);
      sh(sevenZip(`-p${password}`));
      expect((await extract("a", { password, registry })).files).toEqual(source());
    });

    test("carries the cipher from one megabyte to the next, as 7-Zip does", async () => {
      const { sh, at } = workplace({});
      const [data, options] = [randomBytes(2_500_001), { password: "secret", registry }];
      await createArchive({ file: at("a.7z"), method: "copy", entries: [{ name: "a", data }], ...options });
      expect(Buffer.compare(sh("7zz e -so -psecret a.7z"), data)).toBe(0);
      using archive = await openArchive(at("a.7z"), options);
      expect(Buffer.compare(await archive.read("a"), data)).toBe(0);
    });
  });

  test("of a wrong type is not shown", async () => {
    const failure = await failureOf(listArchive(new Uint8Array(), { password: 8675309 }));
    expect(failure).toMatch(/^OPTIONS: options.password/);
    expect(failure).not.toContain("8675309");
  });

  test("is not hashed an absurd number of times, nor after an abort", async () => {
    const encrypted = (power) =>
      write7z({
        folders: [folderOf([new Uint8Array(16)], { method: 0x06f1_0701, properties: [power] })],
        files: ["a"],
      });
    expect(await failureOf((await openArchive(encrypted(40), { password: "x" })).read("a"))).toMatch(
      /^UNSUPPORTED: .*2\^40/,
    );
    const controller = new AbortController();
    const reading = (await openArchive(encrypted(24), { password: "x", signal: controller.signal })).read("a");
    setTimeout(() => controller.abort("enough"), 5);
    await expect(reading).rejects.toBe("enough");
  });
});

describe.skipIf(!TOOLS)("damage is found", () => {
  test("in zstd data without a checksum whose matches lie in a dictionary", async () => {
    const { sh, extract } = workplace({ text: textBytes(3000) });
    sh("tar -c text | zstd -D text --no-check > a");
    expect(await failureOf(extract("a"))).toMatch(/^CORRUPT: .*needs a dictionary/);
  });

  test("in a zstd block that claims more literals than any block holds", async () => {
    expect(await failureOf(listArchive(hex("28b52ffd 0038 1d0000 fcffff")))).toMatch(/^CORRUPT: .*a block is invalid/);
  });

  test.each(["gzip", "zstd"])("by the check of %s, and so is every cut", async (program) => {
    const { sh, at } = workplace({ "src/a": "text" });
    sh(`tar -c src | ${program} > a`);
    const good = new Uint8Array(fs.readFileSync(at("a")));
    expect(await failureOf(listArchive(good.with(-1, good.at(-1) ^ 1)))).toMatch(/^CHECK: /);
    for (let size = 4; size < good.length; size += 7)
      expect(await failureOf(listArchive(good.subarray(0, size)))).toMatch(/^TRUNCATED: /);
  });

  test("in ZIP entries that overlap, lie about their size, or are changed", async () => {
    const { sh, at, extract } = workplace({ a: textBytes(5000), b: textBytes(5000) });
    sh("zip -qX z.zip a b");
    const changed = (change) => {
      const bytes = fs.readFileSync(at("z.zip"));
      change(bytes, bytes.lastIndexOf("PK\x01\x02"));
      return failureOf(extract(bytes));
    };
    expect(await changed((bytes, last) => bytes.writeUInt32LE(0, last + 42))).toMatch(/^CORRUPT: .*overlaps/);
    expect(await changed((bytes, last) => bytes.writeUInt32LE(10, last + 24))).toMatch(
      /^CORRUPT: .*more than its stated 10/,
    );
    expect(await changed((bytes, last) => bytes.writeUInt32LE(9999, last + 24))).toMatch(
      /^CORRUPT: .*5000 of its stated/,
    );
    expect(await changed((bytes, last) => bytes.writeUInt32LE(1, last + 16))).toMatch(/^CHECK: Cannot read "b"/);
    expect(await changed((bytes, last) => bytes.writeUInt16LE(98, last + 10))).toMatch(
      /^UNSUPPORTED: .*PPMd variant I/,
    );
    sh("head -c -22 z.zip > endless; head -c -40 z.zip > cut");
    expect((await extract("endless")).warnings).toEqual([expect.stringMatching(/^TRUNCATED: .*last record/)]);
    expect(await failureOf(extract("cut"))).toMatch(/^TRUNCATED: /);
  });
});

describe("the methods of 7-Zip's forks", () => {
  const read = async (content, method, packed) =>
    (await openArchive(write7z({ folders: [folderOf([content], { method }, () => packed)], files: ["a"] }))).read("a");

  test("Brotli is one bare stream, or several behind headers", async () => {
    const [first, second] = [utf8("one "), textBytes(3000)];
    const framed = (data) => {
      const stream = brotliCompressSync(data);
      return concat(
        hex("502a4d18 08000000"),
        new Uint8Array(Uint32Array.of(stream.length).buffer),
        hex("4252 0100"),
        stream,
      );
    };
    expect(await read(second, 0x04f7_1102, brotliCompressSync(second))).toEqual(second);
    expect(await read(concat(first, second), 0x04f7_1102, concat(framed(first), framed(second)))).toEqual(
      concat(first, second),
    );
    expect(await failureOf(read(second, 0x04f7_1102, brotliCompressSync(second).subarray(0, -9)))).toMatch(
      /^CORRUPT: .*Brotli/,
    );
  });

  test("Brotli may lack its end, as py7zr writes it, but none of its data", async () => {
    const content = textBytes(5000);
    const packed = brotliCompressSync(content, { finishFlush: constants.BROTLI_OPERATION_FLUSH });
    expect(await read(content, 0x04f7_1102, packed)).toEqual(content);
    expect(await failureOf(read(content, 0x04f7_1102, packed.subarray(0, -50)))).toMatch(/^CORRUPT: .*Brotli/);
  });

  test.skipIf(!has("lz4")).each(["-1", "-12 -BD -B4", "-BD -B5 -BX --no-frame-crc", "-BD -B1000"])(
    "LZ4 as the command writes it with %s",
    async (flags) => {
      const content = concat(textBytes(200_000), randomBytes(70_000), new Uint8Array(100_000), textBytes(50_000));
      const packed = workplace({}).sh(`lz4 -c ${flags}`, content);
      expect(Buffer.compare(await read(content, 0x04f7_1104, packed), content)).toBe(0);
    },
  );

  test("LZ4 copies from earlier blocks, and from nowhere else", async () => {
    // A stored block "ab", and one that copies 5 bytes from a distance and ends in "!".
    const frame = (distance) => hex(`04224d18 4040c0 02000080 6162 05000000 01 ${distance}00 10 21 00000000`);
    expect(await read(utf8("abababa!"), 0x04f7_1104, frame("02"))).toEqual(utf8("abababa!"));
    expect(await failureOf(read(utf8("abababa!"), 0x04f7_1104, frame("03")))).toMatch(/^CORRUPT: .*LZ4/);
  });
});
