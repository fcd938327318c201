import { readFileSync } from "node:fs";
import { createRegistry, defaultRegistry } from "@xzkit/core";
import { expect, test } from "vitest";
import { utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { flip, xorFilterWith } from "../../../test/support/xor-filter.js";
import { folderOf, write7z } from "../../archive-7z/test/writer.js";
import { open7z } from "../../bundle/src/7z.js";
import {
  createArchive,
  defineArchiveFormat,
  defineMethod,
  failureOf,
  listArchive,
  openArchive,
  registerArchiveFormat,
  registerMethod,
  workplace,
} from "./support.js";

const ID = 0x3f1a_2b3c_4d5e_0007n;
const flipped = write7z({
  folders: [folderOf(["hello"], { method: ID, properties: [7] }, (data) => flip(data, 7))],
  files: ["a"],
});

test("a stranger's filter with methodIds decodes a 7z block", async () => {
  const xor = xorFilterWith({ id: 0x3f00_0000_0000_0001n, methodIds: { "7z": ID } });
  const registry = defaultRegistry.child().registerFilter(xor);
  for (const open of [openArchive, open7z])
    expect(await (await open(flipped, { registry })).read("a")).toEqual(utf8("hello"));
  expect(await failureOf((await openArchive(flipped)).read("a"))).toMatch(
    /^UNSUPPORTED: .*methodIds: { "7z": 0x3f1a2b3c4d5e0007n }/,
  );
});

test.skipIf(!has("7zz"))("a stranger's filter with methodIds is written to a 7z archive under its ID", async () => {
  const { at, sh } = workplace({});
  const xor = xorFilterWith({ id: 0x3f00_0000_0000_0001n, methodIds: { "7z": ID } });
  const options = { registry: defaultRegistry.child().registerFilter(xor), entries: [{ name: "a", data: "hello" }] };
  const transform = { id: xor.id, key: 7 };
  const { bytes } = await createArchive({ ...options, format: "7z", transform, method: "copy" });
  expect(bytes.subarray(32, 37)).toEqual(flip(utf8("hello"), 7));
  await createArchive({ ...options, file: at("a.7z"), filters: [transform, { id: "lzma2" }] });
  expect(String(Buffer.from(sh("7zz l -slt a.7z")))).toMatch(/Method = 3F1A2B3C4D5E0007 LZMA2/);
  expect(await (await openArchive(readFileSync(at("a.7z")), { registry: options.registry })).read("a")).toEqual(
    utf8("hello"),
  );

  const registry = defaultRegistry.child().registerFilter(xorFilterWith({ id: xor.id }));
  expect(await failureOf(createArchive({ ...options, registry, format: "7z", transform }))).toMatch(
    /^OPTIONS: .*methodIds/,
  );
});

test("a stranger's method may ask for the password, and is held to its size", async () => {
  const read = async (surplus) => {
    const registry = defaultRegistry.child();
    const prepare = async ({ context }) => {
      const key = Number(await context.password());
      return {
        async *decode([input]) {
          yield flip(await input.read(input.left), key);
          yield new Uint8Array(surplus);
        },
      };
    };
    registerMethod(defineMethod({ name: "keyed", methodIds: { "7z": ID }, prepare }), { registry });
    return (await openArchive(flipped, { registry, password: "7" })).read("a");
  };
  expect(await read(0)).toEqual(utf8("hello"));
  expect(await failureOf(read(1))).toMatch(/^CORRUPT: .*keyed.*more than its stated 5/);
});

test("a stranger's format gets the limits and the rules of extraction", async () => {
  const registry = defaultRegistry.child();
  async function* read(input) {
    for (const name of new TextDecoder()
      .decode(await input.read(999))
      .split(" ")
      .slice(1)) {
      yield {
        entry: { name, type: "file", size: 1 },
        async *chunks() {
          yield utf8(name);
        },
      };
    }
  }
  registerArchiveFormat(
    defineArchiveFormat({ name: "words", suffixes: [".words"], detect: (head) => head[0] === 0x3e, read }),
    { registry },
  );
  const { extract } = workplace({});
  expect((await extract(utf8("> a b"), { registry })).files).toEqual({ a: "a", b: "b" });
  expect(await failureOf(extract(utf8("> a ../b"), { registry }))).toMatch(/^UNSAFE_PATH: /);
  expect(await failureOf(extract(utf8("> long"), { registry }))).toMatch(/^CORRUPT: .*longer than its 1 bytes/);
  expect(await failureOf(extract(utf8("> a b"), { registry, maxEntries: 1 }))).toMatch(/^OUTPUT_LIMIT: /);
  expect(await failureOf(listArchive(utf8("> a")))).toMatch(/^FORMAT: .*\(tar, 7z, zip, ar\)/);
});

test("a wrong definition is named, and the standard plug-ins stay out of the user's registry", async () => {
  expect(() => defineArchiveFormat({ name: "x", suffixes: [], detect() {} })).toThrow(/read and readIndex/);
  expect(() => defineMethod({ name: "x", prepare() {} })).toThrow(/methodIds/);
  const registry = createRegistry();
  await listArchive(utf8("!<arch>\n"), { registry });
  expect([registry.filters(), registry.containers()]).toEqual([[], []]);
});

test("a format that is registered between two calls takes the place of the standard one", async () => {
  const registry = createRegistry();
  expect(await listArchive(utf8("!<arch>\n"), { registry })).toEqual([]);
  async function* read() {
    yield { entry: { name: "mine", type: "file", size: 0 }, async *chunks() {} };
  }
  registerArchiveFormat(defineArchiveFormat({ name: "ar", suffixes: [], detect: () => true, read }), { registry });
  expect(await listArchive(utf8("!<arch>\n"), { registry })).toMatchObject([{ name: "mine" }]);
});
