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

/** Each salt takes a key of its own, so a small archive could ask for hours of hashing. */
const MAX_TOTAL_POWER = 28;

/** The keys of one archive. All its blocks usually share one. */
interface Keyring {
  /** By power and salt. */
  readonly keys: Map<string, Promise<CryptoKey>>;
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
  const keyring: Keyring = keyrings.get(context) ?? { keys: new Map(), rounds: 0 };
  const name = `${properties.power} ${properties.salt}`;
  const known = keyring.keys.get(name);
  if (known) return known;
  const rounds = keyring.rounds + (properties.power === UNHASHED ? 0 : 2 ** properties.power);
  if (rounds > 2 ** MAX_TOTAL_POWER) {
    const fault = `The archive's keys take over 2^${MAX_TOTAL_POWER} rounds of hashing in all, and no more are done`;
    return Promise.reject(new LzmaError("UNSUPPORTED", fault));
  }
  const key = derive(properties, context);
  keyrings.set(context, { keys: keyring.keys.set(name, key), rounds });
  return key;
}
