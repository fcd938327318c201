/** As many as the longest chain and its checks use at once. */
const MEMORIES = 8;

/** False under `node --jitless`, and under `ulimit -v`, since V8 reserves gigabytes of addresses for each memory. */
export function canStartWebAssembly(): boolean {
  try {
    Array.from({ length: MEMORIES }, () => new WebAssembly.Memory({ initial: 0 }));
    return true;
  } catch {
    return false;
  }
}
