import { extractionTasks } from "@xzkit/archive/node-tasks";
import { defaultRegistry } from "@xzkit/core";
import { serveParentThread } from "@xzkit/node/platform";
import { workerTasks } from "./worker-tasks.js";

serveParentThread(defaultRegistry, [...workerTasks, ...extractionTasks]);
