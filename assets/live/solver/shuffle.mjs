/**
 * Python's `random.Random(text).shuffle`, so that the random order of moves is the same here.
 *
 * Python appends the text's SHA-512 hash to it, and seeds a Mersenne Twister with that as one large integer. The
 * constants and the one-letter names below are those of the two algorithms' specifications.
 */

const MASK = 2n ** 64n - 1n;

/** The first 64 bits after the point of a root of each of the first primes, as FIPS 180-4 defines SHA-512's constants. */
function roots(/** @type {bigint} */ degree, /** @type {number} */ count) {
  const primes = /** @type {bigint[]} */ ([]);
  for (let number = 2n; primes.length < count; number++)
    if (primes.every((prime) => number % prime)) primes.push(number);
  return primes.map((prime) => {
    let root = 0n;
    for (let bit = 1n << 68n; bit; bit >>= 1n) if ((root | bit) ** degree <= prime << (64n * degree)) root |= bit;
    return root & MASK;
  });
}

/** SHA-512's initial hash and its round constants, worked out when first needed. @type {bigint[][]} */
let constants;

/** The SHA-512 hash of some bytes. Browsers offer their own only to secure pages. @param {number[]} bytes */
function sha512(bytes) {
  const [start, rounds] = (constants ??= [roots(2n, 8), roots(3n, 80)]);
  const padded = new Uint8Array(Math.ceil((bytes.length + 17) / 128) * 128);
  const view = new DataView(padded.buffer);
  padded.set([...bytes, 0x80]);
  view.setUint32(padded.length - 4, 8 * bytes.length);
  /** The exclusive or of some rotations of a word to the right. @type {(word: bigint, ...turns: bigint[]) => bigint} */
  const mixed = (word, ...turns) => turns.reduce((all, by) => all ^ (word >> by) ^ (word << (64n - by)), 0n) & MASK;
  let hash = start;
  for (let offset = 0; offset < padded.length; offset += 128) {
    const words = Array.from({ length: 16 }, (_, place) => view.getBigUint64(offset + 8 * place));
    let working = hash;
    rounds.forEach((constant, t) => {
      const [a, b, c, d, e, f, g, h] = working;
      const early = words[t - 15];
      const late = words[t - 2];
      words[t] ??=
        ((mixed(late, 19n, 61n) ^ (late >> 6n)) +
          words[t - 7] +
          (mixed(early, 1n, 8n) ^ (early >> 7n)) +
          words[t - 16]) &
        MASK;
      const first = h + mixed(e, 14n, 18n, 41n) + ((e & f) ^ (~e & g)) + constant + words[t];
      const second = mixed(a, 28n, 34n, 39n) + ((a & b) ^ (a & c) ^ (b & c));
      working = [(first + second) & MASK, a, b, c, (d + first) & MASK, e, f, g];
    });
    hash = hash.map((word, place) => (word + working[place]) & MASK);
  }
  return hash.flatMap((word) =>
    Array.from({ length: 8 }, (_, place) => Number((word >> BigInt(56 - 8 * place)) & 255n)),
  );
}

/** Matsumoto and Nishimura's Mersenne Twister, seeded by an array. Each call of the result gives 32 bits. @param {number[]} key */
function twister(key) {
  const state = new Uint32Array(624).fill(19650218);
  let at = 0;
  const spread = (/** @type {number} */ factor) => Math.imul(state[at - 1] ^ (state[at - 1] >>> 30), factor);
  while (++at < 624) state[at] = spread(1812433253) + at;
  at = 1;
  /** @type {(factor: number, added: number) => void} */
  function stir(factor, added) {
    state[at] = (state[at] ^ spread(factor)) + added;
    at++;
    if (at === 624) {
      state[0] = state[623];
      at = 1;
    }
  }
  for (let turn = 0; turn < Math.max(624, key.length); turn++)
    stir(1664525, key[turn % key.length] + (turn % key.length));
  for (let turn = 0; turn < 623; turn++) stir(1566083941, -at);
  state[0] = 2 ** 31;
  at = 0;
  return () => {
    const joined = (state[at] & 0x80000000) | (state[(at + 1) % 624] & 0x7fffffff);
    let word = (state[at] = state[(at + 397) % 624] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    at = (at + 1) % 624;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  };
}

/**
 * Shuffles by the method of Fisher and Yates.
 * @param {number[]} items Changed in place.
 * @param {string} text In ASCII.
 */
export function shuffle(items, text) {
  const bytes = Array.from(text, (letter) => letter.charCodeAt(0));
  // The key is the integer of those bytes, in words of 32 bits from the lowest up.
  const key = /** @type {number[]} */ ([]);
  [...bytes, ...sha512(bytes)]
    .reverse()
    .forEach((byte, place) => (key[place >> 2] = (key[place >> 2] ?? 0) + byte * 256 ** (place % 4)));
  const next = twister(key);
  for (let place = items.length - 1; place > 0; place--) {
    // Python draws as many bits as place + 1 has, until the number is in range.
    let other = Infinity;
    while (other > place) other = next() >>> Math.clz32(place + 1);
    [items[place], items[other]] = [items[other], items[place]];
  }
  return items;
}
