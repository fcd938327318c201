/**
 * The AES-256 encryption of 7z archives.
 *
 * @module @xzkit/method-aes
 */
export { aesMethod } from "./method.js";
export { pkwareAesMethod } from "./pkware.js";
