import { defaultRegistry, type WorkerService } from "@xzkit/core";
import { preloaded } from "./preloaded.js";
import "./standard.js";
import { offerWorkers } from "./workers.js";

const spawn: WorkerService["spawn"] = (onMessage, onFailure) => {
  // Vite and webpack find the script by this very form, so the URL and the options must stay inline.
  const worker: Worker & { ref?(): void; unref?(): void } = new Worker(new URL("./xzkit-worker.js", import.meta.url), {
    type: "module",
  });
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onmessageerror = () => onFailure("its message could not be read");
  worker.onerror = (event) => {
    // The call that used the worker reports this, so the page must not see an uncaught error as well.
    event.preventDefault();
    onFailure(event.message || "its script did not load");
  };
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    keepAlive: (isBusy) => (isBusy ? worker.ref?.() : worker.unref?.()),
    terminate: () => worker.terminate(),
  };
};

if (typeof Worker === "function" && !defaultRegistry.findService("workers")) {
  offerWorkers({ preloaded, spawn });
}
