// A CRC is a remainder, so dividing first by a multiple of its polynomial does not change it. A multiple with few terms
// divides with a few XORs and no table. Squaring a binary polynomial only doubles its exponents, so the multiple stays one
// when each of its terms stands for a whole vector. Only the short remainder of that division needs the tables.

export const VECTOR_SIZE: usize = 16;

// The multiples have a term for their degree, and one for each offset in `lowerTerms`.
const CRC32_DEGREE: usize = 300;
const CRC64_DEGREE: usize = 235;

export const MAX_REMAINDER_SIZE: usize = CRC32_DEGREE * VECTOR_SIZE;

/** @inline */
export function remainderSize(is64: bool): usize {
  return (is64 ? CRC64_DEGREE : CRC32_DEGREE) * VECTOR_SIZE;
}

/**
 * The sum of the quotient's vectors that fall on the vector one degree after `oldest`.
 * @inline
 */
function lowerTerms(oldest: usize, is64: bool): v128 {
  let sum = v128.load(oldest);
  if (is64) {
    sum = v128.xor(sum, v128.load(oldest, 27 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 35 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 48 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 57 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 63 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 75 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 133 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 149 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 175 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 209 * VECTOR_SIZE));
  } else {
    sum = v128.xor(sum, v128.load(oldest, 89 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 117 * VECTOR_SIZE));
    sum = v128.xor(sum, v128.load(oldest, 155 * VECTOR_SIZE));
  }
  return sum;
}

/**
 * Divides the vectors from `start` to `end`, leaving the quotient in their place and writing the remainder at
 * `remainder`. The data must be longer than a remainder, and follow as many zeros.
 * @inline
 */
export function fold(start: usize, end: usize, remainder: usize, is64: bool): void {
  const size = remainderSize(is64);
  const quotientEnd = end - size;
  for (let at = start; at < quotientEnd; at += VECTOR_SIZE) {
    v128.store(at, v128.xor(v128.load(at), lowerTerms(at - size, is64)));
  }
  // The remainder moves out first, so that it is not taken for more of the quotient.
  memory.copy(remainder, quotientEnd, size);
  memory.fill(quotientEnd, 0, size);
  for (let at: usize = 0; at < size; at += VECTOR_SIZE) {
    v128.store(remainder + at, v128.xor(v128.load(remainder + at), lowerTerms(quotientEnd - size + at, is64)));
  }
}
