import { inPlace, inputLeft, outputLeft, putOutput, takeInput } from "@xzkit/core";
import { checkFilter, FilterCheckError } from "@xzkit/testing";
import { describe, expect, it } from "vitest";
import * as z from "zod/mini";
import { both, copying, flagging, flaggingDecoder, half, mapping, QUICK, xor } from "./toys.js";

const copier = (change) => ({ ...xor, ...both(() => copying(change)) });

function withFlaggingDecoder(change) {
  function create() {
    const inner = flaggingDecoder();
    return { code: change((io) => inner.code(io)) };
  }
  return { ...flagging, decoder: half(create) };
}

function sharingState() {
  let position = 0;
  const create = () => {
    position = 0;
    return mapping((byte) => byte ^ position++);
  };
  return { ...xor, ...both(create) };
}

function countingStreams() {
  let streams = 0;
  const create = () => {
    const salt = ++streams;
    return mapping((byte) => byte ^ salt);
  };
  return { ...xor, encoder: half(create), decoder: undefined };
}

function forgettingPosition() {
  return inPlace({
    transform(bytes) {
      for (let at = 0; at < bytes.length; at++) bytes[at] ^= at;
      return bytes.length;
    },
  });
}

function keepingInput() {
  let kept = new Uint8Array();
  return {
    code(io, action) {
      for (;;) {
        kept = kept.subarray(putOutput(io, kept));
        if (kept.length > 0) return false;
        if (inputLeft(io) === 0) return action !== "run";
        kept = takeInput(io, Infinity);
      }
    },
  };
}

function holdingBack() {
  const inner = inPlace({ lookahead: 1, transform: (bytes) => bytes.length - 1 });
  return { code: (io, action) => inner.code(io, action) };
}

const BROKEN = [
  {
    fault: "decodes one value wrongly",
    filter: { ...xor, decoder: half(({ key }) => mapping((byte) => Math.min(byte ^ key, 254))) },
    check: "round trip",
    says: /expected 1 byte: ff, got 1 byte: fe/,
  },
  { fault: "forgets its position", filter: { ...xor, ...both(forgettingPosition) }, check: "chunking", says: /steps/ },
  { fault: "keeps a view of its input", filter: { ...xor, ...both(keepingInput) }, check: "chunking", says: /a5/ },
  { fault: "shares state between coders", filter: sharingState(), check: "stable output", says: /second one/ },
  { fault: "salts each stream", filter: countingStreams(), check: "stable output", says: /runs again/ },
  {
    fault: "holds a byte back in a flush",
    filter: { ...xor, ...both(holdingBack) },
    check: "flush",
    says: /A flush at/,
  },
  {
    fault: "never says that it is done",
    filter: copier((step) => (io) => step(io, "run")),
    check: "progress",
    says: /stopped making progress/,
  },
  {
    fault: "needs two bytes of room",
    filter: copier((step) => (io, action) => outputLeft(io) > 1 && step(io, action)),
    check: "progress",
    says: /stopped making progress/,
  },
  {
    fault: "writes for ever",
    filter: copier(() => (io) => {
      io.outputPos = io.output.length;
      return false;
    }),
    check: "progress",
    says: /went on/,
  },
  {
    fault: "wipes its input",
    filter: copier((step) => (io, action) => {
      const isDone = step(io, action);
      io.input.fill(7, 0, io.inputPos);
      return isDone;
    }),
    check: "buffers",
    says: /changed its input/,
  },
  {
    fault: "writes at the start of the output",
    filter: copier((step) => (io, action) => {
      io.output[0] = 0;
      return step(io, action);
    }),
    check: "buffers",
    says: /before outputPos/,
  },
  {
    fault: "stores seven bits of its key",
    filter: { ...xor, properties: { ...xor.properties, encode: ({ key }) => Uint8Array.of(key & 0x7f) } },
    check: "properties",
    says: /"key":128/,
  },
  { fault: "stores no options", filter: { ...xor, properties: undefined }, check: "properties", says: /unstored/ },
  {
    fault: "lets a file ask for a table of no size",
    filter: {
      ...xor,
      options: z.strictObject({ key: z.int().check(z.lte(255)) }),
      properties: { ...xor.properties, decode: (bytes) => ({ key: new Int8Array(bytes)[0] }) },
      ...both(({ key }) => ({ table: new Uint8Array(key), ...copying() })),
    },
    hints: { generators: { key: [1, 2, 3] } },
    check: "junk properties",
    says: /could not start/,
  },
  {
    fault: "cannot say its memory",
    filter: { ...xor, decoder: { ...xor.decoder, memusage: ({ size }) => 2 * size } },
    check: "memusage",
    says: /NaN/,
  },
  {
    fault: "reads past the end of its stream",
    filter: withFlaggingDecoder((step) => (io) => step(io) && Boolean(takeInput(io, 1))),
    check: "end of stream",
    says: /took 2 bytes, but its stream has 1/,
  },
  {
    fault: "takes the end of the input for the end of its stream",
    filter: withFlaggingDecoder((step) => (io, action) => step(io) || (action === "finish" && inputLeft(io) === 0)),
    check: "truncation",
    says: /for a stream/,
  },
  {
    fault: "stalls on damage",
    filter: withFlaggingDecoder((step) => (io) => {
      try {
        return step(io);
      } catch {
        io.inputPos--;
        return false;
      }
    }),
    check: "progress",
    says: /damage: /,
  },
  {
    fault: "only decodes, and forgets its position",
    filter: { ...xor, encoder: undefined, decoder: half(forgettingPosition) },
    check: "junk data",
    says: /depends on the chunking/,
  },
  {
    fault: "disagrees with a known stream",
    filter: xor,
    hints: { samples: [{ options: { key: 1 }, encoded: Uint8Array.of(2), decoded: Uint8Array.of(1) }] },
    check: "samples",
    says: /expected 1 byte: 01, got 1 byte: 03/,
  },
];

