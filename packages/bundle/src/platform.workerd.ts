import { compileKernel, substituteKernel } from "@xzkit/core";
import { codes } from "./generated/kernels.js";
import { useJavaScriptKernels } from "./javascript-kernels.js";

// workerd compiles bytes only while a Worker starts, and with older compatibility dates not even then.
try {
  for (const code of codes) substituteKernel(code.name, compileKernel(code));
} catch {
  useJavaScriptKernels();
}
