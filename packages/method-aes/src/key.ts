import type { MethodContext } from "@xzkit/archive";
import { concatBytes, LzmaError, viewOf } from "@xzkit/core";
import { importKey, requireWebCrypto } from "./cbc.js";
import { type AesProperties, UNHASHED } from "./properties.js";

const KEY_SIZE = 32;
const COUNTER_SIZE = 8;
/** About how much is hashed between pauses. */
const BATCH_SIZE = 128 << 10;
/** The platform hashes several times as fast, and on another thread, but only what is whole. 7-Zip's keys are below this. */
const MAX_WHOLE_SIZE = 48 << 20;

/** By archive, and then by power and salt. All blocks of an archive usually share one key. */
const keys = /* @__PURE__ */ new WeakMap<MethodContext, Map<string, Promise<CryptoKey>>>();

function utf16(text: string): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  for (let index = 0; index < text.length; index++) viewOf(bytes).setUint16(2 * index, text.charCodeAt(index), true);
  return bytes;
}

/** The secret followed by a 64-bit counter, for each value of the counter. The batches share one buffer. */
async function* roundsOf(secret: Uint8Array, rounds: number, context: MethodContext): AsyncGenerator<Uint8Array, void> {
  const stride = secret.length + COUNTER_SIZE;
  const batch = new Uint8Array(Math.ceil(BATCH_SIZE / stride) * stride);
  const view = viewOf(batch);
  for (let at = 0; at < batch.length; at += stride) batch.set(secret, at);
  for (let round = 0; round < rounds; ) {
    let at = 0;
    for (; at < batch.length && round < rounds; at += stride) view.setUint32(at + secret.length, round++, true);
    yield batch.subarray(0, at);
    await context.breathe();
  }
}

/** One SHA-256 of all the rounds. */
async function hashed(secret: Uint8Array, rounds: number, context: MethodContext): Promise<Uint8Array> {
  const size = rounds * (secret.length + COUNTER_SIZE);
  if (size <= MAX_WHOLE_SIZE) {
    const whole = new Uint8Array(size);
    let at = 0;
    for await (const batch of roundsOf(secret, rounds, context)) {
      whole.set(batch, at);
      at += batch.length;
    }
    return new Uint8Array(await crypto.subtle.digest("SHA-256", whole));
  }
  const hasher = context.registry.findCheck("sha256")?.create();
  if (!hasher)
    throw new LzmaError(
      "UNSUPPORTED",
      "A key of so many rounds needs the check sha256: pass sha256Check to registerCheck()",
    );
  for await (const batch of roundsOf(secret, rounds, context)) hasher.update(batch);
  return hasher.digest();
}

async function derive({ power, salt }: AesProperties, context: MethodContext): Promise<CryptoKey> {
  requireWebCrypto();
  const secret = concatBytes([salt, utf16(await context.password())]);
  const key = new Uint8Array(KEY_SIZE);
  key.set(power === UNHASHED ? secret.subarray(0, KEY_SIZE) : await hashed(secret, 2 ** power, context));
  return importKey(key);
}

export function keyFor(properties: AesProperties, context: MethodContext): Promise<CryptoKey> {
  const known = keys.get(context) ?? new Map<string, Promise<CryptoKey>>();
  const name = `${properties.power} ${properties.salt}`;
  const key = known.get(name) ?? derive(properties, context);
  keys.set(context, known.set(name, key));
  return key;
}
