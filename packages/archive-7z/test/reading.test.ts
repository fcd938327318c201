import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { concat, randomBytes, textBytes, utf8 } from "../../../test/support/data.js";
import { runNode } from "../../../test/support/product.js";
import { scratchFolder } from "../../../test/support/tools.js";
import { flip, xorFilterWith } from "../../../test/support/xor-filter.js";
import { open7z as openAnywhere } from "../../bundle/src/7z.js";
import { bzip2Filter } from "../../bundle/src/bzip2.js";
import { compressSync, createRegistry, defaultRegistry, propertiesOf } from "../../bundle/src/index.js";
import { ppmdFilter } from "../../bundle/src/ppmd.js";
import { countingRegistry, extract7z, failureOf, isSame, lzma2Folder, open7z, text } from "./support.js";
import { folderOf, METHOD, write7z } from "./writer.js";

const withExtras = defaultRegistry.child().registerFilter(bzip2Filter).registerFilter(ppmdFilter);
const raw = (filters) => (data) => compressSync(data, { format: "raw", filters, registry: withExtras });
const single = (folder) => write7z({ folders: [folder], files: ["a"] });
const readSingle = async (folder, options?) => text(await (await open7z(single(folder), options)).read("a"));
const drain = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());
const turn = () => new Promise((resolve) => setImmediate(resolve));

const WORDS = textBytes(700_000);
const PARTS = Array.from({ length: 1000 }, (_, index) => WORDS.subarray(700 * index, 700 * (index + 1)));
const NAMES = PARTS.map((_, index) => `file ${index}`);
const SOLID = write7z({ folders: [lzma2Folder(PARTS)], files: NAMES });
const THIRDS = [WORDS.subarray(0, 300_000), WORDS.subarray(300_000, 600_000), WORDS.subarray(600_000)];
const BLOCKS = write7z({ folders: [lzma2Folder(THIRDS), lzma2Folder(["dd", "ee", "ff"])], files: [..."abcdef"] });

async function counted(bytes, options = {}) {
  const { count, registry } = countingRegistry();
  return { count, archive: await open7z(bytes, { ...options, registry }) };
}

describe("a solid block is decoded once", () => {
  test("by 1,000 reads in order", async () => {
    const { count, archive } = await counted(SOLID);
    const contents = [];
    for (const name of NAMES) contents.push(await archive.read(name));
    expect(isSame(concat(...contents), WORDS)).toBe(true);
    expect(count).toEqual({ made: 1, live: 0 });
  });

  test("by reads that are started together, in any order", async () => {
    const { count, archive } = await counted(SOLID);
    const contents = await Promise.all(NAMES.toReversed().map((name) => archive.read(name)));
    expect(isSame(concat(...contents.reverse()), WORDS)).toBe(true);
    expect(count.made).toBe(1);
  });

  test("by reads that go back and forth between blocks", async () => {
    const { count, archive } = await counted(BLOCKS);
    for (const name of "adbecf") await archive.read(name);
    expect(count).toEqual({ made: 2, live: 0 });
  });

  test("by an iteration, which may skip an entry or leave it half read", async () => {
    const { count, archive } = await counted(BLOCKS);
    const readers = [];
    for await (const entry of archive) {
      if (entry.name === "a") {
        readers.push(entry.stream().getReader());
        await readers[0].read();
      }
      if (entry.name === "c") expect(isSame(await entry.bytes(), THIRDS[2])).toBe(true);
    }
    expect(count).toEqual({ made: 1, live: 0 });
    expect(await failureOf(readers[0].read())).toMatch(/^USAGE: .*"a".*moved on/);
  });

  test("even when it is damaged", async () => {
    const folder = lzma2Folder(PARTS);
    folder.packed[0] = folder.packed[0].subarray(0, folder.packed[0].length >> 1);
    const { count, archive } = await counted(write7z({ folders: [folder], files: NAMES }));
    const results = await Promise.allSettled(NAMES.map((name) => archive.read(name)));
    const readable = results.findIndex(({ status }) => status === "rejected");
    expect(readable).toBeGreaterThan(450);
    expect(results.slice(readable).every(({ reason }) => reason.code === "CORRUPT")).toBe(true);
    expect(count).toEqual({ made: 1, live: 0 });
  });
});

