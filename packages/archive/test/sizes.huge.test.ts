import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { createArchive, openArchive, storageOf, updateArchive } from "../../../dist/archive.node.js";
import { has } from "../../../test/support/tools.js";
import { bcj2Method } from "../../method-bcj2/src/index.js";
import { workplace } from "./support.js";

const OVER_4_GIB = 2 ** 32 + 12_345;
const ZEROS = Buffer.alloc(1 << 20);

async function* repeated(piece, size) {
  for (let left = size; left > 0; left -= piece.length) yield piece.subarray(0, left);
}

const zerosAndText = (size) => [
  { name: "zeros", size, data: repeated(ZEROS, size) },
  { name: "last", data: "behind it" },
];

/** An output that leaves holes for null bytes, so that the file takes no room. */
function sparseOutput(path) {
  let position = 0;
  fs.writeFileSync(path, "");
  return (chunk) => {
    if (!ZEROS.subarray(0, chunk.length).equals(chunk)) {
      const descriptor = fs.openSync(path, "r+");
      fs.writeSync(descriptor, chunk, 0, chunk.length, position);
      fs.closeSync(descriptor);
    }
    position += chunk.length;
  };
}

async function expectBack(file, size) {
  const archive = await openArchive(file, { maxOutputSize: Infinity });
  let count = 0;
  for await (const chunk of archive.stream("zeros")) count += chunk.length;
  expect([count, String(Buffer.from(await archive.read("last")))]).toEqual([size, "behind it"]);
  archive.close();
  expect(process.resourceUsage().maxRSS * 1024).toBeLessThan(2 ** 30);
}

const text = (bytes) => String(Buffer.from(bytes));

describe.skipIf(process.platform === "win32" || !has("7zz", "unzip", "bsdtar", "python3"))("over 4 GiB", () => {
  it("a ZIP archive has an entry, an offset and its directory, also after a change", async () => {
    const { at, sh } = workplace({});
    await createArchive({
      format: "zip",
      method: "store",
      entries: zerosAndText(OVER_4_GIB),
      output: sparseOutput(at("a.zip")),
    });
    await updateArchive({ source: at("a.zip"), add: [{ name: "new", data: "!" }], output: sparseOutput(at("b.zip")) });
    expect(fs.statSync(at("b.zip")).size).toBeGreaterThan(OVER_4_GIB);
    expect(text(sh("7zz t b.zip"))).toMatch(new RegExp(`Size: +${OVER_4_GIB + 10}`));
    const python = `python3 -c "import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read('last').decode(), end='')"`;
    for (const name of ["a.zip", "b.zip"])
      expect(text(sh(`unzip -p ${name} last; bsdtar -xOf ${name} last; ${python} ${name}`))).toBe(
        "behind it".repeat(3),
      );
    await expectBack(at("b.zip"), OVER_4_GIB);
  });

  it("a 7z archive has an entry", async () => {
    const { at, sh } = workplace({});
    await createArchive({ file: at("a.7z"), preset: 0, entries: zerosAndText(OVER_4_GIB) });
    expect(text(sh("7zz t a.7z"))).toMatch(new RegExp(`Size: +${OVER_4_GIB + 9}`));
    await expectBack(at("a.7z"), OVER_4_GIB);
  });
});

describe.skipIf(process.platform === "win32" || !has("7zz"))("BCJ2, whose further streams wait in memory,", () => {
  it("takes out no more than 64 MiB of targets", async () => {
    const { at, sh } = workplace({});
    // Every five bytes are a call of the next, so 80 MiB could be taken out.
    const [calls, size] = [Buffer.alloc(5 << 18, "e800000000", "hex"), 100 << 20];
    const entries = [{ name: "code", size, data: repeated(calls, size) }];
    let mainSize = 0;
    const encoder = bcj2Method.prepareEncoder({ context: { breathe() {} }, entrySizes: [size] });
    for await (const chunk of encoder.encode(repeated(calls, size))) mainSize += chunk.length;
    expect(size - mainSize).toBe(64 << 20);
    await createArchive({ file: at("a.7z"), preset: 0, transform: "bcj2", entries });
    expect(text(sh("7zz t a.7z"))).toMatch("BCJ2");
  });

  it("leaves a file of over 512 MiB to the x86 filter", async () => {
    const { at, sh } = workplace({});
    await createArchive({ file: at("a.7z"), preset: 0, transform: "bcj2", entries: zerosAndText(513 << 20) });
    sh("7zz t a.7z");
    const archive = await openArchive(at("a.7z"));
    expect(storageOf(archive).map(({ method }) => method.split("+")[0])).toEqual(["BCJ", "BCJ2"]);
    archive.close();
  });
});
