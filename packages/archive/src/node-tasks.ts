/**
 * The tasks that need Node, for a worker's script.
 *
 * @module @xzkit/archive/node-tasks
 */
export { extractionTasks } from "./node/extractor/write-task.js";