describe("an open archive", () => {
  test("gives streams and reads that overlap, or go backwards, their own bytes", async () => {
    const archive = await open7z(BLOCKS);
    const got = await Promise.all([drain(archive.stream("b")), archive.read("c"), drain(archive.stream("a"))]);
    expect(isSame(concat(got[2], got[0], got[1]), WORDS)).toBe(true);
    expect(isSame(await archive.read("b"), THIRDS[1]) && isSame(await archive.read("a"), THIRDS[0])).toBe(true);
  });

  test("gives chunks that their reader may transfer", async () => {
    const copies = [];
    for await (const entry of await open7z(BLOCKS)) {
      for await (const chunk of entry.chunks()) copies.push(structuredClone(chunk, { transfer: [chunk.buffer] }));
    }
    expect(isSame(concat(...copies), concat(WORDS, utf8("ddeeff")))).toBe(true);
  });

  test("gives an iterated entry's content once", async () => {
    for await (const { bytes } of await open7z(single(folderOf(["x"])))) {
      expect(text(await bytes())).toBe("x");
      expect(await failureOf(bytes())).toMatch(/^USAGE: .*only once/);
    }
  });

  test("reads the last of two namesakes by name, and either by entry", async () => {
    const archive = await open7z(write7z({ folders: [folderOf(["old", "new"])], files: ["a", "a"] }));
    expect((await Promise.all(["a", ...archive.entries].map((key) => archive.read(key)))).map(text)).toEqual([
      "new",
      "old",
      "new",
    ]);
    expect(await failureOf(archive.read("b\x1b"))).toBe('USAGE: The archive has no entry named "b\\u001b"');
    expect(await failureOf(archive.read(0))).toMatch(/^USAGE: Expected the name/);
  });

  test("tells the kinds of entries apart, and keeps odd names and times exactly", async () => {
    const unix = (mode) => mode * 0x1_0000 + 0x8000;
    const files = [
      { name: "\ufefflone \ud800", mtime: 116_444_736_000_010_000n, attributes: 0x21 },
      { name: "", empty: "file", mtime: 0 },
      { name: "x".repeat(10_000), empty: "directory" },
      { name: "pipe", empty: "file", attributes: unix(0o010644) },
      { name: "gone", empty: "file", isAnti: true },
    ];
    const archive = await open7z(write7z({ folders: [folderOf(["x"])], files }));
    expect(archive.entries.map(({ name }) => name)).toEqual(files.map(({ name }) => name));
    expect(archive.entries).toMatchObject([
      { type: "file", mtime: new Date(1), attributes: 0x21, mode: undefined, isAnti: false },
      { type: "file", mtime: new Date("1601-01-01Z"), attributes: undefined },
      { type: "directory", mtime: undefined },
      { type: "other", mode: 0o644 },
      { type: "other", isAnti: true },
    ]);
    expect(await archive.read("")).toEqual(new Uint8Array());
    expect(await failureOf(archive.read("gone"))).toMatch(/^USAGE: .*no entry/);
  });

  test("fetches only the header to open, and a run of small blocks in few requests", async () => {
    const bytes = write7z({ folders: PARTS.map((part) => folderOf([part])), files: NAMES });
    const lengths = [];
    const read = (offset, length) => bytes.subarray(offset, offset + lengths[lengths.push(length) - 1]);
    const archive = await open7z({ size: bytes.length, read });
    expect(lengths).toEqual([32, bytes.length - 32 - WORDS.length]);
    for await (const entry of archive) await entry.bytes();
    expect(lengths.length).toBeLessThan(16);
  });

  test("passes on a source's error, and works again once the source does", async () => {
    let outage = null;
    const read = (offset, length) => (outage ? Promise.reject(outage) : BLOCKS.subarray(offset, offset + length));
    const archive = await open7z({ size: BLOCKS.length, read });
    outage = new Error("offline");
    await expect(archive.read("e")).rejects.toBe(outage);
    outage = null;
    expect(text(await archive.read("e"))).toBe("ee");
  });

  test("frees its decoders and its source when closed, and when it fails to open", async () => {
    let closes = 0;
    const sourceOf = (bytes) => ({
      size: bytes.length,
      read: (at, length) => bytes.subarray(at, at + length),
      close: () => closes++,
    });
    const { count, archive } = await counted(sourceOf(BLOCKS));
    await archive.read("a");
    const pending = failureOf(archive.read("b"));
    archive[Symbol.dispose]();
    archive.close();
    expect(await pending).toMatch(/^USAGE: .*closed/);
    await turn();
    expect([count.live, closes]).toEqual([0, 1]);
    await failureOf(open7z(sourceOf(WORDS)));
    expect(closes).toBe(2);
  });

  test("reports progress, and stops with the signal's reason", async () => {
    const reports = [];
    for await (const entry of await open7z(BLOCKS, { onProgress: (report) => reports.push(report) }))
      await entry.bytes();
    expect(reports.at(-1)).toMatchObject({ bytesOut: WORDS.length + 6, fraction: 1 });

    const controller = new AbortController();
    const { count, archive } = await counted(BLOCKS, {
      signal: controller.signal,
      onProgress: () => controller.abort("enough"),
    });
    await expect(archive.read("c")).rejects.toBe("enough");
    archive.close();
    await turn();
    expect(count.live).toBe(0);
  });

  test("holds to memlimit and maxOutputSize before it decodes", async () => {
    const tight = await counted(BLOCKS, { memlimit: 1000 });
    expect(await failureOf(tight.archive.read("d"))).toMatch(/^MEMLIMIT: Cannot read "d".*memlimit of 1000 B/);
    const { count, archive } = await counted(BLOCKS, { maxOutputSize: 299_999 });
    expect(await failureOf(archive.read("a"))).toMatch(/^OUTPUT_LIMIT: /);
    expect(() => archive.stream("a")).toThrow(/maxOutputSize/);
    expect(count.made + tight.count.made).toBe(0);
    const readAll = async () => {
      for await (const entry of await open7z(BLOCKS, { maxOutputSize: 500_000 })) await entry.bytes();
    };
    expect(await failureOf(readAll())).toMatch(/^OUTPUT_LIMIT: /);
  });

  test("names a wrong option", async () => {
    expect(await failureOf(open7z(BLOCKS, { memLimit: 1 }))).toMatch(/^OPTIONS: .*did you mean memlimit/);
    expect(await failureOf(open7z(BLOCKS, { registry: 1 }))).toMatch(/^OPTIONS: options.registry/);
    expect(await failureOf(open7z(BLOCKS, null))).toMatch(/^OPTIONS: /);
    expect(await failureOf(openAnywhere("a.7z"))).toMatch(/^USAGE: .*fileSource/);
    await expect(open7z("missing.7z")).rejects.toMatchObject({ code: "ENOENT" });
    expect(await failureOf(extract7z({ cwd: "." }))).toMatch(/^OPTIONS: options.file/);
  });
});

