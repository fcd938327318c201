import { defaultRegistry } from "@xzkit/core";
import { serveParentThread } from "@xzkit/node/platform";
import { standardTasks } from "./standard.js";

serveParentThread(defaultRegistry, standardTasks);
