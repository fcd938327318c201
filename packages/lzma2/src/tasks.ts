import type { Task } from "@xzkit/core";
import { decodeChunksTask } from "./decoder/parts.js";
import { finderTask } from "./encoder/finder-task.js";

/** What a worker must hold to share in encoding and decoding. */
export const lzmaTasks: readonly Task[] = [finderTask, decodeChunksTask as Task];
