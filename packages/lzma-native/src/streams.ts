import { type Conduit, createCompressConduit, createDecompressConduit, type Progress } from "@xzkit/core";
import { CoderTransform, type StreamCallback } from "@xzkit/node";
import { rethrow, translated, translating } from "./errors.js";
import { DECODERS, ENCODERS, type Options, type OptionsOrPreset, optionsOf } from "./options.js";

/** The name of one of liblzma's coders. */
export type CoderName =
  `${"easy" | "stream" | "alone" | "raw"}Encoder` | `${"auto" | "stream" | "alone" | "raw"}Decoder`;

type CountingConduit = Conduit<Uint8Array> & Readonly<Progress> & { flush?(): Promise<void> };

function withNativeErrors(conduit: CountingConduit): CountingConduit {
  return {
    get bytesIn() {
      return conduit.bytesIn;
    },
    get bytesOut() {
      return conduit.bytesOut;
    },
    failure: conduit.failure.then(translated),
    write: (chunk) => conduit.write(chunk).catch(rethrow),
    end: () => conduit.end().catch(rethrow),
    read: () => conduit.read().catch(rethrow),
    destroy: (reason) => conduit.destroy(reason),
  };
}

/** A Transform with the methods of lzma-native's. Make one with {@link createStream}. */
export class NativeStream extends CoderTransform {
  /** Kept for programs that set it. The size of the chunks is xzkit's. */
  bufsize = 65_536;
  readonly #conduit: CountingConduit;

  /** @hidden */
  constructor(conduit: CountingConduit) {
    super(withNativeErrors(conduit), {});
    this.#conduit = conduit;
  }

  /** The bytes taken in so far. */
  totalIn(): number {
    return this.bytesIn;
  }

  /** The bytes put out so far. */
  totalOut(): number {
    return this.bytesOut;
  }

  /** Makes all that has been written decodable. */
  flush(callback?: StreamCallback): void {
    this.enqueueFlush(async () => this.#conduit.flush?.().catch(rethrow), callback);
  }

  /** Frees the coder at once. */
  cleanup(): void {
    this.destroy();
  }
}

function conduitOf(coder: string, options: Options): CountingConduit {
  if (Object.hasOwn(ENCODERS, coder)) return createCompressConduit(ENCODERS[coder as keyof typeof ENCODERS](options));
  if (Object.hasOwn(DECODERS, coder)) return createDecompressConduit(DECODERS[coder as keyof typeof DECODERS](options));
  throw new TypeError(`The coder must be one of ${Object.keys({ ...ENCODERS, ...DECODERS }).join(", ")}`);
}

/** Makes a stream for any coder. The default is `easyEncoder`, and the options may stand in its place. */
export function createStream(coder?: CoderName | Options | number | null, options?: OptionsOrPreset): NativeStream {
  const [name, given] = typeof coder === "string" ? [coder, options] : ["easyEncoder", coder ?? options];
  return new NativeStream(translating(() => conduitOf(name, optionsOf(given))));
}

/** Makes a stream that writes .xz. */
export function createCompressor(options?: OptionsOrPreset): NativeStream {
  return createStream("easyEncoder", options);
}

/** Makes a stream that reads .xz and .lzma. */
export function createDecompressor(options?: OptionsOrPreset): NativeStream {
  return createStream("autoDecoder", options);
}

/** {@link createCompressor} as node-xz has it, with or without `new`. */
export function Compressor(preset?: number, options?: Options): NativeStream {
  return createCompressor({ ...options, preset: preset ?? options?.preset });
}

/** {@link createDecompressor} as node-xz has it, with or without `new`. */
export function Decompressor(options?: Options): NativeStream {
  return createDecompressor(options);
}
