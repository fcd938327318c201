import type { ByteReader, Method } from "@xzkit/archive";

const MAX_BLOCK_SIZE = 4 << 20;

/** The LZ4 method of 7z archives. */
export const lz4Method: Method = {
  name: "LZ4",
  methodIds: { "7z": 0x04f7_1104n },
  async prepare({ context }) {
    const { decodeFrames } = await import("./lz4-decoder.js");
    return { memusage: 3 * MAX_BLOCK_SIZE, decode: ([input]) => decodeFrames(input as ByteReader, context) };
  },
};
