import {
  compress,
  compressSync,
  createChainDecoder,
  createDecoder,
  createEncoder,
  decompressSync,
  encoderMemusage,
  inPlace,
  resolveChain,
} from "@xzkit/core";
import { describe, expect, it, vi } from "vitest";
import { errorOf } from "../../../test/support/coding.js";
import { utf8 } from "../../../test/support/data.js";
import { buffers, bytes, half, odd, raw, toyFormat, toyRegistry } from "./toys.js";

function fail() {
  throw new TypeError("oops");
}

describe.each([
  ["encoder", compressSync],
  ["decoder", decompressSync],
])("a faulty %s", (side, call) => {
  it.each([
    ["stopped making progress", () => ({ code: () => false })],
    ["moved inputPos out of range", () => ({ code: (io) => io.inputPos-- })],
    ["moved inputPos out of range", () => ({ code: (io) => Object.assign(io, { inputPos: Number.NaN }) })],
    ["moved outputPos out of range", () => ({ code: (io) => Object.assign(io, { outputPos: io.output.length + 1 }) })],
    ["replaced a buffer", () => ({ code: (io) => Object.assign(io, { output: bytes() }) })],
    ["has no function code", () => ({})],
    ["failed: transform settled 0 of 2 bytes, with a lookahead of 0", () => inPlace({ transform: () => 0 })],
  ])("is named when it %s", (fault, create) => {
    for (const filters of ["odd", "swap odd"]) {
      const error = errorOf(() => call(bytes(1, 2), raw(filters, odd(create))));
      expect([error.code, error.reason]).toEqual(["USAGE", `The ${side} of the filter odd ${fault}`]);
    }
  });

  it("is named when it throws, and its error is the cause", () => {
    const error = errorOf(() =>
      call(
        bytes(1),
        raw(
          "odd",
          odd(() => ({ code: fail })),
        ),
      ),
    );
    expect(error.reason).toBe(`The ${side} of the filter odd failed: oops`);
    expect(error.cause).toBeInstanceOf(TypeError);
  });

  it("frees the filters before it when it cannot start", () => {
    const dispose = vi.fn();
    const first = odd(() => ({ code: fail, dispose }), { id: 1n, name: "first", role: "transform" });
    expect(errorOf(() => call(bytes(), raw("first odd", first, odd(fail)))).message).toContain("odd could not start");
    expect(dispose).toHaveBeenCalledOnce();
  });
});

it("names an encoder that drops input", () => {
  const options = raw(
    "odd",
    odd(() => ({ code: () => true })),
  );
  expect(errorOf(() => compressSync("a", options)).message).toContain("odd said it was done with input left");
});

it("names a stalling filter in an asynchronous call too", async () => {
  await expect(
    compress(
      "a",
      raw(
        "add odd",
        odd(() => ({ code: () => false })),
      ),
    ),
  ).rejects.toThrow("odd stopped making");
});

it("names a filter whose estimate is no number", () => {
  const options = raw("odd", odd(fail, { encoder: half(fail, Number.NaN) }));
  expect(errorOf(() => encoderMemusage(options)).message).toContain("odd could not estimate its memory");
});

it("names a format whose detection throws", () => {
  const registry = toyRegistry().registerContainer(toyFormat("odd", "ODD", { detect: fail }));
  expect(errorOf(() => decompressSync(bytes(1), { registry })).reason).toBe("The format odd failed to detect: oops");
});

it.each([0, 1, 1.5, 3, 99, -1, Number.NaN, 2 ** 50])("decodes although a format expects %d bytes", (size) => {
  const format = toyFormat("odd", "ODD");
  format.decoder.expectedSize = () => size;
  const output = decompressSync(utf8("ODD\x03a\0"), { registry: toyRegistry().registerContainer(format) });
  expect(new Uint8Array(output.buffer)).toEqual(utf8("aaa"));
});

describe.each([
  ["an encoder", createEncoder],
  ["a decoder", createDecoder],
  ["a bare chain", ({ filters, registry }) => createChainDecoder(resolveChain(filters, registry), {})],
])("%s", (_, create) => {
  it("keeps throwing its first error, and runs its filter no more", () => {
    const inner = { code: vi.fn(fail), dispose: vi.fn() };
    const coder = create(
      raw(
        "odd",
        odd(() => inner),
      ),
    );
    const first = errorOf(() => coder.code(buffers(bytes(1)), "run"));
    expect(errorOf(() => coder.code(buffers(bytes()), "finish"))).toBe(first);
    coder.dispose();
    expect([inner.code.mock.calls.length, inner.dispose.mock.calls.length]).toEqual([1, 1]);
  });

  it("does not run once disposed of", () => {
    const coder = create(raw("runs"));
    coder.dispose();
    expect(errorOf(() => coder.code(buffers(bytes(0)), "finish")).code).toBe("USAGE");
  });
});
