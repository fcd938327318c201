// No tool at hand writes PKWARE's strong encryption, so the fuzzer's writer does, and 7-Zip vouches for it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { expect, it } from "vitest";
import { littleEndian } from "../fuzz/src/generate/bytes.js";
import { deflate64 } from "../fuzz/src/generate/deflate64.js";
import { Mutator } from "../fuzz/src/generate/mutator.js";
import { Random } from "../fuzz/src/generate/random.js";
import { PASSWORD, pkwareAes } from "../fuzz/src/generate/zip-ciphers.js";
import { openArchive } from "../packages/bundle/src/archive.node.js";
import { concat, textBytes, utf8 } from "./support/data.js";
import { has, run, scratchFolder } from "./support/tools.js";

const content = concat(textBytes(20_000), new Uint8Array(50_000));
const little = (size, ...values) => values.flatMap((value) => littleEndian(value, size));

function zipOf(method, packed) {
  const random = new Random(1);
  const { flags, extra, encrypt } = pkwareAes(random, { content });
  const data = encrypt(packed, new Mutator(random));
  const common = concat(
    little(2, 50, flags, method, 0, 0),
    little(4, crc32(content), data.length, content.length),
    little(2, 1, 12),
  );
  const rest = concat(utf8("a"), little(2, extra.id, 8, ...extra.fields.map(([value]) => value)));
  const local = concat(utf8("PK\x03\x04"), common, rest, data);
  const central = concat(utf8("PK\x01\x02\x32\0"), common, new Uint8Array(14), rest);
  return concat(
    local,
    central,
    utf8("PK\x05\x06"),
    little(2, 0, 0, 1, 1),
    little(4, central.length, local.length),
    [0, 0],
  );
}

const read = async (zip) => (await openArchive(zip, { password: PASSWORD })).read("a");

it.each([
  ["Store", 0, content],
  ["Deflate64", 9, deflate64(content)],
])("reads %s under PKWARE's strong encryption", async (_, method, packed) => {
  const zip = zipOf(method, packed);
  expect(Buffer.compare(await read(zip), content)).toBe(0);
  if (!has("7zz")) return;
  const path = join(scratchFolder(), "a.zip");
  writeFileSync(path, zip);
  expect(Buffer.compare(run("7zz", ["e", "-so", `-p${PASSWORD}`, path]), content)).toBe(0);
});

it("refuses Deflate64 that is cut short under it", async () => {
  await expect(read(zipOf(9, deflate64(content).subarray(0, 9000)))).rejects.toMatchObject({ code: "PASSWORD" });
});
