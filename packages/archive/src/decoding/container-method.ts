import { createDecoder, type DecompressOptions } from "@xzkit/core";
import type { ByteReader } from "../bytes/byte-reader.js";
import { loadCoders } from "../contract/loading.js";
import type { MethodDecoder, MethodRequest } from "../contract/method.js";
import { codedChunks } from "./filter-method.js";

/** For a method's `prepare`, where its data is that of a registered container: `{ format: "xz" }`. */
export function containerDecoder(
  request: MethodRequest,
  options: Pick<DecompressOptions, "format" | "filters">,
): MethodDecoder {
  const {
    registry,
    options: { memlimit },
  } = request.context;
  const create = (): ReturnType<typeof createDecoder> => createDecoder({ ...options, registry, memlimit });
  return {
    async *decode([input]) {
      if (options.format) await loadCoders([registry.findContainer(options.format)], "decoder");
      yield* codedChunks({ create }, input as ByteReader, request);
    },
  };
}
