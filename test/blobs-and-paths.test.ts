import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { collect, expectBytes } from "./support/coding.js";
import { mixedBytes } from "./support/data.js";
import { has, scratchFolder, xz } from "./support/tools.js";
import { xzkit } from "./support/workers.js";

const data = mixedBytes(1_200_000);
const options = { preset: 0 };

describe.skipIf(!has("xz"))("in the place of bytes", () => {
  const packed = xzkit.compressSync(data, options);

  it("the asynchronous calls take a Blob", async () => {
    expectBytes(xz(["-d"], await xzkit.compress(new Blob([data]), options)), data);
    expectBytes(await xzkit.decompress(new File([packed], "a.xz")), data);
    const output = new Uint8Array(data.length);
    expect(await xzkit.decompressInto(new Blob([packed]), output)).toBe(data.length);
    expectBytes(output, data);
  });

  it("the calls on chunks take a Blob, as the source or among the chunks", async () => {
    expectBytes(await collect(xzkit.compressChunks(new Blob([data]), options)), packed);
    expectBytes(await collect(xzkit.decompressChunks([packed.subarray(0, 9), new Blob([packed.subarray(9)])])), data);
  });

  it("random access takes a path or a file URL, and passes the system's errors on", async () => {
    const path = join(scratchFolder(), "a.xz");
    writeFileSync(path, packed);
    for (const file of [await xzkit.openXz(path), xzkit.openXzSync(pathToFileURL(path))]) {
      expectBytes(await file.read(1000, 50), data.subarray(1000, 1050));
      file.close();
    }
    await expect(xzkit.openXz(`${path}.missing`)).rejects.toMatchObject({ code: "ENOENT" });
  });
});
