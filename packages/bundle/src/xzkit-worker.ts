import { defaultRegistry, serveTasks } from "@xzkit/core";
import { workerTasks } from "./worker-tasks.js";

const receive = serveTasks(
  { post: (message, transfer) => self.postMessage(message, { transfer }) },
  defaultRegistry,
  workerTasks,
);
self.addEventListener("message", ({ data }) => receive(data));
