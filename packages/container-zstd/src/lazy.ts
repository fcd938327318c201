/**
 * The zstd format for archives, to read and to write. Each library is loaded when it is first needed.
 *
 * @module @xzkit/container-zstd/lazy
 */
import {
  type CoderContext,
  type Container,
  type Filter,
  type FilterEncoder,
  LzmaError,
  once,
  parsePreset,
} from "@xzkit/core";
import { type LoadsOnNeed, onNeed, soleFilterEncoder } from "@xzkit/core/archive";
import * as z from "zod/mini";
import { createFrameEncoder, FRAME_SIZE } from "./encoder.js";
import { detect } from "./magic.js";

/** Higher levels differ only in windows that are larger than a frame. */
const MAX_LEVEL = 19;
const EXTREME_LEVELS = 10;
/** A frame on both sides of the library, and its tables: up to those of the highest level. */
const memusageAt = (level: number): number => 4 * FRAME_SIZE + (level < 10 ? 16 << 20 : 64 << 20);

const decoder = /* @__PURE__ */ onNeed("The zstd decoder", () => import("./decoder.js"));
const library = /* @__PURE__ */ onNeed("The zstd encoder", async () => {
  const { startLibrary } = await import("./library.js");
  try {
    // The library would print its failure, so a module of only a header and an empty memory is tried first.
    await WebAssembly.instantiate(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 5, 3, 1, 0, 0));
    return await startLibrary();
  } catch (cause) {
    const fault = "Writing zstd needs WebAssembly, which cannot be started here";
    throw new LzmaError("UNSUPPORTED", `${fault}; choose tar.xz or tar.gz`, { cause, option: "format", fault });
  }
});

const schema = /* @__PURE__ */ once(() =>
  z.strictObject({ level: z._default(z.int().check(z.gte(1), z.lte(MAX_LEVEL)), 3) }),
);
const levelOf = (options: unknown): number => (options as { level: number }).level;
const createEncoder = (options: unknown, context: CoderContext): FilterEncoder<unknown> =>
  createFrameEncoder(library.get(), levelOf(options), context);

/** The encoder of the container, named `"zstd"`. Its option `level` is from 1 to 19, and 3 by default. */
export const lazyZstdFilter: Filter & LoadsOnNeed = {
  id: 0x4000_0000_0005_0000n,
  name: "zstd",
  role: "compressor",
  get options() {
    return schema();
  },
  load: async (side) => side === "encoder" && library.load(),
  encoder: {
    memusage: (options) => memusageAt(levelOf(options)),
    create: createEncoder,
  },
};

/** The .zst format, named `"zstd"`. Writing needs {@link lazyZstdFilter}. */
export const lazyZstdContainer: Container & LoadsOnNeed = {
  name: "zstd",
  detect,
  load: (side) => (side === "encoder" ? library : decoder).load(),
  presetChain(preset) {
    const { level = 0, extreme = false } = parsePreset(preset) ?? {};
    return [{ id: lazyZstdFilter.id, level: Math.max(1, level) + (extreme ? EXTREME_LEVELS : 0) }];
  },
  encoder: {
    create: (settings) =>
      soleFilterEncoder("zstd", lazyZstdFilter, settings, (options) => createEncoder(options, settings)),
  },
  decoder: { create: (settings) => new (decoder.get().ZstdDecoder)(settings) },
};
