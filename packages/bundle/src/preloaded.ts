/** What the workers' scripts hold. Each entry adds its own share, so that none has to import another's. */
export const preloaded: Set<object> = new Set();
