/** A seeded generator of 32-bit numbers. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

export function randomBytes(size, seed = 1) {
  const next = seeded(seed);
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++) bytes[i] = next() >>> 11;
  return bytes;
}

/** Words from a made-up vocabulary, some far more common than others. */
export function textBytes(size, seed = 1) {
  const next = seeded(seed);
  const words = Array.from({ length: 2000 }, () =>
    Uint8Array.from({ length: 2 + (next() % 8) }, () => 97 + (next() % 26)),
  );
  const bytes = new Uint8Array(size + 16);
  for (let at = 0; at < size; ) {
    const word = words[next() % (1 + (next() % (1 + (next() % words.length))))];
    bytes.set(word, at);
    at += word.length;
    bytes[at++] = next() % 12 === 0 ? 10 : 32;
  }
  return bytes.slice(0, size);
}

/** Stretches of text, noise, runs, periods and altered copies of earlier stretches: every kind of LZMA symbol. */
export function mixedBytes(size, seed = 1) {
  const next = seeded(seed);
  const text = textBytes(Math.min(size, 1 << 18), seed);
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; ) {
    const end = Math.min(size, at + 1 + (next() % (1 << (next() % 15))));
    const kind = at === 0 ? 0 : next() % 5;
    const from = next() % text.length;
    const distance = 1 + (next() % Math.max(1, kind === 3 ? Math.min(at, 20) : at));
    for (; at < end; at++) {
      if (kind === 0) bytes[at] = text[(from + at) % text.length];
      else if (kind === 1) bytes[at] = next() >>> 11;
      else if (kind === 2) bytes[at] = from;
      else bytes[at] = next() % 97 === 0 ? next() : bytes[at - distance];
    }
  }
  return bytes;
}

export const utf8 = (text) => new TextEncoder().encode(text);
export const hex = (text) => new Uint8Array(Buffer.from(text.replace(/\s/g, ""), "hex"));
export const concat = (...parts) =>
  new Uint8Array(Buffer.concat(parts.map((part) => (Array.isArray(part) ? Buffer.from(part) : part))));
