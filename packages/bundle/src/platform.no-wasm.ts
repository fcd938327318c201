import "./standard-kernels.js";
import { useJavaScript } from "./back-ends.js";
import { chooseBackEnd } from "./kernel-offers.js";
import { refuseWorkers } from "./workers.js";

chooseBackEnd(useJavaScript);
// Their scripts use WebAssembly, and under a limit on address space V8 may abort the process when one starts.
refuseWorkers();
