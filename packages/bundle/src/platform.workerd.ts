import "./standard-kernels.js";
import { compileOrUseJavaScript } from "./back-ends.js";
import { chooseBackEnd } from "./kernel-offers.js";

// workerd compiles bytes only while a Worker starts, and with older compatibility dates not even then.
chooseBackEnd(compileOrUseJavaScript);
