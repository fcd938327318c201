import { type BinaryInput, collectSync, concatBytes, defaultRegistry, NO_BYTES } from "@xzkit/core";
import { bytesArgument, integerArgument } from "./arguments.js";
import { LZMACompressor } from "./compressor.js";
import { buffersOf } from "./drive.js";
import { translating } from "./errors.js";
import { type CompressorArguments, type DecompressorArguments, decoderOptions } from "./settings.js";
import { StreamSequence } from "./stream-sequence.js";

/** Compresses `data` into one stream. */
export function compress(data: BinaryInput, ...args: CompressorArguments): Uint8Array<ArrayBuffer> {
  const bytes = bytesArgument("data", data);
  const compressor = new LZMACompressor(...args);
  return concatBytes([compressor.compress(bytes), compressor.flush()]);
}

/** Decompresses `data`, which may hold several streams. Unrelated bytes after the last are ignored. */
export function decompress(data: BinaryInput, ...args: DecompressorArguments): Uint8Array<ArrayBuffer> {
  const pieces = [bytesArgument("data", data)];
  const checked = decoderOptions(...args);
  return translating(() => {
    const streams = new StreamSequence(() => pieces.pop() ?? NO_BYTES, checked);
    const io = buffersOf(NO_BYTES);
    return collectSync(io, Infinity, () => {
      const count = streams.readInto(io.output.subarray(io.outputPos));
      io.outputPos += count;
      return count === 0;
    });
  });
}

/** Whether the integrity check with this ID can be written and verified. */
export function is_check_supported(check_id: number): boolean {
  return defaultRegistry.findCheck(integerArgument("check_id", check_id)) !== undefined;
}
