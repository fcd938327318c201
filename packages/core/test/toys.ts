import {
  ChainEncoder,
  chainMemusage,
  createChainDecoder,
  createRegistry,
  defineFilter,
  enforceMemlimit,
  FieldReader,
  inPlace,
  inputLeft,
  isPreset,
  LzmaError,
  normalizePreset,
  OutputQueue,
  PRESET_EXPECTATION,
  resolveChain,
  startsWith,
  takeInput,
} from "@xzkit/core";
import * as z from "zod/mini";
import { utf8 } from "../../../test/support/data.js";

export const bytes = (...values) => Uint8Array.from(values);

export const buffers = (input, room = 64) => ({ input, inputPos: 0, output: new Uint8Array(room), outputPos: 0 });

export const half = (create, memusage = 1000) => ({ memusage: () => memusage, create });

function runEncoder({ longest }) {
  const queue = new OutputQueue();
  let run = { byte: 0, count: 0 };
  let hasEnded = false;
  const endRun = () => {
    if (run.count > 0) queue.push(bytes(run.count, run.byte));
    run = { byte: 0, count: 0 };
  };
  return {
    code(io, action) {
      while (queue.drain(io)) {
        if (inputLeft(io) > 0) {
          const [byte] = takeInput(io, 1);
          if (byte !== run.byte || run.count === longest) endRun();
          run = { byte, count: run.count + 1 };
        } else if (action === "run") {
          return false;
        } else if (run.count > 0) {
          endRun();
        } else if (action === "finish" && !hasEnded) {
          hasEnded = true;
          queue.push(bytes(0));
        } else {
          return true;
        }
      }
      return false;
    },
    update(options) {
      longest = options.longest;
      return true;
    },
  };
}

function runDecoder() {
  const queue = new OutputQueue();
  let count = 0;
  return {
    code(io) {
      while (queue.drain(io) && inputLeft(io) > 0) {
        const [byte] = takeInput(io, 1);
        if (count > 0) queue.push(new Uint8Array(count).fill(byte));
        else if (byte === 0) return true;
        else if (byte === 255) throw new LzmaError("CORRUPT", "A run is too long");
        count = count > 0 ? 0 : byte;
      }
      return false;
    },
  };
}

/** Pairs of a count from 1 to 254 and a byte, then a zero. Its ID is one that JSON rounds. */
export const runs = defineFilter({
  id: 0x4000000000000001n,
  name: "runs",
  role: "compressor",
  options: z.strictObject({
    preset: z.optional(z.pipe(z.custom(isPreset, PRESET_EXPECTATION), z.transform(normalizePreset))),
    longest: z._default(z.int().check(z.minimum(1), z.maximum(254)), 254),
    dict_size: z.optional(z.int()),
  }),
  aliases: { dict: "dict_size" },
  encoder: { memusage: ({ dict_size = 5000 }) => 2 * dict_size, create: runEncoder },
  decoder: { memusage: ({ dict_size = 5000 }) => dict_size, create: runDecoder },
});

function adder(amount) {
  return inPlace({
    transform(data) {
      for (let i = 0; i < data.length; i++) data[i] += amount;
      return data.length;
    },
  });
}

/** Adds `amount` to every byte. */
export const add = defineFilter({
  id: 0x41n,
  name: "add",
  role: "transform",
  options: z.strictObject({ amount: z._default(z.int().check(z.minimum(0), z.maximum(100)), 1) }),
  properties: {
    encode: ({ amount }) => bytes(amount),
    decode(stored) {
      if (stored.length !== 1) throw new Error("expected one byte");
      return { amount: stored[0] };
    },
  },
  encoder: half(({ amount }) => adder(amount)),
  decoder: half(({ amount }) => adder(-amount)),
});

function swapper() {
  return inPlace({
    lookahead: 1,
    transform(data) {
      const settled = data.length & ~1;
      for (let i = 0; i < settled; i += 2) [data[i], data[i + 1]] = [data[i + 1], data[i]];
      return settled;
    },
  });
}

/** Swaps the bytes of each pair, so it has to hold one back. */
export const swap = defineFilter({
  id: 0x42n,
  name: "swap",
  role: "transform",
  options: z.strictObject({}),
  encoder: half(swapper),
  decoder: half(swapper),
});

/** A compressor named `odd` whose coders are whatever `create` returns. */
export const odd = (create, fields = {}) => ({
  id: 0x43n,
  name: "odd",
  role: "compressor",
  options: z.strictObject({}),
  encoder: half(create),
  decoder: half(create),
  ...fields,
});

/** A format of magic bytes and then `runs` data. */
export function toyFormat(name, magicText, fields = {}) {
  const magic = utf8(magicText);
  return {
    name,
    detect: (head, isAll) => startsWith(head, magic) ?? (isAll || undefined),
    presetChain: (preset) => [{ id: "runs", preset }],
    encoder: {
      create(settings) {
        const header = new OutputQueue();
        const body = new ChainEncoder(settings.chain, settings);
        header.push(magic);
        return { code: (io, action) => header.drain(io) && body.code(io, action), dispose: () => body.dispose() };
      },
    },
    decoder: {
      create(settings) {
        const chain = resolveChain("runs", settings.registry);
        enforceMemlimit("The body", "decoder", chainMemusage(chain, "decoder"), settings.memlimit);
        const reader = new FieldReader();
        const body = createChainDecoder(chain, settings);
        let header: unknown;
        return {
          code(io, action) {
            header ??= reader.read(io, magic.length);
            return Boolean(header) && body.code(io, action);
          },
        };
      },
    },
    ...fields,
  };
}

/** A new registry with the toy filters, the format `toy` (magic `TOY!`) and any other filters. */
export function toyRegistry(...filters) {
  const registry = createRegistry().registerContainer(toyFormat("toy", "TOY!"));
  for (const filter of [runs, add, swap, ...filters]) registry.registerFilter(filter);
  return registry;
}

/** Options for raw data. */
export const raw = (filters, ...extraFilters) => ({ format: "raw", filters, registry: toyRegistry(...extraFilters) });
