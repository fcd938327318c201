import { closeSync, existsSync, openSync, readdirSync, readSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileSource, fileSourceSync } from "@xzkit/node";
import { describe, expect, test } from "vitest";
import { utf8 } from "../../../test/support/data.js";
import { scratchFolder } from "../../../test/support/tools.js";

function digits() {
  const path = join(scratchFolder(), "digits");
  writeFileSync(path, "0123456789");
  return path;
}

describe.each([
  ["fileSource", fileSource],
  ["fileSourceSync", fileSourceSync],
])("%s", (_, open) => {
  const attempt = async (action) => action();

  test("reads ranges until it is closed", async () => {
    const source = await open(digits());
    expect(source.size).toBe(10);
    expect(await source.read(3, 4)).toEqual(utf8("3456"));
    source.close();
    source[Symbol.dispose]();
    await expect(attempt(() => source.read(0, 1))).rejects.toMatchObject({ code: "USAGE" });
  });

  test("leaves a descriptor open and in its place", async () => {
    const fd = openSync(digits(), "r");
    const source = await open(fd);
    await source.read(5, 5);
    source.close();
    expect(readSync(fd, new Uint8Array(99))).toBe(10);
    closeSync(fd);
  });

  test("fails for a file that shrinks", async () => {
    const path = digits();
    const source = await open(path);
    truncateSync(path, 4);
    await expect(attempt(() => source.read(2, 5))).rejects.toMatchObject({ code: "TRUNCATED", offset: 4 });
    source.close();
  });

  test("refuses what is not a file", async () => {
    await expect(attempt(() => open(scratchFolder()))).rejects.toThrow(/directory/);
    await expect(attempt(() => open(join(scratchFolder(), "none")))).rejects.toMatchObject({ code: "ENOENT" });
  });

  test.skipIf(!existsSync("/proc/self/fd"))(
    "finishes a read that is under way, then frees the descriptor",
    async () => {
      const path = digits();
      const before = readdirSync("/proc/self/fd").length;
      const source = await open(path);
      const reading = source.read(0, 2);
      source.close();
      expect(await reading).toEqual(utf8("01"));
      expect(readdirSync("/proc/self/fd")).toHaveLength(before);
    },
  );
});
