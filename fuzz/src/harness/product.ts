// The built package, as users get it. Each back end has a copy of its own, since choosing one switches a whole copy.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { workerData } from "node:worker_threads";
import type { Job } from "./job.js";
import { watchKernels } from "./kernels.js";

export type Product = typeof import("../../../packages/bundle/src/api.js");
export type { CompressOptions, DecompressOptions } from "../../../packages/bundle/src/api.js";

export const job: Job = workerData;

const imported: Record<string, Promise<unknown>> = {};

export function importEntry<Entry>(copy: "wasm" | "js", name: string): Promise<Entry> {
  const key = `${copy}/${name}`;
  imported[key] ??= import(pathToFileURL(join(job.folder, key)).href);
  return imported[key] as Promise<Entry>;
}

async function load(copy: "wasm" | "js", entry: string): Promise<Product> {
  const product = await importEntry<Product>(copy, entry);
  const bzip2 = await importEntry<typeof import("../../../packages/bundle/src/bzip2.js")>(copy, "bzip2.js");
  const ppmd = await importEntry<typeof import("../../../packages/bundle/src/ppmd.js")>(copy, "ppmd.js");
  product.registerFilter(bzip2.bzip2Filter);
  product.registerContainer(bzip2.bz2Container);
  product.registerFilter(ppmd.ppmdFilter);
  await watchKernels(join(job.folder, copy));
  return product;
}

export const wasm: Product = await load("wasm", "index.node.js");
export const js: Product = await load("js", "no-wasm.js");
