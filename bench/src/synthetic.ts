import { createCipheriv } from "node:crypto";

/** Incompressible bytes that are the same on every run: a cipher's key stream. */
export function noise(size: number): Buffer {
  return createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));
}

/** One stretch of noise, over and over. */
export function periodic(size: number, period: number): Buffer {
  return Buffer.alloc(size, noise(period));
}

/** Runs of one byte, each up to 64 KiB long. */
export function longRuns(size: number): Buffer {
  const bytes = Buffer.alloc(size);
  const choices = noise(3 << 12);
  for (let at = 0, choice = 0; at < size; choice = (choice + 3) % choices.length) {
    const end = Math.min(size, at + 1 + choices.readUInt16LE(choice));
    bytes.fill(choices.readUInt8(choice + 2), at, end);
    at = end;
  }
  return bytes;
}
