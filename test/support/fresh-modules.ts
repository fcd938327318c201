import { vi } from "vitest";

// Quick test files share a process, which saves starting one and loading the libraries for each. Our own modules are
// evaluated anew, so that every file starts with an empty default registry and no pooled kernel.
vi.resetModules();
