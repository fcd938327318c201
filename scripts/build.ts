import { buildKernels } from "./kernels/index.js";
import { buildPackage } from "./packaging/package.js";
import { buildProduct } from "./packaging/product.js";
import { packageNames } from "./paths.js";

await buildKernels(packageNames());
for (const name of packageNames()) await buildPackage(name);
await buildProduct();
