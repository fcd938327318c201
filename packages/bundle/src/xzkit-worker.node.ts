import { defaultRegistry } from "@xzkit/core";
import { serveParentThread } from "@xzkit/node";
import { standardTasks } from "./standard.js";

serveParentThread(defaultRegistry, standardTasks);
