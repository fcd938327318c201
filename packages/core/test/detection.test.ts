import { gzipSync } from "node:zlib";
import { createDecoder, decompressSync, FieldReader, LzmaError, takeInput } from "@xzkit/core";
import { expect, it } from "vitest";
import { errorOf, tryDrive } from "../../../test/support/coding.js";
import { hex, utf8 } from "../../../test/support/data.js";
import { buffers, toyFormat, toyRegistry } from "./toys.js";

const registry = toyRegistry().registerContainer(toyFormat("other", "TOP"));

it.each([1, 2, 100])("tells formats apart when fed %i bytes at a time", (inputSize) => {
  for (const [format, file] of Object.entries({ toy: "TOY!\x02a\0", other: "TOP\x02a\0" })) {
    const decoder = createDecoder({ registry });
    expect(decoder.format).toBeUndefined();
    const result = tryDrive(decoder, utf8(`${file}rest`), { inputSize, outputSize: 1 });
    expect(result).toEqual({ output: utf8("aa"), consumed: file.length, error: undefined });
    expect(decoder.format).toBe(format);
  }
});

it("asks formats with magic bytes before those that guess", () => {
  const guessing = toyFormat("guess", "", { detectsByGuess: true });
  const registry = toyRegistry().registerContainer(guessing).registerContainer(toyFormat("late", "\x01b"));
  expect(decompressSync(utf8("\x01b\x01c\0"), { registry })).toEqual(utf8("c"));
  expect(decompressSync(utf8("\x01a\x01c\0"), { registry })).toEqual(utf8("ac"));
});

function slowToDetect(fields = {}) {
  const detect = (head) => (head.length < 8 ? undefined : true);
  return createDecoder({ registry: toyRegistry().registerContainer(toyFormat("slow", "S", { detect, ...fields })) });
}

it("gives back what detection read past the end of a short stream", () => {
  const decoder = slowToDetect();
  expect(decoder.code(buffers(utf8("S\x01a\0xy")), "run")).toBe(false);
  const io = buffers(utf8("z12"));
  expect(decoder.code(io, "run")).toBe(true);
  expect([decoder.overread, decoder.bytesIn, io.inputPos]).toEqual([utf8("xy"), 4, 0]);
});

it.each([1, 100])("places an error in the detected bytes alike, fed %i at a time", (inputSize) => {
  const reader = new FieldReader();
  const code = (io) => {
    if (reader.read(io, 2)) throw new LzmaError("CORRUPT", "Bad header");
  };
  const decoder = slowToDetect({ decoder: { create: () => ({ code }) } });
  expect(tryDrive(decoder, utf8("S23456789"), { inputSize }).error.offset).toBe(2);
});

it("passes on a format's warnings and its check", () => {
  const warning = { code: "NO_CHECK", message: "No check", offset: 1 };
  const create = ({ warn }) => ({
    checkId: 4,
    code(io) {
      takeInput(io, Infinity);
      warn(warning);
      return true;
    },
  });
  const warnings = [];
  const registry = toyRegistry().registerContainer({ name: "warns", decoder: { create } });
  const decoder = createDecoder({ registry, format: "warns", onWarning: (seen) => warnings.push(seen) });
  decoder.code(buffers(utf8("x")), "finish");
  expect([warnings, decoder.checkId]).toEqual([[warning], 4]);
});

it("reports every proper prefix of a file as cut short", () => {
  const file = utf8("TOY!\x02a\0");
  for (let size = 0; size < file.length; size++) {
    const error = errorOf(() => decompressSync(file.subarray(0, size), { registry }));
    expect([error.code, error.offset]).toEqual(["TRUNCATED", size]);
  }
});

it.each([
  ["gzip", gzipSync("a")],
  ["zstd", hex("28b52ffd 0458")],
  ["a zip archive", utf8("PK\x03\x04")],
  ["an HTML page", utf8("\ufeff\n<!DOCTYPE html><title>404</title>")],
  ["xz that was damaged by being read as text", utf8(new TextDecoder().decode(hex("fd377a585a00")))],
])("names %s", (name, file) => {
  expect(errorOf(() => decompressSync(file, { registry }))).toMatchObject({
    code: "FORMAT",
    message: `The input is not in a known format (toy, other): it looks like ${name} (offset 0)`,
  });
});

it("points to the raw format when filters are given for unknown data", () => {
  expect(errorOf(() => decompressSync(utf8("\0"), { registry, filters: "runs" })).message).toContain('format: "raw"');
});
