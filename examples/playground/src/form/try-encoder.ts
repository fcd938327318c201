import { type CompressOptions, createEncoder } from "xzkit";
import { registry } from "../registry.js";

/** Throws what a run with these options would. An encoder takes no memory before it gets data. */
export function tryEncoder(options: CompressOptions): void {
  createEncoder({ ...options, registry }).dispose();
}

/** Whether a run with these options would start. */
export function accepts(options: CompressOptions): boolean {
  try {
    tryEncoder(options);
    return true;
  } catch {
    return false;
  }
}
