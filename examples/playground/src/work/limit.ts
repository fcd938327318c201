import { sizeText } from "../text.js";

/** The most data that the page holds in memory. */
export const MAX_SIZE: number = 2 ** 30;

export function enforceSize(size: number): void {
  if (size > MAX_SIZE) throw new Error(`The page holds up to ${sizeText(MAX_SIZE)}, and this is ${sizeText(size)}`);
}
