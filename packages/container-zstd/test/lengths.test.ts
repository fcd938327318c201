import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, randomBytes, textBytes } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import { createRegistry, decompressSync } from "../../bundle/src/index.js";
import { zstdContainer } from "../src/index.js";

const registry = createRegistry().registerContainer(zstdContainer);
const decode = (file) => decompressSync(file, { registry });

/** A frame without a checksum: eight stored bytes, and then a block with this body. */
function frameOf(text) {
  const body = hex(text);
  return concat(hex("28b52ffd 0088 400000 0102030405060708"), Uint8Array.of((body.length << 3) | 5, 0, 0), body);
}

// Each has no literals, a count of sequences, one code for each of the three tables, and the codes' further bits.
const FULL = "00 01 54 000034 fdff01";
const TOO_LONG = {
  "a match that is one byte too long": "00 01 54 000034 feff01",
  "98,047 matches of 64 KiB": "00 ffffff 54 000034 000000000001",
  "literals that the block lacks": "00 01 54 230000 ffff01",
  "a code that does not exist": "00 ffffff 54 000035 01",
};

it("a block may hold 128 KiB", () => {
  expect(decode(frameOf(FULL))).toHaveLength(8 + (128 << 10));
});

it.each(Object.entries(TOO_LONG))("%s is refused before it is copied", (_, body) => {
  expect(errorOf(() => decode(frameOf(body))).code).toBe("CORRUPT");
});

it("a distance that fzstd would cut short is refused", () => {
  expect(errorOf(() => decode(frameOf("00 01 54 001a2b 0000000003"))).code).toBe("UNSUPPORTED");
});

it("a window over the default names the memlimit that allows it", () => {
  const file = hex("28b52ffd 0090 090000 61");
  const error = errorOf(() => decode(file));
  expect(error.code).toBe("MEMLIMIT");
  expect(error.message).toMatch(/needs 256 MiB to decode, over the default of 128 MiB; a memlimit of that size/);
  expectBytes(decompressSync(file, { registry, memlimit: 256 << 20 }), hex("61"));
});

describe.skipIf(!has("zstd"))("zstd agrees", () => {
  it("on the full block, and on those that are too long", () => {
    expectBytes(decode(frameOf(FULL)), run("zstd", ["-dc"], frameOf(FULL)));
    const statuses = Object.values(TOO_LONG).map((body) => spawnSync("zstd", ["-t"], { input: frameOf(body) }).status);
    expect(statuses).toEqual([1, 1, 1, 1]);
  });

  it.each(["--fast=5", "-1", "-3", "-12", "-19"])("on what it writes with %s", (level) => {
    const noise = randomBytes(70_000);
    const long = concat(textBytes(300_000), noise, noise, new Uint8Array(300_000), mixedBytes(300_000));
    for (const data of [long, textBytes(40), textBytes(900), textBytes(9000)]) {
      expectBytes(decode(run("zstd", ["-c", "--no-check", level], data)), data);
    }
  });
});
