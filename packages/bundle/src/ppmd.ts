/**
 * The PPMd compressor. Importing this registers nothing.
 *
 * @module xzkit/ppmd
 */
import { kernels } from "./generated/filter-ppmd/index.js";
import { offerKernels } from "./kernel-offers.js";

offerKernels(kernels);

export * from "@xzkit/filter-ppmd";
