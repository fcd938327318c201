import { archiveTasks } from "@xzkit/archive/tasks";
import type { Task } from "@xzkit/core";
import { bzip2Tasks } from "@xzkit/filter-bzip2";
import { standardTasks } from "./standard.js";

export const workerTasks: readonly Task[] = [...standardTasks, ...bzip2Tasks, ...archiveTasks];
