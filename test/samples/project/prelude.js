// The names that samples use without declaring them.
import { execFileSync } from "node:child_process";
import { PassThrough } from "node:stream";

export const data = new TextEncoder().encode("The quick brown fox jumps over the lazy dog.\n".repeat(20));
export const executable = data;
export const samples = Int16Array.from({ length: 1000 }, (_, index) => 1000 * Math.sin(index / 10));
export const file = new Uint8Array(execFileSync("xz", { input: data }));
export const width = 15;
export const height = 15;
export const socket = new PassThrough().resume();
/** @type {(...values: unknown[]) => void} */
export const use = () => {};
