/**
 * The bzip2 compressor and the bz2 format. Importing this registers nothing.
 *
 * @module xzkit/bzip2
 */
import { bzip2Tasks } from "@xzkit/filter-bzip2";
import { kernels } from "./generated/filter-bzip2/index.js";
import { offerKernels } from "./kernel-offers.js";
import { preloaded } from "./preloaded.js";

offerKernels(kernels);
for (const task of bzip2Tasks) preloaded.add(task);

export * from "@xzkit/filter-bzip2";
