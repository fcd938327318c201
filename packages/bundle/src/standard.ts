import { lzipTasks } from "@xzkit/container-lzip";
import { xzTasks } from "@xzkit/container-xz";
import { type Check, callTasks, defaultRegistry, type Filter, type Task } from "@xzkit/core";
import { lzmaTasks } from "@xzkit/lzma2";
import {
  aloneContainer,
  bcjFilters,
  crc32Check,
  crc64Check,
  deltaFilter,
  lzipContainer,
  lzma1Filter,
  lzma2Filter,
  microLzmaContainer,
  noneCheck,
  sha256Check,
  xzContainer,
  zipLzmaContainer,
} from "./api.js";
import { preloaded } from "./preloaded.js";

const filters: readonly Filter[] = [lzma2Filter, lzma1Filter, ...bcjFilters, deltaFilter];
const checks: readonly Check[] = [noneCheck, crc32Check, crc64Check, sha256Check];
const containers = [xzContainer, aloneContainer, lzipContainer, zipLzmaContainer, microLzmaContainer];

export const standardTasks: readonly Task[] = [...callTasks, ...xzTasks, ...lzmaTasks, ...lzipTasks];

// The workers' scripts import this module too.
for (const held of [...filters, ...checks, ...containers, ...standardTasks]) preloaded.add(held);
// `xzkit/decode` may have brought its own. The first container is the default format.
for (const filter of filters) defaultRegistry.registerFilter(filter, { replace: true });
for (const check of checks) if (!defaultRegistry.findCheck(check.id)) defaultRegistry.registerCheck(check);
for (const container of containers) defaultRegistry.registerContainer(container, { replace: true });
