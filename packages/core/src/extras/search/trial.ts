import { LzmaError } from "../../base/errors.js";
import { GuardedCoder } from "../../chain/guard.js";
import { step } from "../../contract/coder.js";
import type { ContainerWith, EncoderSettings } from "../../contract/container.js";
import type { Chain } from "../../contract/link.js";
import type { Steps } from "../../threads/steps.js";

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
