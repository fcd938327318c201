/**
 * BCJ2, with which 7-Zip splits x86 code into four streams.
 *
 * @module @xzkit/method-bcj2
 */
export { bcj2Method } from "./method.js";
