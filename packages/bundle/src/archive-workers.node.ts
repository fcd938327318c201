import { extractionTasks } from "@xzkit/archive/node-tasks";
import { preloaded } from "./preloaded.js";

// The script of Node's workers holds them.
for (const task of extractionTasks) preloaded.add(task);
