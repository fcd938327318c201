import { defaultRegistry, serveTasks } from "@xzkit/core";
import { standardTasks } from "./standard.js";

const receive = serveTasks(
  { post: (message, transfer) => self.postMessage(message, { transfer }) },
  defaultRegistry,
  standardTasks,
);
self.addEventListener("message", ({ data }) => receive(data));
