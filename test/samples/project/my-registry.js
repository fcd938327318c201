import { crc64Check, xzContainer, xzTasks } from "@xzkit/container-xz";
import { createRegistry } from "@xzkit/core";
import { lzma2Filter } from "@xzkit/lzma2";

export const plugins = [lzma2Filter, crc64Check];
export const tasks = xzTasks;
export const registry = createRegistry()
  .registerContainer(xzContainer)
  .registerFilter(lzma2Filter)
  .registerCheck(crc64Check);
