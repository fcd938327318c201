/**
 * The search for a chain, which lies behind `filters: "auto"` and `preset: "best"`.
 *
 * @module @xzkit/core/search
 */
export { chooseFilters } from "./choose-filters.js";
