// Watches the kernels' instances: it soils each one that comes from a pool, and notes how they are used.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Kernel, KernelExports, KernelInstance } from "@xzkit/core";

type Instance = KernelInstance<KernelExports>;

/** Beyond this an instance holds what earlier cases left, as soiling it all would take most of the time. */
const SOILED_SIZE = 192 << 10;
/** One instance in this many is not pooled, so that starting afresh and growing are exercised too. */
const RETIREMENT_ODDS = 128;
/** The first of these that a kernel exports ends the tables that it builds once for good. */
const WORKING_AREAS = ["usedBytesAddress", "inputAddress", "literalsAddress"];

export const kernelUse = {
  /** The next byte to soil an instance with. */
  marker: 0,
  /** The most memory that a coder has asked for. */
  mostReserved: 0,
  /** The instances that coders hold. */
  held: new Set<Instance>(),
  /** How often an instance went back to its pool with no coder holding it. Two coders would then share it. */
  strayReleases: 0,
};

function soil({ exports, bytes }: Instance): void {
  const addresses = exports as unknown as Record<string, (() => number) | undefined>;
  const start = WORKING_AREAS.map((name) => addresses[name]).find(Boolean);
  if (!start) throw new Error("A pooled kernel exports none of the addresses that the fuzzer knows");
  kernelUse.marker = (kernelUse.marker + 101) & 255;
  bytes.fill(kernelUse.marker, start(), start() + SOILED_SIZE);
}

/** `xzkit` does not export the class, but the chunk that holds it does, for the entries that bring further kernels. */
async function findKernelClass(folder: string): Promise<typeof Kernel> {
  const paths = readdirSync(folder)
    .filter((name) => name.endsWith(".js"))
    .map((name) => join(folder, name));
  const chunk = paths.find((path) => readFileSync(path, "latin1").includes("WebAssembly cannot start here"));
  const exported: (typeof Kernel | undefined)[] = chunk ? Object.values(await import(pathToFileURL(chunk).href)) : [];
  const found = exported.find((value) => value?.prototype && "acquire" in value.prototype);
  if (!found) throw new Error(`No chunk in ${folder} exports the class Kernel`);
  return found;
}

function reserveAndNote(this: Instance, size: number): void {
  kernelUse.mostReserved = Math.max(kernelUse.mostReserved, size);
  Object.getPrototypeOf(this).reserve.call(this, size);
}

/** Starts watching the copy of the product in `folder`. */
export async function watchKernels(folder: string): Promise<void> {
  const { prototype } = await findKernelClass(folder);
  const { acquire, release } = prototype;
  prototype.acquire = function (): Instance {
    const instance: Instance = acquire.call(this);
    instance.reserve = reserveAndNote;
    kernelUse.held.add(instance);
    soil(instance);
    return instance;
  };
  prototype.release = function (instance: Instance): void {
    if (!kernelUse.held.delete(instance)) kernelUse.strayReleases++;
    else if (kernelUse.marker % RETIREMENT_ODDS !== 0) release.call(this, instance);
  };
}
