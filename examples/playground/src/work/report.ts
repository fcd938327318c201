import type { Progress } from "xzkit";
import type { Report } from "./protocol.js";

const REPORT_INTERVAL_MS = 80;

export function report(message: Report): void {
  postMessage(message);
}

/** Says that a phase has begun, and gives the listener for its progress. */
export function reporter(phase: string, total: number): (progress: Progress) => void {
  let last = performance.now();
  report({ advance: { phase, total, bytesIn: 0, bytesOut: 0 } });
  return ({ bytesIn, bytesOut }) => {
    if (performance.now() - last < REPORT_INTERVAL_MS) return;
    last = performance.now();
    report({ advance: { phase, total, bytesIn, bytesOut } });
  };
}
