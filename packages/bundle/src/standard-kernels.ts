import { kernels as checks } from "./generated/container-xz/index.js";
import { kernels as bcj } from "./generated/filter-bcj/index.js";
import { kernels as delta } from "./generated/filter-delta/index.js";
import { kernels as lzma } from "./generated/lzma2/index.js";
import { offerKernels } from "./kernel-offers.js";

offerKernels([...checks, ...bcj, ...delta, ...lzma]);
