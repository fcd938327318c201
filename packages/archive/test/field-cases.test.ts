import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { concat, hex, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { lzma2Folder } from "../../archive-7z/test/support.js";
import { folderOf, headerOf, seal, write7z } from "../../archive-7z/test/writer.js";
import { END, header, member, pax } from "../../tar/test/support.js";
import { withoutRoot } from "../src/node/extractor/names.js";
import { linknameFor, modeFor } from "../src/node/packing/walk.js";
import { failureOf, filesBelow, listArchive, workplace } from "./support.js";

const small = () => workplace({ f: "one", g: "two" });

describe.skipIf(process.platform === "win32" || !has("tar", "xz", "7zz", "zip"))(
  "archives as tools really write them",
  () => {
    test.each([
      ["{ tar -cf - f; tar -cf - g; } | xz > a", /^TRAILING_DATA: .*ignoreZeros/],
      ["tar -cf - f | head -c 1024 | xz > a", /^TRUNCATED: .*end blocks/],
      ["{ tar -cf - f; echo more; } > a", /^TRAILING_DATA: Data follows/],
      ["{ tar -b1 -cf - f; echo more; tar -cf - g; } | head -c 9000 > a", /^TRAILING_DATA: Data follows/],
      ["{ tar -cf - f | xz; echo more; } > a", /^TRAILING_DATA: Other bytes/],
      ["{ tar -cf - f | gzip; head -c 3000000 /dev/zero; echo more; } > a", /^TRAILING_DATA: Other bytes/],
    ])("extract with a warning: %s", async (line, warning) => {
      const { sh, extract } = small();
      sh(line);
      expect(await extract("a")).toMatchObject({ files: { f: "one" }, warnings: [expect.stringMatching(warning)] });
    });

    test("joined ones are read with ignoreZeros, and a cut inside an entry is an error", async () => {
      const { sh, extract } = small();
      sh("{ tar -cf - f; tar -cf - g; } | xz > a; tar -cf - f | head -c 514 | xz > cut");
      expect(await extract("a", { ignoreZeros: true })).toMatchObject({ files: { f: "one", g: "two" }, warnings: [] });
      expect(await failureOf(extract("cut"))).toMatch(/^TRUNCATED: /);
    });

    test.each(['tar -cPf a.7z "$PWD/f"', '7zz a -spf a.7z "$PWD/f"'])(
      "absolute names go below cwd: %s",
      async (line) => {
        const { sh, at, extract } = small();
        sh(line);
        const { files, warnings } = await extract("a.7z");
        expect([files, warnings]).toEqual([
          { [fs.realpathSync(at("f")).slice(1)]: "one" },
          [expect.stringMatching(/^ABSOLUTE_NAME/)],
        ]);
        expect(await failureOf(extract("a.7z", { absoluteNames: "error" }))).toMatch(/^UNSAFE_PATH: .*absoluteNames/);
      },
    );

    test.each(["tar -cf a.zip src", "7zz a -t7z a.zip src", "zip -qr a.zip src"])(
      "odd names keep their bytes: %s",
      async (line) => {
        const { sh, source, extract } = workplace({ "src/a:b.txt": "1", "src/c:notes.txt": "2" });
        sh(`mkdir "src/$(printf 'caf\\351')"; echo 3 > "src/$(printf 'caf\\351/\\217\\340')"; ${line}`);
        expect((await extract("a.zip")).files).toEqual(source());
        expect((await extract("a.zip", { strip: 1 })).files).toHaveProperty(["c:notes.txt"]);
      },
    );

    test("half a surrogate pair in a 7z name becomes what 7-Zip makes of it", async () => {
      const { sh, at, extract } = small();
      fs.writeFileSync(at("a"), write7z({ folders: [folderOf(["1", "2"])], files: ["a\ud800", "b\udce9"] }));
      sh("7zz x -otheirs a");
      expect((await extract("a")).files).toEqual(filesBelow(at("theirs")));
    });

    test("LZMA2 that reaches its size without an end byte is read, as 7-Zip reads it", async () => {
      const { sh, at, extract } = small();
      const folder = lzma2Folder(["content"]);
      const cutBy = (count) =>
        write7z({ folders: [{ ...folder, packed: [folder.packed[0].subarray(0, -count)] }], files: ["f"] });
      fs.writeFileSync(at("a"), cutBy(1));
      sh("7zz t a");
      expect((await extract("a")).files).toEqual({ f: "content" });
      expect(await failureOf(extract(cutBy(2)))).toMatch(/^CORRUPT: /);
    });

    test("links that lead outside, or all links, can be left out", async () => {
      const { sh, extract } = small();
      sh("ln -s /etc far; ln -s f near; tar -cf a f far near");
      const skipped = await extract("a", { outsideLinks: "skip" });
      expect(skipped).toMatchObject({
        warnings: [expect.stringMatching(/^OUTSIDE_LINK: .*"far"/)],
        entries: [{ name: "f" }, { name: "near" }],
      });
      expect(skipped.files).toEqual({ f: "one", near: "-> f" });
      expect((await extract("a", { symlinks: "skip" })).files).toEqual({ f: "one" });
    });
  },
);

describe.skipIf(process.platform === "win32")("odd headers", () => {
  const next = member("next", "kept");

  test.each([
    ["a folder that states a size", [header("d/", 512, "0"), next], {}],
    ["a contiguous folder that states a size", [header("d/", 512, "7"), next], {}],
    ["a folder that has data", [member("d/", "data"), next], {}],
    [
      "a hard link that has data",
      [member("f", "x"), concat(header("h", 1, "1", { 157: "f" }), member("", "x").subarray(512)), next],
      { f: "x", h: "x" },
    ],
    ["an access list of Solaris", [member("next", "acl", "A"), next], {}],
    ["an unknown type", [member("q", "data", "Q"), next], { q: "data" }],
    ["a negative uid and a time with an exponent", [pax({ uid: -2, mtime: "1e-05" }), next], {}],
  ])("%s loses no entry", async (_, parts, others) => {
    expect((await small().extract(concat(...parts, END))).files).toEqual({ next: "kept", ...others });
  });

  test("a sparse file may end in a hole that its map leaves out, as bsdtar and Python read it", async () => {
    const records = pax({ "GNU.sparse.size": 6, "GNU.sparse.map": "1,3" });
    expect((await small().extract(concat(records, member("a", "one"), END))).files).toEqual({ a: "\0one\0\0" });
  });

  test("a global header's sparse map is for no entry", async () => {
    const records = pax({ "GNU.sparse.size": 9, "GNU.sparse.map": "0,4,9,0" }, "g");
    expect((await small().extract(concat(records, next, END))).files).toEqual({ next: "kept" });
  });

  test("a hard link to a pipe is skipped with it", async () => {
    const skipped = [];
    const archive = concat(header("p", 0, "6"), header("q", 0, "1", { 157: "p" }), next, END);
    const { files } = await small().extract(archive, { onSkip: ({ name }) => skipped.push(name) });
    expect([files, skipped]).toEqual([{ next: "kept" }, ["p", "q"]]);
  });

  test("long targets of 7z links count towards maxHeaderSize", async () => {
    const files = ["a", "b", "c"].map((name) => ({ name, attributes: 0xa1ff_8000 }));
    const archive = write7z({ folders: [folderOf(files.map(() => "t/".repeat(1000)))], files });
    const within = (maxHeaderSize) => small().extract(archive, { maxHeaderSize, symlinks: "skip" });
    expect(await failureOf(within(3000))).toBe("no failure");
    expect(await failureOf(within(2000))).toMatch(/^OUTPUT_LIMIT: .*maxHeaderSize/);
  });

  test.skipIf(!has("7zz")).each(["7z", "zip"])("7-Zip's time in %s is set to the microsecond", async (type) => {
    const { sh, extract } = small();
    sh(`touch -d 2023-11-14T22:13:20.1234564Z f; 7zz a a.${type} f`);
    const { cwd } = await extract(`a.${type}`);
    expect(fs.statSync(`${cwd}/f`, { bigint: true }).mtimeNs / 1000n).toBe(1700000000123456n);
  });

  test("an ar archive may have Windows' tables, and a filler too many", async () => {
    const part = (name, data) => `${name.padEnd(40)}644     ${String(data.length).padEnd(10)}\`\n${data}`;
    const archive = utf8(`!<arch>\n${part("/<XFGHASHMAP>/", "ab")}${part("a/", "cd")}\n`);
    expect((await small().extract(archive)).files).toEqual({ a: "cd" });
  });

  test("a time is set to the microsecond", async () => {
    const { cwd } = await small().extract(concat(pax({ mtime: "1700000000.123456" }), next, END));
    expect(fs.statSync(`${cwd}/next`, { bigint: true }).mtimeNs / 1000n).toBe(1700000000123456n);
  });

  test("a 7z entry from Windows may be read-only, or a link", async () => {
    const target = Buffer.from("dir\\a", "utf16le");
    const reparsePoint = concat(hex("0c0000a0 2000 0000 0000 0a00 0a00 0a00 01000000"), target, target);
    const files = [
      { name: "dir/a", attributes: 0x21 },
      { name: "link", attributes: 0x420 },
    ];
    const { cwd, files: made } = await small().extract(write7z({ folders: [folderOf(["x", reparsePoint])], files }), {
      modeMask: 0,
    });
    expect([made, fs.statSync(`${cwd}/dir/a`).mode & 0o777]).toEqual([{ "dir/a": "x", link: "-> dir/a" }, 0o444]);
  });

  test("a 7z entry may be a link that Linux made under Windows", async () => {
    const content = concat(hex("1d0000a0 0700 0000 02000000"), utf8("tgt"));
    const archive = write7z({ folders: [folderOf([content])], files: [{ name: "link", attributes: 0x420 }] });
    expect((await small().extract(archive)).files).toEqual({ link: "-> tgt" });
  });

  test("a program before a 7z archive is not taken for tar by a block whose bytes sum to 0", async () => {
    const program = concat(utf8("MZ"), new Uint8Array(510), hex("8080"), new Uint8Array(510));
    const archive = write7z({ folders: [folderOf(["x"])], files: ["a"] });
    expect((await small().extract(concat(program, archive))).files).toEqual({ a: "x" });
  });

  test("a time in tar is cut to the microsecond, and to the range of a Date", async () => {
    const dated = (name, mtime) => concat(pax({ mtime }), member(name, "x"));
    const archive = concat(dated("near", "1600000000.999999999"), dated("far", "99999999999999"), END);
    const { cwd, files } = await small().extract(archive);
    expect(files).toEqual({ near: "x", far: "x" });
    expect(fs.statSync(`${cwd}/near`, { bigint: true }).mtimeNs / 1000n).toBe(1600000000999999n);
  });

  test.each([
    ["1f9d90", /compress; unpack it with gzip -d/],
    ["04224d18", /LZ4; unpack it with lz4 -d/],
    ["213c7468696e3e0a", /thin ar archive/],
  ])("what starts with %s is named", async (start, message) => {
    expect(await failureOf(listArchive(concat(hex(start), utf8("rest"))))).toMatch(message);
  });

  test("unknown properties of a 7z header are skipped, whatever their IDs", async () => {
    const usual = concat(headerOf({ folders: [folderOf(["x"])], files: ["a"] }));
    const unknown = hex("ff 0123456789abcdef 02 aaaa");
    const odd = concat(usual.subarray(0, 1), [2], unknown, [0], usual.subarray(1, -2), unknown, [0, 0]);
    expect(await listArchive(seal(odd, utf8("x")))).toMatchObject([{ name: "a", size: 1 }]);
  });

  test.skipIf(process.getuid?.() !== 0)("files get the group of a setgid folder", async () => {
    const { at, extract } = small();
    fs.mkdirSync(at("shared/team"), { recursive: true });
    fs.chownSync(at("shared/team"), 0, 1234);
    fs.chmodSync(at("shared/team"), 0o2775);
    const archive = concat(member("team/a", "1"), member("team/new/b", "2"), member("c", "3"), END);
    await extract(archive, { cwd: at("shared") });
    expect(["team/a", "team/new", "team/new/b", "c"].map((name) => fs.statSync(at(`shared/${name}`)).gid)).toEqual([
      1234, 1234, 1234, 0,
    ]);
  });
});

test("on Windows, folders are packed with the x bit, links with forward slashes, and a drive is a root", () => {
  expect([linknameFor("..\\a", true), linknameFor("..\\a", false)]).toEqual(["../a", "..\\a"]);
  expect([modeFor("directory", 0o40666, true), modeFor("file", 0o666, true)]).toEqual([0o777, 0o666]);
  expect(["C:\\a", "\\\\?\\C:\\a", "c:a"].map((name) => withoutRoot(name, true))).toEqual(["a", "a", "a"]);
});
