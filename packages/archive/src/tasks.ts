/**
 * The tasks alone, for a worker's script.
 *
 * @module @xzkit/archive/tasks
 */
export { archiveTasks } from "./decoding/block-task.js";
