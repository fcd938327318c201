/**
 * The bzip2 compressor and the bz2 format. Importing this registers nothing.
 *
 * @module xzkit/bzip2
 */
import { kernels } from "./generated/filter-bzip2/index.js";
import { offerKernels } from "./kernel-offers.js";

offerKernels(kernels);

export * from "@xzkit/filter-bzip2";
