import { GuardedCoder } from "../chain/guard.js";
import type { Chain } from "../chain/resolve.js";
import type { EncoderSettings } from "../container.js";
import { step } from "../drivers/run.js";
import { LzmaError } from "../errors.js";
import type { ContainerWith } from "../settings.js";

/** Work that yields wherever it may be paused. Ending it early with `return` frees what it holds. */
export type Steps<Result> = Generator<void, Result, undefined>;

const SCRATCH_SIZE = 64 << 10;

/** Compresses `data` in earnest, and gives the size of the file: infinite for a chain that the format cannot hold. */
export function* trialSize(
  container: ContainerWith<"encoder">,
  settings: EncoderSettings,
  chain: Chain,
  data: Uint8Array,
): Steps<number> {
  const own = { ...settings, chain, threads: 1, inputSize: data.length };
  let coder: GuardedCoder;
  try {
    coder = new GuardedCoder(
      () => container.encoder.create(own),
      `the format ${container.name}`,
      "encoder",
      own.scheduler,
    );
  } catch (error) {
    if (error instanceof LzmaError && error.code === "OPTIONS") return Infinity;
    throw error;
  }
  try {
    const io = { input: data, inputPos: 0, output: new Uint8Array(SCRATCH_SIZE), outputPos: 0 };
    for (let size = 0; ; size += io.outputPos) {
      io.outputPos = 0;
      if (step(coder, io, "finish")) return size + io.outputPos;
      yield;
    }
  } finally {
    coder.dispose();
  }
}
