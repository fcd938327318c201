import { LzmaError } from "@xzkit/core";

// An error's `offset` is a place in the compressed input, so a place in the tar archive goes in the message.

export function damagedHeader(position: number, fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The header at byte ${position} of the tar archive ${fault}`);
}

export function truncated(where: string): LzmaError {
  return new LzmaError("TRUNCATED", `The tar archive ends ${where}`);
}
