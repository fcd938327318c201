import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { randomBytes, textBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { createArchive, failureOf, listArchive, openArchive, workplace } from "./support.js";
import { chooser, describeTree, executable, plantTree } from "./trees.js";

const METHODS = ["lzma2", "lzma", "ppmd", "bzip2", "deflate", "copy"];
const TRANSFORMS = [
  "bcj2",
  "x86",
  "powerpc",
  "ia64",
  "arm",
  "armthumb",
  "sparc",
  "arm64",
  "riscv",
  "swap4",
  "delta:dist=3",
];

/** What 7-Zip says of each entry, by name. */
function listing(sh, line) {
  const [, entries] = Buffer.from(sh(`7zz l -slt ${line}`))
    .toString()
    .split("----------\n");
  const fieldsOf = (text) => Object.fromEntries(text.split("\n").map((row) => row.split(" = ")));
  return Object.fromEntries(
    entries
      .trim()
      .split("\n\n")
      .map(fieldsOf)
      .map((fields) => [fields.Path, fields]),
  );
}

describe.skipIf(process.platform === "win32" || !has("7zz", "bsdtar"))("7z archives that we write", () => {
  it.each(Array.from({ length: 24 }, (_, seed) => seed))(
    "give 7-Zip, bsdtar and us the tree of seed %i",
    async (seed) => {
      const { at, sh, extract } = workplace({});
      plantTree(at("src"), seed);
      const pick = chooser(seed);
      const method = METHODS[seed % METHODS.length];
      const password = seed % 5 === 4 ? "pä🙂s" : undefined;
      const options = {
        method,
        password,
        preset: pick([0, 1, 4, 6, 9]),
        transform: TRANSFORMS[seed] ?? pick(["auto", "auto", "none", "bcj2"]),
        solid: pick([true, true, false, { files: 3 }, { size: 30_000 }, { byExtension: true }]),
        sort: pick([false, "type", "name"]),
        compressHeader: pick([true, false]),
        encryptHeader: password && pick([true, false]),
        blockSize: method === "lzma2" ? pick([10_000, Infinity, undefined]) : undefined,
        volumeSize: pick([undefined, undefined, 5000]),
      };
      await createArchive({ file: at("a.7z"), cwd: at("."), files: ["src"], ...options });
      const name = options.volumeSize ? "a.7z.001" : "a.7z";
      const expected = describeTree(at("src"));
      sh(`7zz t -p${password} ${name}; 7zz x -p${password} -o7zz ${name}`);
      expect(describeTree(at("7zz/src"))).toEqual(expected);
      expect(describeTree(`${(await extract(name, { password, modeMask: 0 })).cwd}/src`)).toEqual(expected);
      // libarchive knows few filters, and those only before LZMA.
      if (password || options.volumeSize || !(options.transform === "none" || (seed < 2 && /lzma/.test(method))))
        return;
      sh("mkdir bsd; bsdtar -xpf a.7z -C bsd");
      expect(describeTree(at("bsd/src"))).toEqual(expected);
    },
  );

  it("have the filter that each file's content calls for, and the plain files in one block", async () => {
    const files = { a: textBytes(9000), x86: executable(9000), b: textBytes(9000, 2), arm64: executable(9000, 183) };
    const { at, sh } = workplace(files);
    await createArchive({ file: at("a.7z"), cwd: at("."), files: Object.keys(files) });
    await createArchive({ file: at("b.7z"), cwd: at("."), files: ["x86"], preset: 9 });
    const { a, b, x86, arm64 } = listing(sh, "a.7z");
    expect([a.Method, x86.Method, arm64.Method, b.Block]).toEqual([
      "LZMA2:16",
      "BCJ LZMA2:16",
      "ARM64 LZMA2:16",
      a.Block,
    ]);
    expect(listing(sh, "b.7z").x86.Method).toMatch(/^BCJ2 LZMA2/);
    expect(Buffer.from(sh("bsdtar -xOf b.7z"))).toEqual(files.x86);
  });

  it.each([
    [{ solid: false }, "a.x:0 b.y:1 c.x:2"],
    [{ solid: { files: 2 } }, "a.x:0 b.y:0 c.x:1"],
    [{ solid: { size: 250 } }, "a.x:0 b.y:0 c.x:1"],
    [{ solid: { byExtension: true } }, "a.x:0 c.x:0 b.y:1"],
    [{ sort: "type" }, "a.x:0 c.x:0 b.y:0"],
  ])("are cut into blocks as %j says", async (options, blocks) => {
    const { at, sh } = workplace({});
    const entries = ["a.x", "b.y", "c.x"].map((name) => ({ name, data: textBytes(100) }));
    await createArchive({ file: at("a.7z"), entries, ...options });
    expect(
      Object.values(listing(sh, "a.7z"))
        .map(({ Path, Block }) => `${Path}:${Block}`)
        .join(" "),
    ).toBe(blocks);
  });

  it("may be empty, or have only empty entries", async () => {
    const { at, sh } = workplace({});
    await createArchive({ file: at("a.7z"), entries: [] });
    await createArchive({ file: at("b.7z"), entries: [{ name: "d/" }, { name: "f" }] });
    sh("7zz t a.7z; 7zz x b.7z; test -d d; test -f f");
    expect(await listArchive(at("a.7z"))).toEqual([]);
  });

  it("hold each name of a file with hard links as a file", async () => {
    const { at, sh } = workplace({ "src/a": "same" });
    fs.linkSync(at("src/a"), at("src/b"));
    await createArchive({ file: at("a.7z"), cwd: at("."), files: ["src"] });
    expect(Buffer.from(sh("7zz x -so a.7z")).toString()).toBe("samesame");
  });
});

it("gives BCJ2 the same bytes however its input is cut, with an opcode at the very end", async () => {
  const data = Buffer.concat([executable(20_000), Buffer.of(0xe8, 0, 0x0f, 0x80, 0xe9)]);
  async function* pieces(size) {
    for (let at = 0; at < data.length; at += size) yield data.subarray(at, at + size);
  }
  const pack = async (size) =>
    (
      await createArchive({
        format: "7z",
        transform: "bcj2",
        mtime: 0,
        entries: [{ name: "a", data: pieces(size), size: data.length }],
      })
    ).bytes;
  const whole = await pack(data.length);
  expect([await pack(1), await pack(7)]).toEqual([whole, whole]);
  expect(Buffer.from(await (await openArchive(whole)).read("a"))).toEqual(data);
});

it("hides the names by default with a password, and never writes the same bytes twice", async () => {
  const options = { format: "7z", password: () => "secret", mtime: 0, entries: [{ name: "a", data: randomBytes(64) }] };
  const [first, second] = [await createArchive(options), await createArchive({ ...options, encryptHeader: false })];
  expect(await failureOf(listArchive(first.bytes))).toMatch(/^PASSWORD/);
  expect(await listArchive(second.bytes)).toMatchObject([{ name: "a" }]);
  expect(first.bytes.subarray(32, 48)).not.toEqual(second.bytes.subarray(32, 48));
});
