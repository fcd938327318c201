import type { EncoderRequest, MethodContext, MethodEncoder } from "@xzkit/archive";
import { concatBytes, NO_BYTES } from "@xzkit/core";
import { BLOCK_SIZE, CHUNK_SIZE } from "./cbc.js";
import { keyFor } from "./key.js";
import type { Cipher, FindPrimitives } from "./primitives.js";

/** As 7-Zip writes it. */
const POWER = 19;

/** One salt for each archive, since each takes a key of its own, which is slow to make by design. */
const salts = /* @__PURE__ */ new WeakMap<MethodContext, Uint8Array>();

const randomBlock = (): Uint8Array<ArrayBuffer> => crypto.getRandomValues(new Uint8Array(BLOCK_SIZE));

/** The last block is filled up with zeros. */
async function* encrypted(
  input: AsyncIterable<Uint8Array>,
  key: Cipher,
  firstIv: Uint8Array,
): AsyncGenerator<Uint8Array, void> {
  let iv = firstIv;
  async function encrypt(blocks: Uint8Array): Promise<Uint8Array> {
    const bytes = await key.encrypt(iv, blocks);
    iv = bytes.slice(-BLOCK_SIZE);
    return bytes;
  }
  let rest = NO_BYTES;
  for await (const chunk of input) {
    for (let at = 0; at < chunk.length; at += CHUNK_SIZE) {
      const data = concatBytes([rest, chunk.subarray(at, at + CHUNK_SIZE)]);
      const size = data.length - (data.length % BLOCK_SIZE);
      rest = data.slice(size);
      if (size > 0) yield await encrypt(data.subarray(0, size));
    }
  }
  if (rest.length > 0) yield await encrypt(concatBytes([rest, new Uint8Array(BLOCK_SIZE - rest.length)]));
}

export async function prepareEncoder({ context }: EncoderRequest, find: FindPrimitives): Promise<MethodEncoder> {
  // Before the random bytes, as it names what a runtime lacks.
  await find();
  const salt = salts.get(context) ?? randomBlock();
  salts.set(context, salt);
  const iv = randomBlock();
  const key = await keyFor({ power: POWER, salt, iv }, context, find);
  // Every bit of both sizes is set, which makes them 16.
  const properties = concatBytes([Uint8Array.of(0xc0 | POWER, 0xff), salt, iv]);
  return { properties, encode: (input) => encrypted(input, key, iv) };
}
