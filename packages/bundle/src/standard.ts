import { aloneContainer, zipLzmaContainer } from "@xzkit/container-alone";
import { crc32Check, crc64Check, noneCheck, sha256Check, xzContainer, xzTasks } from "@xzkit/container-xz";
import { type Check, defaultRegistry, type Filter, type Task } from "@xzkit/core";
import { bcjFilters } from "@xzkit/filter-bcj";
import { deltaFilter } from "@xzkit/filter-delta";
import { lzma1Filter, lzma2Filter, lzmaTasks } from "@xzkit/lzma2";

const filters: readonly Filter[] = [lzma2Filter, lzma1Filter, ...bcjFilters, deltaFilter];
const checks: readonly Check[] = [noneCheck, crc32Check, crc64Check, sha256Check];

export const standardTasks: readonly Task[] = [...xzTasks, ...lzmaTasks];

/** What the workers' scripts hold, because they import this module too. */
export const preloaded: ReadonlySet<object> = new Set([...filters, ...checks, ...standardTasks]);

for (const filter of filters) defaultRegistry.registerFilter(filter);
for (const check of checks) defaultRegistry.registerCheck(check);
// The first is the default format.
for (const container of [xzContainer, aloneContainer, zipLzmaContainer]) defaultRegistry.registerContainer(container);
