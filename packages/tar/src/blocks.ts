/** A tar archive is a row of blocks of this size. */
export const BLOCK_SIZE = 512;

/** The bytes that content of this size takes in whole blocks. */
export function paddedSize(size: number): number {
  return Math.ceil(size / BLOCK_SIZE) * BLOCK_SIZE;
}
