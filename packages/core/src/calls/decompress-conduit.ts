import { type BinaryInput, toBytes } from "../base/bytes.js";
import { type Decoder, FormatDecoder } from "../codec/decoder.js";
import { DrainingDecoder } from "../codec/draining-decoder.js";
import { checkDecompressStreamOptions, type DecompressStreamOptions } from "../codec/stream-options.js";
import type { FilterIds } from "../contract/filter.js";
import { type Conduit, ConduitCore } from "../drivers/conduit.js";
import { FINISH } from "../drivers/pump.js";

/** A {@link Conduit} that decompresses. */
export interface DecompressConduit
  extends Conduit<BinaryInput>,
    Pick<Decoder, "bytesIn" | "bytesOut" | "format" | "checkId"> {}

/** Makes what lies under `DecompressStream` and `createDecompress`, for an adapter to another kind of stream. */
export function createDecompressConduit<const Ids extends FilterIds>(
  options?: DecompressStreamOptions<Ids>,
): DecompressConduit {
  const { inputSize, ...common } = checkDecompressStreamOptions(options);
  const core = new ConduitCore(
    common,
    (checked, scheduler) => new DrainingDecoder(new FormatDecoder(checked, scheduler, inputSize), checked),
  );
  const { decoder } = core.coder;
  return {
    get bytesIn() {
      return decoder.bytesIn;
    },
    get bytesOut() {
      return decoder.bytesOut;
    },
    get format() {
      return decoder.format;
    },
    get checkId() {
      return decoder.checkId;
    },
    failure: core.failure,
    write: (chunk) => core.submit(() => ({ input: toBytes(chunk), action: "run" })),
    end: () => core.submit(() => FINISH),
    read: () => core.read(),
    destroy: (reason) => core.destroy(reason),
  };
}
