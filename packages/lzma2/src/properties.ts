import { type PropertyCodec, viewOf } from "@xzkit/core";
import { modelOf, packModel, unpackModel } from "./model.js";
import type { Lzma1Options, Lzma2Options } from "./options.js";
import { dictionarySizeOf, MIN_DICTIONARY } from "./presets.js";

const LARGEST_DICTIONARY_CODE = 40;

/** LZMA2 stores sizes of the forms 2^n and 3 × 2^n. */
function dictionaryOfCode(code: number): number {
  return code === LARGEST_DICTIONARY_CODE ? 2 ** 32 - 1 : (2 + (code & 1)) * 2 ** ((code >> 1) + 11);
}

export const lzma2Properties: PropertyCodec<Lzma2Options> = {
  encode(options) {
    const size = dictionarySizeOf(options);
    let code = 0;
    while (dictionaryOfCode(code) < size) code++;
    return Uint8Array.of(code);
  },
  decode(bytes) {
    if (bytes.length !== 1) throw new Error(`expected 1 byte, got ${bytes.length}`);
    const code = bytes[0] as number;
    // This also refuses the two reserved bits at the top.
    if (code > LARGEST_DICTIONARY_CODE) throw new Error(`${code} is not the code of a dictionary size`);
    return { dict_size: dictionaryOfCode(code) };
  },
};

export const lzma1Properties: PropertyCodec<Lzma1Options> = {
  encode(options) {
    const bytes = Uint8Array.of(packModel(modelOf(options)), 0, 0, 0, 0);
    viewOf(bytes).setUint32(1, dictionarySizeOf(options), true);
    return bytes;
  },
  decode(bytes) {
    if (bytes.length !== 5) throw new Error(`expected 5 bytes, got ${bytes.length}`);
    const view = viewOf(bytes);
    const model = unpackModel(view.getUint8(0));
    if (!model) throw new Error(`${view.getUint8(0)} is not a valid combination of lc, lp and pb`);
    // The LZMA specification has decoders treat a smaller dictionary as one of 4 KiB.
    return { ...model, dict_size: Math.max(view.getUint32(1, true), MIN_DICTIONARY) };
  },
};
