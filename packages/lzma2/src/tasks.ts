import type { Task } from "@xzkit/core";
import { decodeChunksTask } from "./decoder/parts.js";
import { encoderTask } from "./encoder/task.js";

/** What a worker must hold to share in encoding and decoding. */
export const lzmaTasks: readonly Task[] = [encoderTask, decodeChunksTask as Task];