describe("methods", () => {
  test("a stranger's filter is found under the method's ID, on either side of a compressor", async () => {
    const xor = xorFilterWith({ id: 0x3f1a_2b3c_4d5e_0001n });
    const deflated = deflateRawSync(flip(utf8("hello"), 7));
    const folder = {
      ...folderOf(["hello"]),
      coders: [{ method: METHOD.deflate }, { method: xor.id, properties: [7] }, { method: xor.id, properties: [9] }],
      bindPairs: [
        [1, 0],
        [0, 2],
      ],
      packed: [flip(deflated, 9)],
      sizes: [5, 5, deflated.length],
    };
    expect(await readSingle(folder, { registry: defaultRegistry.child().registerFilter(xor) })).toBe("hello");
    expect(await failureOf(readSingle(folder))).toMatch(
      /^UNSUPPORTED: .*register a filter with the ID 0x3f1a2b3c4d5e0001/,
    );
  });

  test("what the registry lacks is named", async () => {
    expect(await failureOf(readSingle(folderOf(["x"], { method: 0x04f7_1101 })))).toMatch(/^UNSUPPORTED: .*zstd/);
    expect(await failureOf(open7z(BLOCKS, { registry: createRegistry() }))).toMatch(/^UNSUPPORTED: .*crc32Check/);
  });

  test("BZip2 data may be several streams", async () => {
    const inStreams = (data) => concat(...[data.subarray(0, 2), utf8(""), data.subarray(2)].map(raw("bzip2")));
    expect(await readSingle(folderOf(["hello"], { method: METHOD.bzip2 }, inStreams))).toBe("hello");
  });

  test("a branch converter takes a start offset", async () => {
    const code = randomBytes(5000);
    const filters = "x86:start=4096 lzma2:dict=64KiB";
    const folder = {
      ...folderOf([code], undefined, raw(filters)),
      coders: [
        { method: METHOD.lzma2, properties: [8] },
        { method: METHOD.x86, properties: [0, 16, 0, 0] },
      ],
      bindPairs: [[1, 0]],
      sizes: [5000, 5000],
    };
    expect(isSame(await (await open7z(single(folder))).read("a"), code)).toBe(true);
  });

  test.each([
    ["alone", ""],
    ["without WebAssembly", 'delete globalThis.WebAssembly; await import("xzkit/no-wasm");'],
  ])("the built entry reads PPMd and BZip2 %s, and leaves their IDs free", (_, prelude) => {
    // The properties are padded, as py7zr writes them.
    const properties = [...propertiesOf({ filter: ppmdFilter, options: {} }), 0, 0];
    const folders = [
      folderOf(["pp"], { method: METHOD.ppmd, properties }, raw("ppmd:size=2")),
      folderOf(["bz"], { method: METHOD.bzip2 }, raw("bzip2")),
      lzma2Folder(["lz"]),
    ];
    const bytes = write7z({ folders, files: [..."abc"] });
    const program = `${prelude}
      const { open7z } = await import("xzkit/7z");
      const readAll = async () => {
        const archive = await open7z(Uint8Array.of(${bytes}));
        return Buffer.concat(await Promise.all(archive.entries.map((entry) => archive.read(entry)))).toString();
      };
      const before = await readAll();
      const { registerFilter } = await import("xzkit");
      registerFilter((await import("xzkit/ppmd")).ppmdFilter);
      registerFilter((await import("xzkit/bzip2")).bzip2Filter);
      console.log(JSON.stringify([before, await readAll()]));`;
    expect(runNode(["--input-type=module", "-e", program])).toEqual(["ppbzlz", "ppbzlz"]);
  });
});

