import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createDecoder, decompressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf } from "../../../test/support/coding.js";
import { xzTestFiles } from "../../../test/support/tools.js";
import { registry } from "./support.js";

const folder = xzTestFiles();
/** Every good file holds the same two lines. */
const GOOD_SHA256 = "8e5935e7e13368cd9688fe8f48a0955293676a021562582c7e848dafe13fb046";
const FAULTS = {
  "bad-1-v0-uncomp-size.lz": "CORRUPT",
  "bad-1-v1-crc32.lz": "CHECK",
  "bad-1-v1-dict-1.lz": "CORRUPT",
  "bad-1-v1-dict-2.lz": "CORRUPT",
  "bad-1-v1-magic-1.lz": "FORMAT",
  "bad-1-v1-magic-2.lz": "FORMAT",
  "bad-1-v1-member-size.lz": "CORRUPT",
  "bad-1-v1-trailing-magic.lz": "TRUNCATED",
  "bad-1-v1-uncomp-size.lz": "CORRUPT",
  "unsupported-1-v234.lz": "UNSUPPORTED",
};

describe.skipIf(!folder)("the .lz files of XZ Utils", () => {
  it.each([
    ["whole", (file) => decompressSync(file, { registry })],
    ["a byte at a time", (file) => drive(createDecoder({ registry }), file, { inputSize: 1, outputSize: 1 })],
  ])("get their verdicts %s", (_, decode) => {
    const names = readdirSync(folder).filter((name) => name.endsWith(".lz"));
    expect(names.length).toBeGreaterThanOrEqual(18);
    for (const name of names) {
      const file = readFileSync(join(folder, name));
      if (name in FAULTS) expect(errorOf(() => decode(file)).code, name).toBe(FAULTS[name]);
      else expect(createHash("sha256").update(decode(file)).digest("hex"), name).toBe(GOOD_SHA256);
    }
  });
});
