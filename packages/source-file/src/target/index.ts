/**
 * Files that get their names only when they are complete. All but `writeWholeFile` is plumbing between xzkit's packages.
 *
 * @module @xzkit/source-file/target
 */
export { alreadyExists, hasCode, moveToVacantName, namingPath, temporaryName } from "./naming.js";
export { PendingFile } from "./pending-file.js";
export { openTarget, type Target, type TargetOptions } from "./target.js";
export { fillTarget, pathOf, writeWholeFile } from "./whole-file.js";