describe("extract7z", () => {
  test("writes the chosen entries, decodes no other block, and counts progress up to the last of them", async () => {
    const cwd = scratchFolder();
    const { count, registry } = countingRegistry();
    const reports = [];
    const onProgress = (report) => reports.push(report);
    const result = await extract7z({ file: BLOCKS, cwd, registry, onProgress, filter: ({ name }) => name === "b" });
    expect(readdirSync(cwd)).toEqual(["b"]);
    expect(isSame(readFileSync(join(cwd, "b")), THIRDS[1])).toBe(true);
    expect(result).toMatchObject({
      entries: [{ name: "b" }],
      compressedSize: BLOCKS.length,
      uncompressedSize: 300_000,
    });
    expect(count.made).toBe(1);
    expect(reports.length).toBeGreaterThan(2);
    expect(reports.map(({ fraction }) => fraction)).toEqual(reports.map(({ bytesOut }) => bytesOut / 600_000));
  });

  test("names an entry that has no name, and makes nothing of an anti-item", async () => {
    const cwd = scratchFolder();
    const files = [{}, { name: "gone", empty: "file", isAnti: true }];
    await extract7z({ file: write7z({ folders: [folderOf(["x"])], files }), cwd });
    expect(readdirSync(cwd)).toEqual(["data"]);
  });

  test("leaves nothing after damage, an unsafe name, a limit or an abort", async () => {
    const cwd = join(scratchFolder(), "out");
    const damaged = { ...folderOf(["good", "bad"]), packed: [utf8("goodbaD")] };
    const file = write7z({ folders: [damaged], files: ["a", "b"] });
    expect(await failureOf(extract7z({ file, cwd }))).toMatch(/^CHECK: Cannot read "b"/);
    const escaping = write7z({ folders: [folderOf(["1", "2"])], files: ["a", "../b"] });
    expect(await failureOf(extract7z({ file: escaping, cwd }))).toMatch(/^UNSAFE_PATH: /);
    const { count, registry } = countingRegistry();
    expect(await failureOf(extract7z({ file: BLOCKS, cwd, registry, maxOutputSize: 700_005 }))).toMatch(
      /^OUTPUT_LIMIT/,
    );
    expect(count.made).toBe(0);
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.5 && controller.abort("enough");
    await expect(extract7z({ file: BLOCKS, cwd, onProgress, signal: controller.signal })).rejects.toBe("enough");
    expect(existsSync(cwd) || existsSync(join(cwd, "../b"))).toBe(false);
  });
});
