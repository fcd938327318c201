import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "binaryen";
import { globalsToLocals } from "./registers.js";

// Decorators on functions are not TypeScript, so the sources carry these as doc tags, which every tool can parse.
const DECORATOR_TAG = /(@inline|@unmanaged)\s*\*\//g;
const REGISTER_TAG = /@register\s*\*\/\s*(?:export )?let (\w+)/g;

/** It warns of code that would break with 64-bit addresses, which the kernels never have. */
const ADDRESS_WIDTH_WARNING = "201";

const { Features } = binaryen;
const PORTABLE_FEATURES = Features.BulkMemory | Features.BulkMemoryOpt | Features.SignExt | Features.MutableGlobals;

async function compileToText(entry: string, flags: string[]): Promise<string> {
  const registers = new Set<string>();
  let text = "";
  const { error, stderr } = await asc.main(
    [basename(entry), "--baseDir", dirname(entry), "--textFile", "kernel.wast", "--debug", "--noAssert"]
      .concat(["--runtime", "stub", "--use", "abort=", "--disable", "nontrapping-f2i"])
      .concat(["--disableWarning", ADDRESS_WIDTH_WARNING, ...flags]),
    {
      readFile(name, baseDir) {
        const path = resolve(baseDir, name);
        if (!existsSync(path)) return null;
        const source = readFileSync(path, "utf8");
        for (const [, global] of source.matchAll(REGISTER_TAG)) registers.add(`$${name.slice(0, -3)}/${global}`);
        return source.replace(DECORATOR_TAG, "$& $1");
      },
      writeFile(_name, contents) {
        text = String(contents);
      },
    },
  );
  if (error || stderr.toString()) throw new Error(`${entry} does not compile cleanly:\n${stderr.toString()}`);
  return globalsToLocals(text, registers);
}

function optimize(text: string, features: number): binaryen.Module {
  const module = binaryen.parseText(text);
  module.setFeatures(features);
  if (!module.validate()) throw new Error("The rewritten kernel is not valid WebAssembly");
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // V8 swaps in optimised code only at a call, so functions stay as the source divides them.
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setDebugInfo(process.env.KERNEL_NAMES !== undefined);
  // The second run finds locals to drop that the first has left, which speeds up the decoder.
  module.optimize();
  module.optimize();
  return module;
}

/** Compiles one kernel to a WebAssembly binary. Set `KERNEL_NAMES` to keep function names for a profiler. */
export async function compileToWasm(entry: string, { simd }: { simd: boolean }): Promise<Uint8Array> {
  const text = await compileToText(entry, simd ? ["--enable", "simd"] : []);
  const module = optimize(text, PORTABLE_FEATURES | (simd ? Features.SIMD128 : 0));
  const binary = module.emitBinary();
  module.dispose();
  return binary;
}
