import type { Task } from "../contract/scheduler.js";
import { compressTask } from "./compress.js";
import { decompressTask } from "./decompress.js";

/** What a worker's script passes to `serveTasks`, so that it can take whole calls from a queue. */
export const callTasks: readonly Task[] = [compressTask as Task, decompressTask as Task];
