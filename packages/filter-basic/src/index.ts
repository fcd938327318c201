/**
 * The smallest methods of archives: Copy, Swap2 and Swap4.
 *
 * @module @xzkit/filter-basic
 */
export { copyFilter, swap2Filter, swap4Filter } from "./filters.js";
