export { type FileSource, fileSource, fileSourceSync } from "./file-source.js";
