import { useJavaScriptKernels } from "./javascript-kernels.js";
import { refuseWorkers } from "./workers.js";

useJavaScriptKernels();
// Their scripts use WebAssembly, and under a limit on address space V8 may abort the process when one starts.
refuseWorkers();
