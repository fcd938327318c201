// XXH64 with the seed 0. Its four lanes are at address 0, and the data follows them.

const DATA: usize = 32;
const STRIPE_SIZE: usize = 32;

// biome-ignore-start lint/correctness/noPrecisionLoss: AssemblyScript has integers of 64 bits.
const PRIME_1: u64 = 0x9e3779b185ebca87;
const PRIME_2: u64 = 0xc2b2ae3d27d4eb4f;
const PRIME_3: u64 = 0x165667b19e3779f9;
const PRIME_4: u64 = 0x85ebca77c2b2ae63;
const PRIME_5: u64 = 0x27d4eb2f165667c5;
// biome-ignore-end lint/correctness/noPrecisionLoss: the rest are small.

/** @inline */
function round(lane: u64, word: u64): u64 {
  return rotl<u64>(lane + word * PRIME_2, 31) * PRIME_1;
}

export function start(): void {
  store<u64>(0, PRIME_1 + PRIME_2);
  store<u64>(8, PRIME_2);
  store<u64>(16, 0);
  store<u64>(24, 0 - PRIME_1);
}

/** Takes in `size` bytes, which are whole stripes. */
export function absorb(size: usize): void {
  for (let at = DATA; at < DATA + size; at += STRIPE_SIZE) {
    for (let lane: usize = 0; lane < STRIPE_SIZE; lane += 8)
      store<u64>(lane, round(load<u64>(lane), load<u64>(at + lane)));
  }
}

function mergedLanes(): u64 {
  let hash =
    rotl<u64>(load<u64>(0), 1) +
    rotl<u64>(load<u64>(8), 7) +
    rotl<u64>(load<u64>(16), 12) +
    rotl<u64>(load<u64>(24), 18);
  for (let lane: usize = 0; lane < STRIPE_SIZE; lane += 8)
    hash = (hash ^ round(0, load<u64>(lane))) * PRIME_1 + PRIME_4;
  return hash;
}

/** Takes in the bytes after the last stripe, and gives the low half of the hash. The total size comes in two halves. */
export function finish(totalLow: u32, totalHigh: u32): u32 {
  const total = (u64(totalHigh) << 32) | u64(totalLow);
  let hash = (total < u64(STRIPE_SIZE) ? PRIME_5 : mergedLanes()) + total;
  const end = DATA + (usize(totalLow) % STRIPE_SIZE);
  let at = DATA;
  for (; at + 8 <= end; at += 8) hash = rotl<u64>(hash ^ round(0, load<u64>(at)), 27) * PRIME_1 + PRIME_4;
  for (; at + 4 <= end; at += 4) hash = rotl<u64>(hash ^ (u64(load<u32>(at)) * PRIME_1), 23) * PRIME_2 + PRIME_3;
  for (; at < end; at++) hash = rotl<u64>(hash ^ (u64(load<u8>(at)) * PRIME_5), 11) * PRIME_1;
  hash = (hash ^ (hash >> 33)) * PRIME_2;
  hash = (hash ^ (hash >> 29)) * PRIME_3;
  return u32(hash ^ (hash >> 32));
}
