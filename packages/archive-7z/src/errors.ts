import { LzmaError } from "@xzkit/core";

export function damagedHeader(fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The 7z header is damaged: ${fault}`);
}