describe("a filter fails for its own reason if it", () => {
  it.each(BROKEN)("$fault", async ({ filter, hints, check, says }) => {
    const error = await checkFilter(filter, { ...QUICK, ...hints }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FilterCheckError);
    expect(error).toMatchObject({ check, message: expect.stringMatching(says) });
  });
});

describe("the sound filters that the broken ones are made from pass", () => {
  const samples = [{ encoded: Uint8Array.of(1, 7, 1, 0, 0), decoded: Uint8Array.of(7, 0) }];
  it.each([
    ["a transform", xor, {}],
    ["a plain copy", copier(undefined), {}],
    ["a compressor", flagging, { samples }],
    ["an encoder alone", { ...flagging, decoder: undefined }, {}],
    ["a decoder alone", { ...flagging, encoder: undefined }, {}],
    ["a decoder with samples", { ...flagging, encoder: undefined }, { samples }],
  ])("%s", (_, filter, hints) => checkFilter(filter, { ...QUICK, runs: 8, ...hints }));
});

describe("a failure", () => {
  const failsLate = ({ key }) => mapping((byte, at) => (key >= 10 && at >= 20 ? ~byte : byte));
  const filter = { ...xor, encoder: half(() => copying()), decoder: half(failsLate) };
  const failureOf = (options) => checkFilter(filter, { runs: 500, maxSize: 256, ...options }).catch((error) => error);

  it("is shrunk to the smallest options and data", async () => {
    const { example } = await failureOf({ seed: 1 });
    expect(example).toEqual({ options: { key: 10 }, data: new Uint8Array(21) });
  });

  it("names a seed that replays it", async () => {
    const first = await failureOf({});
    expect(first.message).toContain(`{ seed: ${first.seed} }`);
    expect((await failureOf({ seed: first.seed })).message).toBe(first.message);
  });
});
