import {
  compressSync,
  createDecoder,
  createEncoder,
  decoderMemusage,
  decompressSync,
  encoderMemusage,
} from "@xzkit/core";
import { describe, expect, it, vi } from "vitest";
import { errorOf, tryDrive } from "../../../test/support/coding.js";
import { bytes, half, odd, raw } from "./toys.js";

describe("maxOutputSize", () => {
  it("allows exactly that much", () => {
    expect(decompressSync(bytes(5, 1, 0), { ...raw("add runs"), maxOutputSize: 5 })).toHaveLength(5);
    expect(decompressSync(bytes(0), { ...raw("runs"), maxOutputSize: 0 })).toHaveLength(0);
  });

  it.each([1, 4, 64])("hands over no byte more, with %i bytes of room", (outputSize) => {
    const decoder = createDecoder({ ...raw("runs"), maxOutputSize: 4 });
    const { output, error } = tryDrive(decoder, bytes(5, 1, 0), { outputSize });
    expect(output).toEqual(bytes(1, 1, 1, 1));
    expect([error.code, error.reason]).toEqual(["OUTPUT_LIMIT", "The output is over the maxOutputSize of 4 B"]);
  });

  it("stops a filter that never ends", () => {
    const endless = odd(() => ({ code: (io) => Object.assign(io, { outputPos: io.output.length }) }));
    expect(errorOf(() => compressSync("", { ...raw("odd", endless), maxOutputSize: 1e6 })).code).toBe("OUTPUT_LIMIT");
  });
});

describe("memory", () => {
  it("is the filters' own and the buffers between them", () => {
    expect(encoderMemusage(raw("runs:dict=1MiB"))).toBe(2 << 20);
    expect(decoderMemusage(raw("add swap runs:dict=1MiB"))).toBe((1 << 20) + 2 * (1000 + 65536));
  });

  it("counts threads only when asked, and only as many as the machine has", () => {
    const options = raw(
      "odd",
      odd(() => {}, { encoder: { memusage: (_, threads) => threads * 100, create() {} } }),
    );
    options.registry.provide("hardware", () => ({ cores: 3, memory: 2 ** 30 }));
    const estimates = [undefined, 2, 8, 0].map((threads) => encoderMemusage({ ...options, threads }));
    expect(estimates).toEqual([100, 200, 300, 300]);
  });

  it.each([
    ["encode", createEncoder],
    ["decode", createDecoder],
  ])("over the memlimit is refused before anything is made to %s", (verb, make) => {
    const create = vi.fn(() => ({ code() {} }));
    const options = raw("odd", odd(create, { encoder: half(create, 65 << 20), decoder: half(create, 65 << 20) }));
    expect(errorOf(() => make({ ...options, memlimit: 32 << 20 }))).toMatchObject({
      code: "MEMLIMIT",
      message: `The chain needs 65 MiB to ${verb}, over the memlimit of 32 MiB`,
    });
    expect(create).not.toHaveBeenCalled();
    make({ ...options, memlimit: 65 << 20 });
    expect(create).toHaveBeenCalledOnce();
  });

  it("is held to the memlimit when the filters change", () => {
    const encoder = createEncoder({ ...raw("runs"), memlimit: 1 << 20 });
    expect(errorOf(() => encoder.updateFilters("runs:dict=1MiB")).code).toBe("MEMLIMIT");
  });
});
