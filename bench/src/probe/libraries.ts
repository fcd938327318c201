import type * as Core from "@xzkit/core";

export type Xzkit = typeof Core;
type Bytes = Uint8Array | Promise<Uint8Array>;

/** A package behind one face. */
export interface Library {
  decode(file: Buffer): Bytes;
  encode?(data: Buffer, preset: number): Bytes;
}

/** What the benchmark must know of a package without loading it. */
export interface Peer {
  format: "xz" | "lzma";
  /** The presets at which its encoder is timed on the corpus. */
  presets: readonly number[];
  /** Set if its encoder takes about a minute even at preset 1. */
  encodesSlowly?: boolean;
  adapt(exports: unknown): Library;
}

interface NodeLiblzma {
  xzSync(data: Buffer, options: { preset: number }): Buffer;
  unxzSync(file: Buffer): Buffer;
}

interface NapiLzma {
  xz: { compressSync(data: Buffer): Buffer; decompressSync(file: Buffer): Buffer };
  XzCompressor: new (options: { preset: number }) => { update(data: Buffer): Buffer; finish(): Promise<Buffer> };
}

interface LzmaNative {
  default: { compress(data: Buffer, options: { preset: number }): Bytes; decompress(file: Buffer): Bytes };
}

interface XzDecompress {
  default: { XzReadableStream: new (file: ReadableStream) => ReadableStream };
}

interface Lzma1 {
  compress(data: Uint8Array, mode: number): Uint8Array;
  decompress(file: Uint8Array): Uint8Array;
}

export const PEERS = {
  "node-liblzma": {
    format: "xz",
    presets: [1, 6],
    adapt: ({ xzSync, unxzSync }: NodeLiblzma) => ({
      decode: (file) => unxzSync(file),
      encode: (data, preset) => xzSync(data, { preset }),
    }),
  },
  "@napi-rs/lzma": {
    format: "xz",
    presets: [1, 6],
    adapt: ({ xz, XzCompressor }: NapiLzma) => ({
      decode: (file) => xz.decompressSync(file),
      async encode(data, preset) {
        // Its one-call function takes no preset.
        if (preset === 6) return xz.compressSync(data);
        const compressor = new XzCompressor({ preset });
        return Buffer.concat([compressor.update(data), await compressor.finish()]);
      },
    }),
  },
  "lzma-native": {
    format: "xz",
    presets: [1, 6],
    adapt: ({ default: lzma }: LzmaNative) => ({
      decode: (file) => lzma.decompress(file),
      encode: (data, preset) => lzma.compress(data, { preset }),
    }),
  },
  "xz-decompress": {
    format: "xz",
    presets: [],
    adapt: ({ default: { XzReadableStream } }: XzDecompress) => ({
      async decode(file) {
        const source = new ReadableStream({
          start(controller) {
            controller.enqueue(file);
            controller.close();
          },
        });
        const parts: Uint8Array[] = [];
        for await (const part of new XzReadableStream(source)) parts.push(part);
        return Buffer.concat(parts);
      },
    }),
  },
  lzma1: {
    format: "lzma",
    presets: [1],
    encodesSlowly: true,
    adapt: ({ compress, decompress }: Lzma1) => ({
      decode: (file) => decompress(file),
      encode: (data, preset) => compress(data, preset),
    }),
  },
} satisfies Record<string, Peer>;

export type PeerName = keyof typeof PEERS;

export async function loadPeer(name: PeerName): Promise<Library> {
  const peer: Peer = PEERS[name];
  return peer.adapt(await import(name));
}
