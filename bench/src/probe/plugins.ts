import { readFileSync, writeFileSync } from "node:fs";
import type { Outcome, PluginJob } from "./jobs.js";
import type { Xzkit } from "./libraries.js";
import { timeEach } from "./timing.js";

/** The size of the pieces that a filter gets within a chain. */
const PIECE_SIZE = 64 << 10;

function checkOver(xzkit: Xzkit, name: string, input: Uint8Array): () => Uint8Array {
  const check = xzkit.defaultRegistry.findCheck(name);
  if (!check) throw new Error(`The check ${name} is not registered`);
  return () => {
    const hasher = check.create();
    for (let at = 0; at < input.length; at += PIECE_SIZE) hasher.update(input.subarray(at, at + PIECE_SIZE));
    return hasher.digest();
  };
}

function filterOver(xzkit: Xzkit, name: string, side: "encoder" | "decoder", input: Uint8Array): () => Uint8Array {
  const filter = xzkit.defaultRegistry.findFilter(name);
  const [half, options] = [filter?.[side], filter?.options.safeParse({})];
  if (!half || !options?.success) throw new Error(`The filter ${name} has no ${side} that runs on its defaults`);
  const output = new Uint8Array(input.length);
  return () => {
    const coder = half.create(options.data, {});
    const io = { input, inputPos: 0, output, outputPos: 0 };
    for (let isDone = false; !isDone; ) {
      io.input = input.subarray(0, io.inputPos + PIECE_SIZE);
      isDone = coder.code(io, io.input.length === input.length ? "finish" : "run");
    }
    coder.dispose?.();
    return output;
  };
}

export async function runPlugin(xzkit: Xzkit, { task, name, repeats, ...files }: PluginJob): Promise<Outcome> {
  const input = new Uint8Array(readFileSync(files.input));
  const work = task === "check" ? checkOver(xzkit, name, input) : filterOver(xzkit, name, task, input);
  const { times, result } = await timeEach(repeats, work);
  writeFileSync(files.output, result);
  return { times };
}
