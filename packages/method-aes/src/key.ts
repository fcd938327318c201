import type { MethodContext } from "@xzkit/archive";
import { concatBytes, LzmaError, viewOf } from "@xzkit/core";
import type { Cipher, FindPrimitives } from "./primitives.js";
import { type AesProperties, UNHASHED } from "./properties.js";

const KEY_SIZE = 32;
const COUNTER_SIZE = 8;
/** About how much is hashed between pauses. */
const BATCH_SIZE = 128 << 10;

/** Each salt takes a key of its own, so a small archive could ask for hours of hashing. */
const MAX_TOTAL_POWER = 28;

/** The keys of one archive. All its blocks usually share one. */
interface Keyring {
  /** By power and salt. */
  readonly keys: Map<string, Promise<Cipher>>;
  readonly rounds: number;
}

const keyrings = /* @__PURE__ */ new WeakMap<MethodContext, Keyring>();

function utf16(text: string): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  for (let index = 0; index < text.length; index++) viewOf(bytes).setUint16(2 * index, text.charCodeAt(index), true);
  return bytes;
}

/** The secret followed by a 64-bit counter, for each value of the counter. The batches share one buffer. */
async function* roundsOf(secret: Uint8Array, rounds: number, context: MethodContext): AsyncGenerator<Uint8Array, void> {
  const stride = secret.length + COUNTER_SIZE;
  const batch = new Uint8Array(Math.min(Math.ceil(BATCH_SIZE / stride), rounds) * stride);
  const view = viewOf(batch);
  for (let at = 0; at < batch.length; at += stride) batch.set(secret, at);
  for (let round = 0; round < rounds; ) {
    let at = 0;
    for (; at < batch.length && round < rounds; at += stride) view.setUint32(at + secret.length, round++, true);
    yield batch.subarray(0, at);
    await context.breathe();
  }
}

async function derive({ power, salt }: AesProperties, context: MethodContext, find: FindPrimitives): Promise<Cipher> {
  const { cipherOf, sha256 } = await find();
  const secret = concatBytes([salt, utf16(await context.password())]);
  const key = new Uint8Array(KEY_SIZE);
  const size = 2 ** power * (secret.length + COUNTER_SIZE);
  if (power === UNHASHED) key.set(secret.subarray(0, KEY_SIZE));
  else key.set(await sha256(roundsOf(secret, 2 ** power, context), size, context.registry));
  return cipherOf(key);
}

export function keyFor(properties: AesProperties, context: MethodContext, find: FindPrimitives): Promise<Cipher> {
  const keyring: Keyring = keyrings.get(context) ?? { keys: new Map(), rounds: 0 };
  const name = `${properties.power} ${properties.salt}`;
  const known = keyring.keys.get(name);
  if (known) return known;
  const rounds = keyring.rounds + (properties.power === UNHASHED ? 0 : 2 ** properties.power);
  if (rounds > 2 ** MAX_TOTAL_POWER) {
    const fault = `The archive's keys take over 2^${MAX_TOTAL_POWER} rounds of hashing in all, and no more are done`;
    return Promise.reject(new LzmaError("UNSUPPORTED", fault));
  }
  const key = derive(properties, context, find);
  keyrings.set(context, { keys: keyring.keys.set(name, key), rounds });
  return key;
}
