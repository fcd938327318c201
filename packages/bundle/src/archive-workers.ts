import { archiveTasks } from "@xzkit/archive/tasks";
import { preloaded } from "./preloaded.js";

// The workers' scripts hold them.
for (const task of archiveTasks) preloaded.add(task);
