import type { DependencyContainer } from "tsyringe";
// tsyringe's main entry demands a global Reflect polyfill, for decorators that we do not use. This module does not.
import { instance as globalContainer } from "tsyringe/dist/cjs/dependency-container.js";

/** A container with no parent, so that nothing a host program does to tsyringe's global one reaches ours. */
export function createInjector(): DependencyContainer {
  return new (globalContainer.constructor as new () => DependencyContainer)();
}
