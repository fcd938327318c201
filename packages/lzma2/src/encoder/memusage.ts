import { formatSize, LzmaError } from "@xzkit/core";
import { literalCodersSize } from "../model.js";
import { PARCEL_SIZE } from "./finder-task.js";
import { FIXED_MEMORY } from "./kernel.js";
import { planMemory, tablesSize } from "./memory-plan.js";
import { REMOTE_FORESIGHT } from "./remote-finder.js";
import type { Search } from "./search.js";

const MAX_DICTIONARY = 1536 << 20;
const ADDRESS_SPACE = 2 ** 32 - (64 << 10);

/** The most memory that an encoder takes for `inputSize` bytes, on one thread or with the match finder on a second. */
export function encoderMemory(search: Search, literalBits: number, inputSize: number, threads: number): number {
  const plan = planMemory(search, inputSize);
  const perThread = FIXED_MEMORY + plan.windowSize;
  const secondThread = threads > 1 && search.structure.searchesAhead ? perThread + REMOTE_FORESIGHT * PARCEL_SIZE : 0;
  return perThread + literalCodersSize(literalBits) + tablesSize(plan) + secondThread;
}

export function checkDictionary({ dictionarySize }: Search): void {
  if (dictionarySize <= MAX_DICTIONARY) return;
  throw new LzmaError("OPTIONS", `dict_size: the encoder takes at most 1.5 GiB, got ${formatSize(dictionarySize)}`);
}

/** Throws once the input has grown so far that its tables no longer fit the kernel's memory. */
export function checkFits(search: Search, literalBits: number, inputSize: number): void {
  const fits = (sized: Search, size: number): boolean => encoderMemory(sized, literalBits, size, 1) <= ADDRESS_SPACE;
  if (fits(search, inputSize)) return;
  let mebibytes = MAX_DICTIONARY >> 20;
  while (!fits({ ...search, dictionarySize: mebibytes << 20 }, Infinity)) mebibytes--;
  throw new LzmaError(
    "OPTIONS",
    `dict_size: the tables of ${search.finder} for ${formatSize(search.dictionarySize)} do not fit in 32-bit memory; ` +
      `the largest dictionary that does is ${mebibytes} MiB`,
  );
}
