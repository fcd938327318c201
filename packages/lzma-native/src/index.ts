/**
 * The API of the package lzma-native. It works with the plug-ins of the default registry, and registers none.
 *
 * @module @xzkit/lzma-native
 */
import * as api from "./api.js";

export * from "./api.js";

/**
 * All exports as one object, which is what `require` gives for the original.
 *
 * @hidden
 */
const lzma: typeof api = { ...api };

export default lzma;
