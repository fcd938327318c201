import { describe, expect, it } from "vitest";
import { compress } from "../dist/index.node.js";
import { textBytes } from "./support/data.js";

describe("the progress of compressing", () => {
  const data = textBytes(3 << 20);

  it.each([
    ["one Block that the dictionary holds whole", { threads: 1 }],
    ["Blocks that are all with workers at once", { threads: 2, blockSize: 3 << 19, preset: "9e" }],
    [".lzma", { format: "lzma", preset: 2 }],
  ])("follows the work for %s", async (_, options) => {
    const reports = [];
    const file = await compress(data, { ...options, onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ bytesIn: data.length, bytesOut: file.length });
    for (const side of ["bytesIn", "bytesOut"]) {
      expect(reports.map((report) => report[side])).toEqual(
        reports.map((report) => report[side]).sort((a, b) => a - b),
      );
    }
    // Input that was only taken in would count far ahead of the output.
    const lead = reports.map(({ bytesIn, bytesOut }) => bytesIn / data.length - bytesOut / file.length);
    expect(Math.max(...lead)).toBeLessThan(0.6);
  });
});
