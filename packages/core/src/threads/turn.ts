import { once } from "../base/once.js";

// Taken once, so that the fake timers of a program's tests cannot stop the turns that all its calls wait for.
const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };

/** Calls back once timers, I/O and messages have run, without the delay of `setTimeout` where there is a quicker way. */
export function afterTurn(callback: () => void): void {
  if (setImmediate) {
    setImmediate(callback);
  } else if (typeof MessageChannel === "function") {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      callback();
    };
    port2.postMessage(0);
  } else {
    setTimeout(callback);
  }
}

/**
 * One value for the whole process. In workerd it is one for each call, since a request there may not wait for the
 * timers or the promises of another.
 */
export function processWide<Value extends object>(make: () => Value): () => Value {
  const shared = once(make);
  const hasIsolatedRequests = "WebSocketPair" in globalThis;
  return hasIsolatedRequests ? make : shared;
}
