// The compression function of SHA-256, with the names of FIPS 180-4. The host pads the message.

const ROUNDS: usize = 64;
const BLOCK_SIZE: usize = 64;

// The host's side of this layout is in src/checks/sha256.ts.
const STATE: usize = 0;
const ROUND_CONSTANTS: usize = 32;
const SCHEDULE: usize = ROUND_CONSTANTS + 4 * ROUNDS;

/** @register */
let a: u32 = 0;
/** @register */
let b: u32 = 0;
/** @register */
let c: u32 = 0;
/** @register */
let d: u32 = 0;
/** @register */
let e: u32 = 0;
/** @register */
let f: u32 = 0;
/** @register */
let g: u32 = 0;
/** @register */
let h: u32 = 0;

/**
 * Word `t` of the message schedule: first the block itself, then a mix of earlier words.
 * @inline
 */
function scheduleWord(block: usize, t: usize, isFromBlock: bool): u32 {
  const at = t << 2;
  if (isFromBlock) return bswap<u32>(load<u32>(block + at));
  const early = load<u32>(at, SCHEDULE - 4 * 15);
  const late = load<u32>(at, SCHEDULE - 4 * 2);
  const sigma0 = rotr<u32>(early, 7) ^ rotr<u32>(early, 18) ^ (early >> 3);
  const sigma1 = rotr<u32>(late, 17) ^ rotr<u32>(late, 19) ^ (late >> 10);
  return load<u32>(at, SCHEDULE - 4 * 16) + sigma0 + load<u32>(at, SCHEDULE - 4 * 7) + sigma1;
}

/** @inline */
function round(block: usize, t: usize, isFromBlock: bool): void {
  const word = scheduleWord(block, t, isFromBlock);
  store<u32>(t << 2, word, SCHEDULE);
  const choice = g ^ (e & (f ^ g));
  const majority = b ^ ((a ^ b) & (b ^ c));
  const t1 =
    h + word + load<u32>(t << 2, ROUND_CONSTANTS) + choice + (rotr<u32>(e, 6) ^ rotr<u32>(e, 11) ^ rotr<u32>(e, 25));
  const t2 = majority + (rotr<u32>(a, 2) ^ rotr<u32>(a, 13) ^ rotr<u32>(a, 22));
  h = g;
  g = f;
  f = e;
  e = d + t1;
  d = c;
  c = b;
  b = a;
  a = t1 + t2;
}

/**
 * Unrolled, the shuffle of the working variables is mostly a renaming, which costs nothing.
 * @inline
 */
function fourRounds(block: usize, t: usize, isFromBlock: bool): void {
  round(block, t, isFromBlock);
  round(block, t + 1, isFromBlock);
  round(block, t + 2, isFromBlock);
  round(block, t + 3, isFromBlock);
}

/** @inline */
function addToState(index: usize, value: u32): void {
  store<u32>(index << 2, load<u32>(index << 2, STATE) + value, STATE);
}

/** Adds the whole blocks from `start` to `end` to the state. */
export function compress(start: usize, end: usize): void {
  for (let block = start; block < end; block += BLOCK_SIZE) {
    a = load<u32>(STATE);
    b = load<u32>(STATE + 4);
    c = load<u32>(STATE + 8);
    d = load<u32>(STATE + 12);
    e = load<u32>(STATE + 16);
    f = load<u32>(STATE + 20);
    g = load<u32>(STATE + 24);
    h = load<u32>(STATE + 28);
    for (let t: usize = 0; t < 16; t += 4) fourRounds(block, t, true);
    for (let t: usize = 16; t < ROUNDS; t += 4) fourRounds(block, t, false);
    addToState(0, a);
    addToState(1, b);
    addToState(2, c);
    addToState(3, d);
    addToState(4, e);
    addToState(5, f);
    addToState(6, g);
    addToState(7, h);
  }
}
