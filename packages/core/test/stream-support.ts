import { aloneContainer, zipLzmaContainer } from "@xzkit/container-alone";
import { compressSync, createDecoder, defineFilter, inPlace } from "@xzkit/core";
import * as z from "zod/mini";
import { drive } from "../../../test/support/coding.js";
import { hex, textBytes, utf8 } from "../../../test/support/data.js";
import { registry as xzRegistry } from "../../container-xz/test/support.js";

export { withWorkers } from "../../container-xz/test/support.js";

export const registry = xzRegistry.child().registerContainer(aloneContainer).registerContainer(zipLzmaContainer);
export const options = { registry, preset: 0 };
export const text = textBytes(30_000);
export const packed = compressSync(text, options);

/** What `printf hello | xz --check=crc32` writes. */
export const HELLO_XZ = hex(
  "fd377a585a0000016922de360200210116000000742fe5a301000468656c6c6f0000000086a6103600011905bce8eccb9042990d010000000001595a",
);
export const HELLO = utf8("hello");

/** Everything that can be decoded from the start of a file. */
export const decodable = (start) => drive(createDecoder({ registry }), start, { action: "run" });

/** Options for a raw "compressor" whose every byte of input stands for a gibibyte of output, and a record of its life. */
export function bomb() {
  const seen = { written: 0, disposals: 0 };
  const create = () => ({
    code(io) {
      if (io.input.length === 0) return false;
      seen.written += io.output.length - io.outputPos;
      io.outputPos = io.output.length;
      io.inputPos = Math.floor(seen.written / 2 ** 30);
      return io.inputPos === io.input.length;
    },
    dispose: () => seen.disposals++,
  });
  const decoder = { memusage: () => 0, create };
  const filter = defineFilter({ id: 0x7701n, name: "bomb", role: "compressor", options: z.object({}), decoder });
  return { seen, options: { format: "raw", filters: "bomb", registry: registry.child().registerFilter(filter) } };
}

/** A registry with a transform named "plain" that changes nothing. */
export function withPlainFilter(encoderFields = {}, fields = {}) {
  const half = { memusage: () => 0, create: () => inPlace({ lookahead: 0, transform: (bytes) => bytes.length }) };
  const filter = { id: 0x7702n, name: "plain", role: "transform", options: z.object({}), decoder: half, ...fields };
  return registry.child().registerFilter(defineFilter({ ...filter, encoder: { ...half, ...encoderFields } }));
}

/** Lets everything happen that can happen without a reader. */
export async function settle() {
  for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
}
