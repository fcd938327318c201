import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { randomBytes, textBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { createArchive, failureOf, listArchive, workplace } from "./support.js";

const entries = [{ name: "a", data: textBytes(100_000) }, { name: "d/" }, { name: "d/b", data: randomBytes(3000) }];

describe.each(["7z", "zip", "tar.gz", "tar.zst"])("createArchive of %s", (format) => {
  const common = { format, entries, mtime: 1_000_000_000 };

  it("gives the same bytes to memory, a file, volumes, streams and a function", async () => {
    const { at } = workplace({});
    const { bytes, volumes } = await createArchive({ ...common, volumeSize: 1000 });
    const [fromWeb, fromFunction] = [[], []];
    await createArchive({ ...common, file: at("file") });
    await createArchive({ ...common, file: at("split"), volumeSize: 1000 });
    await createArchive({ ...common, output: fs.createWriteStream(at("stream")) });
    await createArchive({ ...common, output: new WritableStream({ write: (chunk) => void fromWeb.push(chunk) }) });
    await createArchive({ ...common, output: (chunk) => fromFunction.push(chunk) });
    const onDisk = (start) =>
      fs
        .readdirSync(at("."))
        .filter((name) => name.startsWith(start))
        .sort()
        .map((name) => fs.readFileSync(at(name)));
    for (const parts of [volumes, onDisk("file"), onDisk("split."), onDisk("stream"), fromWeb, fromFunction]) {
      expect(Buffer.concat(parts).equals(bytes)).toBe(true);
    }
    expect((await listArchive(volumes)).map(({ mtime }) => Number(mtime))).toEqual([1e12, 1e12, 1e12]);
  });

  it.each([undefined, 500])("leaves out the archive itself, with volumes of %s", async (volumeSize) => {
    const { at } = workplace({ "src/a": randomBytes(2000) });
    const options = { format, file: at("src/self"), cwd: at("."), files: ["src"], volumeSize };
    await createArchive(options);
    expect((await createArchive(options)).entries.map(({ name }) => name)).toEqual(["src/", "src/a"]);
  });

  it.each([
    ["vanishes", (path) => fs.rmSync(path), /^ENOENT/],
    ["grows", (path) => fs.appendFileSync(path, "more"), /"src\/a" was \d+ bytes at first/],
  ])("keeps the old archive if a file %s", async (_, change, message) => {
    for (const content of ["", textBytes(300_000)]) {
      const { at } = workplace({ "src/a": content, "src/z": "", old: "old" });
      const filter = ({ name }) => name !== "src/z" || change(at("src/a")) || true;
      expect(await failureOf(createArchive({ format, file: at("old"), cwd: at("."), files: ["src"], filter }))).toMatch(
        message,
      );
      expect([fs.readdirSync(at(".")).sort(), fs.readFileSync(at("old"), "utf8")]).toEqual([["old", "src"], "old"]);
    }
  });

  it.each([undefined, 500])(
    "leaves nothing after an abort while a source is silent, with volumes of %s",
    async (volumeSize) => {
      const { at } = workplace({});
      const controller = new AbortController();
      async function* silent() {
        yield textBytes(10_000);
        controller.abort(new Error("enough"));
        await new Promise(() => {});
      }
      const options = {
        format,
        volumeSize,
        signal: controller.signal,
        entries: [...entries, { name: "s", size: 20_000, data: silent() }],
      };
      await expect(createArchive({ ...options, file: at("new/a") })).rejects.toThrow("enough");
      expect(fs.readdirSync(at("."))).toEqual([]);
    },
  );

  it("passes on the failure of its output", async () => {
    const output = () => Promise.reject(Object.assign(new Error("full"), { code: "ENOSPC" }));
    expect(await failureOf(createArchive({ ...common, output }))).toBe("ENOSPC: full");
  });

  it("reports progress that only grows, up to the whole", async () => {
    const reports = [];
    const { bytes } = await createArchive({ ...common, onProgress: (progress) => reports.push(progress) });
    const fractions = reports.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(reports.at(-1)).toMatchObject({ fraction: 1, bytesOut: bytes.length });
  });
});

it("removes the further volumes of an older archive, unless it may not be overwritten", async () => {
  const { at } = workplace({});
  await createArchive({ file: at("a.7z"), entries, volumeSize: 1000 });
  const options = { file: at("a.7z"), entries: [{ name: "a" }], volumeSize: 1000 };
  expect(await failureOf(createArchive({ ...options, overwrite: false }))).toMatch(/^EEXIST/);
  await createArchive(options);
  expect(fs.readdirSync(at("."))).toEqual(["a.7z.001"]);
});

it.skipIf(!has("tar", "gzip"))("writes a .tar.gz that tar reads", async () => {
  const { at, sh } = workplace({});
  await createArchive({ file: at("a.tgz"), entries });
  expect(Buffer.from(sh("gzip -t a.tgz; tar -xzOf a.tgz a")).equals(entries[0].data)).toBe(true);
});

describe.skipIf(!has("tar", "zstd"))("a .tar.zst", () => {
  // With its header and end blocks, the second size fills a frame exactly.
  it.each([0, (4 << 20) - 1536, 5_000_000])("of %i bytes is read by tar, and has checksums", async (size) => {
    const { at, sh } = workplace({});
    const data = textBytes(size);
    await createArchive({ file: at("a.tar.zst"), entries: [{ name: "a", data }], preset: 1 });
    expect(Buffer.from(sh("zstd -qt a.tar.zst; tar --zstd -xOf a.tar.zst")).equals(data)).toBe(true);
    expect(String(Buffer.from(sh("zstd -l a.tar.zst")))).toMatch("XXH64");
  });

  it("has the same bytes however its content is cut and whatever is written beside it, and follows the preset", async () => {
    const data = textBytes(300_000);
    async function* pieces() {
      for (let at = 0; at < data.length; at += 999) yield data.subarray(at, at + 999);
    }
    const packed = async (content, options?) => {
      const entries = [{ name: "a", data: content, size: data.length, mtime: 0 }];
      return Buffer.from((await createArchive({ format: "tar.zst", entries, ...options })).bytes);
    };
    const [whole, cut, fast, small, named] = await Promise.all([
      packed(data),
      packed(pieces()),
      packed(pieces(), { preset: 0 }),
      packed(data, { preset: "9e" }),
      packed(data, { filters: [{ id: "zstd", level: 19 }] }),
    ]);
    expect([whole.equals(cut), small.equals(named), small.length < whole.length, whole.length < fast.length]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });
});

it.each([
  [{ format: "tar.zst", filters: "lzma2" }, /^OPTIONS: .*holds only zstd/],
  [{ format: "tar.xz", password: "x" }, /^OPTIONS: .*password: the tar format takes no password/],
  [{ format: "zip", encryptHeader: true, password: "x" }, /^OPTIONS: .*encryptHeader: the zip format/],
  [{ encryptHeader: true }, /^OPTIONS: .*needs a password/],
  [{ password: "" }, /^OPTIONS: .*not empty/],
  [{ password: () => undefined }, /^PASSWORD/],
  [{ method: "lzma3" }, /^OPTIONS: .*method: expected one of .*lzma2/],
  [{ format: "zip", method: "ppmd" }, /^OPTIONS: .*ppmd has no ID in the zip format/],
  [{ transform: "x87" }, /^OPTIONS: .*transform/],
  [{ filters: "x86:start=16 lzma2" }, /^OPTIONS: .*cannot hold start_offset/],
  [{ filters: "lzma2", preset: 1 }, /^OPTIONS: .*takes the place of preset/],
  [{ solid: { files: 0 } }, /^OPTIONS: .*solid/],
  [{ entries: [{ name: "a" }, { name: "a/" }] }, /^USAGE: Two entries have the name "a\/"/],
  [{ entries: [{ name: "a", type: "link", linkname: "b" }] }, /^UNSUPPORTED: "a" is a hard link/],
  [{ entries: [{ name: "a", mtime: new Date("1500-01-01") }] }, /^UNSUPPORTED: The time of "a"/],
  [{ format: "zip", entries: [{ name: "é".repeat(40_000) }] }, /^UNSUPPORTED: .* has 80000 bytes/],
])("refuses the mistake number %#", async (options, message) => {
  expect(await failureOf(createArchive({ format: "7z", entries, ...options }))).toMatch(message);
});

it.skipIf(process.platform !== "linux").each([
  ["name", "mkdir $(printf 'src/odd\\377'); touch $(printf 'src/odd\\377/a')"],
  ["target", "ln -s $(printf 'a\\377') src/odd"],
])("refuses a %s that is not UTF-8, unless the filter leaves it out", async (part, command) => {
  const { at, sh } = workplace({ "src/plain": "text" });
  sh(command);
  const options = { format: "tar", cwd: at("."), files: ["src"] };
  expect(await failureOf(createArchive(options))).toMatch(
    new RegExp(`^UNSUPPORTED: The ${part} of .*odd.* is not UTF-8; leave it out with filter$`),
  );
  const { entries } = await createArchive({ ...options, filter: ({ name }) => !name.includes("odd") });
  expect(entries.map(({ name }) => name)).toEqual(["src/", "src/plain"]);
});

it("lists no empty file amid those of a 7z block, where py7zr would mix up their names", async () => {
  const entries = [..."abcd"].map((name) => ({ name, data: name === "b" ? "" : name }));
  const { bytes } = await createArchive({ format: "7z", entries, solid: { files: 2 } });
  expect((await listArchive(bytes)).map(({ name, block }) => `${name}${block ?? ""}`)).toEqual(["b", "a0", "c0", "d1"]);
});

it.each([
  ["a.whl", "PK"],
  ["a.DOCX", "PK"],
  ["a.7z.001", "7z"],
])("writes what the name %s stands for", async (name, start) => {
  const file = workplace({}).at(name);
  await createArchive({ file, entries });
  expect(fs.readFileSync(file).toString("latin1", 0, 2)).toBe(start);
});

it("puts a first entry named mimetype where EPUB and OpenDocument look for it", async () => {
  const file = workplace({}).at("a.epub");
  const data = `application/${"x".repeat(60)}`;
  await createArchive({ file, entries: [{ name: "mimetype", data }, ...entries] });
  expect(fs.readFileSync(file).toString("latin1", 30, 38 + data.length)).toBe(`mimetype${data}`);
});

it.each(["a.tar.lz4", "a.tar.br", "a.tar.Z", "a.cpio"])("does not write xz under the name %s", async (name) => {
  const file = workplace({}).at(name);
  expect(await failureOf(createArchive({ file, entries }))).toMatch(/^UNSUPPORTED: .*cannot be written/);
});
