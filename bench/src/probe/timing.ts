/** Runs `work` several times, and returns the time of each in seconds, with the last result. */
export async function timeEach<Result>(
  repeats: number,
  work: () => Result | Promise<Result>,
): Promise<{ times: number[]; result: Result }> {
  const times: number[] = [];
  for (;;) {
    const start = performance.now();
    const result = await work();
    times.push((performance.now() - start) / 1000);
    if (times.length >= repeats) return { times, result };
  }
}
