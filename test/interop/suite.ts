import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compressSync, createDecoder, createEncoder, decompressSync } from "../../packages/bundle/src/index.js";
import { drive, expectBytes, tryDrive } from "../support/coding.js";
import { concat } from "../support/data.js";
import { has, scratchFolder } from "../support/tools.js";
import { compressors, dataOf, formatOptions, recipes, splitFor, splits } from "./arbitraries.js";
import { pythonTool, sevenZipIn, xzTool } from "./references.js";

function expectToolReadsOurs(tool, options, data, split) {
  const streamed = drive(createEncoder(options), data, splitFor(data.length, split));
  const whole = compressSync(data, options);
  expectBytes(tool.decode(options, streamed), data);
  // Only .lzma differs: one call writes its size, and a stream writes an end marker.
  if (options.format === "lzma") expectBytes(tool.decode(options, whole), data);
  else expectBytes(whole, streamed);
}

function expectWeRead(file, { format, filters }, data, split) {
  const options = format === "raw" ? { format, filters } : { format };
  const { output, consumed, error } = tryDrive(createDecoder(options), file, splitFor(data.length, split));
  if (error) throw error;
  expectBytes(output, data);
  expect(consumed).toBe(file.length);
  expectBytes(decompressSync(file, options), data);
}

function expectWeReadTools(tool, options, data, split) {
  expectWeRead(tool.encode(options, data), options, data, split);
}

/** Declares the tests in which each reference tool reads our output and we read its. */
export function describeInterop({ seed, numRuns, maxSize }) {
  function forAll(options, check, runs = numRuns) {
    const property = fc.property(options, recipes(maxSize), splits, (chosen, recipe, split) => {
      check(chosen, dataOf(recipe), split);
    });
    // A seed for each test, or all would see the same few cases.
    const offset = [...expect.getState().currentTestName].reduce((sum, char) => sum + char.charCodeAt(0), 0);
    fc.assert(property, { seed: seed + offset, numRuns: runs });
  }

  for (const [name, tool] of Object.entries({ xz: xzTool, python3: pythonTool })) {
    describe.skipIf(!has(name))(name, () => {
      // Python is slow to start, and runs the same liblzma as xz.
      const runs = name === "python3" ? Math.ceil(numRuns / 4) : numRuns;

      it.each(["xz", "lzma", "raw"])("reads what we write as %s", (format) => {
        forAll(formatOptions(format, tool.architectures()), (...args) => expectToolReadsOurs(tool, ...args), runs);
      });

      it.each(["xz", "lzma", "raw"])("writes %s that we read", (format) => {
        forAll(formatOptions(format, tool.architectures()), (...args) => expectWeReadTools(tool, ...args), runs);
      });
    });
  }

  it.skipIf(!has("xz"))("xz reads what we write across flushes", () => {
    const flushes = fc.array(fc.tuple(fc.constantFrom("sync-flush", "full-flush", "run"), fc.nat()), { maxLength: 5 });
    const delta = fc.constantFrom([], [{ id: "delta", dist: 3 }]);
    forAll(fc.tuple(delta, compressors("lzma2"), flushes), ([first, last, steps], data, split) => {
      const encoder = createEncoder({ filters: [...first, last] });
      const pieces = splitFor(data.length, split);
      let rest = data;
      const parts = steps.map(([action, cut]) => {
        const piece = rest.subarray(0, cut % (rest.length + 1));
        rest = rest.subarray(piece.length);
        return drive(encoder, piece, { ...pieces, action });
      });
      expectBytes(xzTool.decode({ format: "xz" }, concat(...parts, drive(encoder, rest, pieces))), data);
    });
  });

  describe.skipIf(!has("7zz"))("7zz", () => {
    it.each(["xz", "lzma"])("reads what we write as %s", (format) => {
      const tool = sevenZipIn(scratchFolder());
      forAll(formatOptions(format, tool.architectures()), (...args) => expectToolReadsOurs(tool, ...args));
    });

    it("writes xz that we read", () => {
      const tool = sevenZipIn(scratchFolder());
      forAll(formatOptions("xz", tool.architectures()), (...args) => expectWeReadTools(tool, ...args));
    });

    it.each(["lzma1", "lzma2"])("writes raw %s that we read", (id) => {
      const tool = sevenZipIn(scratchFolder());
      forAll(compressors(id), (compressor, data, split) => {
        // An archive holds no packed data for an empty file.
        fc.pre(data.length > 0);
        const filters = [id === "lzma1" ? { ...compressor, size: data.length } : compressor];
        expectWeRead(tool.encodeRaw(compressor, data), { format: "raw", filters }, data, split);
      });
    });
  });
}
