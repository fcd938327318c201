import { buildKernels } from "./kernels/index.js";
import { packageNames } from "./paths.js";

const requested = process.argv.slice(2);
for (const name of requested.length > 0 ? requested : packageNames()) await buildKernels(name);
