import { describe, expect, it } from "vitest";
import { createArchive } from "../../../dist/archive.node.js";
import { textBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { workplace } from "./support.js";
import { executable } from "./trees.js";

describe.skipIf(process.platform === "win32" || !has("7zz"))("createArchive", () => {
  const sizes = [100, 600_000, 40_000, 0, 2_000_000, 300_000];
  const entries = sizes.map((size, index) => ({
    name: `f${index}`,
    data: (index % 3 === 2 ? executable : textBytes)(size),
  }));

  it.each([
    { format: "7z", blockSize: 200_000, preset: 1 },
    { format: "7z", solid: false, transform: "bcj2", preset: 4 },
    { format: "zip", method: "lzma", preset: 1 },
    { format: "zip", method: "xz", preset: 1 },
  ])("gives the same bytes on any number of threads, with %j", async (options) => {
    const { at, sh } = workplace({});
    for (const threads of [1, 0])
      await createArchive({ ...options, entries, threads, mtime: 0, file: at(`a${threads}`) });
    sh("cmp a0 a1; 7zz t a0");
  });

  it("writes a ZIP archive with more entries than 16 bits can count", async () => {
    const { at, sh } = workplace({});
    await createArchive({
      file: at("a.zip"),
      entries: Array.from({ length: 65_536 }, (_, index) => ({ name: String(index) })),
    });
    expect(Buffer.from(sh("7zz t a.zip")).toString()).toContain("Files: 65536");
  });
});
