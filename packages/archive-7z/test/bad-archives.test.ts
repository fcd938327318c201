import { crc32, deflateRawSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { concat, hex, textBytes, utf8 } from "../../../test/support/data.js";
import { LzmaError } from "../../bundle/src/index.js";
import { failureOf, isSame, lzma2Folder, open7z } from "./support.js";
import { filesInfo, folderOf, headerOf, METHOD, number, seal, sealPacked, streamsInfo, write7z } from "./writer.js";

const BILLIONS = number(4_000_000_000);
const COPY = { method: METHOD.copy };
const hello = folderOf(["hello"]);
const deflated = (contents) => folderOf(contents, { method: METHOD.deflate }, deflateRawSync);
const single = (changes, base = hello) => write7z({ folders: [{ ...base, ...changes }], files: ["a"] });

async function readAll(bytes, options?) {
  const contents = [];
  for await (const entry of await open7z(bytes, options)) contents.push(await entry.bytes());
  return concat(...contents);
}

// The streams that 7-Zip's BCJ2 makes of a CALL, a JMP, a conditional jump, and a CALL whose target is too far to take.
const X86 = hex("90 e8 03000000 e9 f5ffffff 0f84 01000000 e8 12345678 c3 e8");
const bcj2 = {
  ...folderOf([X86], { method: METHOD.bcj2, inputs: 4 }),
  packedInputs: [0, 1, 2, 3],
  packed: [hex("90 e8 e9 0f84 e8 12345678 c3 e8"), hex("00000009"), hex("00000000 00000012"), hex("00 dffffc00")],
};
const bcj2With = (index, stream) => single({ packed: bcj2.packed.with(index, stream) }, bcj2);

test("BCJ2 puts its four streams together", async () => {
  expect(await readAll(single({}, bcj2))).toEqual(X86);
});

describe("open7z refuses", () => {
  const good = single({});
  const altered = (at, ...bytes) => concat(good.subarray(0, at), bytes, good.subarray(at + bytes.length));
  const twoCoders = { coders: [COPY, COPY], sizes: [5, 5] };
  const threeCoders = { coders: [COPY, COPY, COPY], sizes: [5, 5, 5] };
  const withStreams = (...record) => seal([1, 4, ...record, 0, 0], utf8("hello"));
  const oneFolder = streamsInfo([{ ...hello, substreams: undefined }]).slice(0, -1);
  const nested = folderOf([[0x17, ...streamsInfo([hello])]].map((bytes) => concat(bytes)));

  test.each([
    ["another format", gzipSync("x"), /^FORMAT: .*gzip/],
    ["a later version", altered(6, 1), /^UNSUPPORTED: Version 1.4/],
    ["an unfinished archive", altered(8, ...new Array(24).fill(0)), /^TRUNCATED: .*unfinished/],
    ["a damaged start header", altered(12, 9), /^CHECK: The 7z start header/],
    ["a header whose size is lost", seal(headerOf({ files: [] }), [], { size: 0 }), /^CORRUPT: .*no header/],
    ["a damaged header", altered(good.length - 5, 9), /^CHECK: The 7z header/],
    ["a damaged packed header", sealPacked({ ...folderOf([headerOf({ files: [] })]), crc: 1 }), /^CHECK: .*7z header/],
    ["data with no header", seal([], [1, 2, 3]), /^CORRUPT: .*no header/],
    ["a header beyond 2^53", seal([1, 0], [], { offset: 2n ** 63n }), /^CORRUPT: .*2\^53/],
    ["a size of 2^53", single({ sizes: [2n ** 53n] }), /^CORRUPT: .*2\^53/],
    ["billions of entries", seal([1, 5, ...BILLIONS, 0, 0]), /^OUTPUT_LIMIT: .*maxEntries/],
    ["entries that it has no room for", seal([1, 5, ...number(999_999), 0, 0]), /^CORRUPT: .*999999 entries/],
    ["billions of packed streams", withStreams(6, 0, ...BILLIONS), /^CORRUPT: .*4000000000 packed streams/],
    ["billions of blocks", withStreams(7, 11, ...BILLIONS), /^CORRUPT: .*4000000000 blocks/],
    ["billions of coders", withStreams(7, 11, 1, 0, ...BILLIONS), /^CORRUPT: .*4000000000 coders/],
    ["billions of inputs", single({ coders: [{ ...COPY, inputs: 4e9 }] }), /^UNSUPPORTED: .*over 64 streams/],
    ["billions of substreams", withStreams(...oneFolder, 8, 13, ...BILLIONS), /^OUTPUT_LIMIT: .*maxEntries/],
    [
      "a packed header that expands hugely",
      sealPacked({ ...hello, sizes: [2 ** 40] }),
      /^OUTPUT_LIMIT: .*maxHeaderSize/,
    ],
    [
      "a packed header that does so halfway",
      sealPacked({ ...hello, ...twoCoders, bindPairs: [[0, 1]], sizes: [5, 2 ** 40] }),
      /^OUTPUT_LIMIT: /,
    ],
    ["a packed header in a packed header", sealPacked(nested), /^CORRUPT: .*holds another/],
    ["a block with no coder", single({ coders: [] }), /^CORRUPT: .*no coder/],
    ["a coder with two outputs", single({ coders: [{ ...COPY, outputs: 2 }] }), /^UNSUPPORTED: .*2 outputs/],
    ["a coder that feeds itself", single({ ...twoCoders, bindPairs: [[0, 0]] }), /^CORRUPT: .*cycle/],
    [
      "coders that feed each other",
      single({
        ...threeCoders,
        bindPairs: [
          [1, 2],
          [2, 1],
        ],
      }),
      /^CORRUPT: .*cycle/,
    ],
    [
      "an input bound twice",
      single({
        ...threeCoders,
        bindPairs: [
          [0, 1],
          [0, 2],
        ],
      }),
      /^CORRUPT: .*twice/,
    ],
    [
      "an output bound twice",
      single({
        ...threeCoders,
        bindPairs: [
          [0, 2],
          [1, 2],
        ],
      }),
      /^CORRUPT: .*twice/,
    ],
    ["an input left unbound", single({ packedInputs: [0, 1, 2, 2] }, bcj2), /^CORRUPT: .*twice/],
    ["a binding out of range", single({ ...twoCoders, bindPairs: [[0, 2]] }), /^CORRUPT: .*does not have/],
    ["too few packed streams", single({ packed: [] }), /^CORRUPT: .*more packed streams/],
    [
      "packed streams past the end",
      seal(headerOf({ folders: [folderOf([textBytes(999)])], files: ["a"] })),
      /^CORRUPT: .*past the end/,
    ],
    [
      "entries larger than their block",
      write7z({ folders: [{ ...folderOf(["abc", "d"]), sizes: [2] }], files: ["a", "b"] }),
      /^CORRUPT: .*larger/,
    ],
    [
      "more entries than contents",
      write7z({ folders: [hello], files: ["a", "b"] }),
      /^CORRUPT: .*2 entries with content/,
    ],
    ["content with no entries", withStreams(...oneFolder), /^CORRUPT: .*no entries/],
    ["more names than entries", write7z({ folders: [hello], files: ["a\0b"] }), /^CORRUPT: .*more names/],
    ["additional streams", seal([1, 3, 0, ...filesInfo([]), 0]), /^UNSUPPORTED: .*additional streams/],
  ])("%s", async (_, bytes, failure) => {
    expect(await failureOf(open7z(bytes))).toMatch(failure);
  });

  test("what is over a limit that the caller sets, and not what is at it", async () => {
    const description = { folders: [folderOf(["1", "2"])], files: ["a", "b".repeat(500)] };
    const limits = { maxEntries: 2, maxHeaderSize: headerOf(description).length };
    for (const packHeader of [undefined, (header) => deflated([header])]) {
      const bytes = write7z({ ...description, packHeader });
      expect((await open7z(bytes, limits)).entries).toHaveLength(2);
      for (const [name, limit] of Object.entries(limits)) {
        expect(await failureOf(open7z(bytes, { [name]: limit - 1 }))).toMatch(new RegExp(`^OUTPUT_LIMIT: .*${name}`));
      }
    }
  });

  test("every prefix of an archive", async () => {
    for (let size = 0; size < good.length; size++) {
      expect(await failureOf(open7z(good.subarray(0, size)))).toMatch(/^TRUNCATED: /);
    }
  });
});

describe("reading fails for", () => {
  const zipped = deflated(["hello"]);
  const [packed] = zipped.packed;
  const unchecked = { substreams: [{ size: 5 }] };

  test.each([
    ["a wrong CRC of the entry", single({ packed: [utf8("jello")] }), /^CHECK: Cannot read "a". Its content/],
    ["a wrong CRC of the packed data", single({ packedCrcs: [1] }), /^CHECK: .*Its packed data/],
    [
      "a wrong CRC of the block",
      write7z({ folders: [{ ...folderOf(["a", "b"]), crc: 1 }], files: ["a", "b"] }),
      /^CHECK: .*Its block/,
    ],
    ["less data than stated", single({ ...unchecked, sizes: [2 ** 31] }, zipped), /^CORRUPT: .*holds 5 of its stated/],
    ["more data than stated", single({ ...unchecked, sizes: [4] }, zipped), /^CORRUPT: .*more than its stated 4/],
    ["bytes after the data", single({ packed: [concat(packed, [0, 0])] }, zipped), /^CORRUPT: .*2 bytes follow/],
    [
      "Deflate data with no end",
      single({ packed: [packed.subarray(0, -1)] }, zipped),
      /^CORRUPT: .*Deflate.*last block/,
    ],
    ["Deflate data of no known kind", single({ packed: [[7]] }, zipped), /^CORRUPT: .*Deflate.*invalid block type/],
    [
      "properties that a filter refuses",
      single({ coders: [{ method: METHOD.lzma2, properties: [99] }] }),
      /^UNSUPPORTED: .*lzma2/,
    ],
    ["BCJ2 with one input", single({ coders: [{ method: METHOD.bcj2 }] }), /^CORRUPT: .*1 inputs in place of 4/],
    ["BCJ2 with too little code", bcj2With(0, bcj2.packed[0].subarray(0, -1)), /^CORRUPT: .*main stream ends/],
    ["BCJ2 with too few targets", bcj2With(1, hex("0000")), /^CORRUPT: .*ends too soon/],
    ["BCJ2 with too many targets", bcj2With(2, concat(bcj2.packed[2], [0])), /^CORRUPT: .*more than its stated/],
    ["BCJ2 with a target past its end", single({ sizes: [4] }, bcj2), /^CORRUPT: .*reaches past/],
  ])("%s", async (_, bytes, failure) => {
    expect(await failureOf(readAll(bytes))).toMatch(failure);
  });

  test("a damaged entry alone, and its stream never gives its last chunk", async () => {
    const folder = { ...folderOf(["aa", "bb", "cc"]), packed: [utf8("aabXcc")] };
    const archive = await open7z(write7z({ folders: [folder], files: [..."abc"] }));
    expect(await failureOf(archive.stream("b").getReader().read())).toMatch(/^CHECK: /);
    expect([await archive.read("c"), await archive.read("a")]).toEqual([utf8("cc"), utf8("aa")]);
  });
});

test("any one changed byte of a header or of the data gives the right content or an LzmaError", async () => {
  const folders = [{ ...lzma2Folder(["one", "two"]), crc: crc32(utf8("onetwo")) }, deflated(["three"]), bcj2];
  const files = ["a", { name: "d", empty: "directory", mtime: 1, attributes: 16 }, "b", "c", "e"];
  const body = concat(...folders.flatMap(({ packed }) => packed));
  const whole = concat(body, headerOf({ folders, files }));
  const content = concat(utf8("onetwothree"), X86);
  expect(await readAll(write7z({ folders, files }))).toEqual(content);
  for (let at = 0; at < whole.length; at++) {
    for (const mask of [1 << (at % 8)]) {
      const changed = whole.with(at, whole[at] ^ mask);
      const outcome = await readAll(seal(changed.subarray(body.length), changed.subarray(0, body.length))).catch(
        (error) => error,
      );
      expect(
        outcome instanceof LzmaError || (outcome instanceof Uint8Array && isSame(outcome, content)),
        `${at} ^ ${mask}: ${outcome}`,
      ).toBe(true);
    }
  }
});
