import { CompressStream, compress, compressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { collect } from "../../../test/support/coding.js";
import { textBytes } from "../../../test/support/data.js";
import { options } from "./stream-support.js";

const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
const refusal = { code: "USAGE", message: expect.stringContaining("detached") };

describe("a buffer that is transferred away is not taken for empty", () => {
  it("before a call", () => {
    const bytes = new Uint8Array(10);
    detach(bytes);
    for (const input of [bytes, bytes.buffer]) {
      expect(() => compressSync(input, options)).toThrow(expect.objectContaining(refusal));
    }
  });

  it("in the middle of a call", async () => {
    const bytes = new Uint8Array(textBytes(2 << 20));
    const onProgress = () => bytes.length > 0 && detach(bytes);
    await expect(compress(bytes, { ...options, threads: 1, onProgress })).rejects.toMatchObject(refusal);
  });

  it("after a stream has been given it", async () => {
    const stream = new CompressStream(options);
    const writer = stream.writable.getWriter();
    await writer.write("first");
    const bytes = new Uint8Array(10);
    const writing = writer.write(bytes);
    detach(bytes);
    await expect(writing).rejects.toMatchObject(refusal);
    await expect(collect(stream.readable)).rejects.toMatchObject(refusal);
  });
});
