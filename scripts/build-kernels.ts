import { buildKernels } from "./kernels/index.js";
import { packageNames } from "./paths.js";

const requested = process.argv.slice(2);
await buildKernels(requested.length > 0 ? requested : packageNames());
