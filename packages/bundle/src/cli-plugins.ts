import { defaultRegistry } from "@xzkit/core";
import { bz2Container, bzip2Filter } from "./bzip2.js";
import { ppmdFilter } from "./ppmd.js";

defaultRegistry.registerFilter(bzip2Filter).registerFilter(ppmdFilter).registerContainer(bz2Container);
