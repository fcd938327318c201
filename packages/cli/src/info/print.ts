/** Prints text that needs no library, and returns the exit status. */
export function print(text: string): Promise<number> {
  return new Promise((resolve) => {
    process.stdout.on("error", () => resolve(1)).write(`${text}\n`, (error) => resolve(error ? 1 : 0));
  });
}
