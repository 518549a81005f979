// Browsers withhold crypto.subtle from a page on plain HTTP, which is how a phone reaches this one.

const PRIMES = [];
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime)) PRIMES.push(n);

const fraction = (x) => (x % 1) * 2 ** 32 | 0;
const rotate = (word, bits) => word >>> bits | word << 32 - bits;
const ROUND_CONSTANTS = PRIMES.map((prime) => fraction(Math.cbrt(prime)));

/** The SHA-256 of a text's UTF-8 (FIPS 180-4), in base64. */
export function sha256(text) {
  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  const view = new DataView(padded.buffer);
  padded.set([...bytes, 0x80]);
  view.setUint32(padded.length - 4, bytes.length * 8);

  let state = PRIMES.slice(0, 8).map((prime) => fraction(Math.sqrt(prime)));
  for (let at = 0; at < padded.length; at += 64) {
    state = compress(state, Array.from({ length: 16 }, (_, i) => view.getInt32(at + 4 * i)));
  }
  return btoa(
    String.fromCharCode(...state.flatMap((word) => [24, 16, 8, 0].map((bits) => word >>> bits & 255))),
  );
}

function compress(state, words) {
  for (let i = 16; i < 64; i++) {
    const [x, y] = [words[i - 15], words[i - 2]];
    const mixed = (rotate(x, 7) ^ rotate(x, 18) ^ x >>> 3) + (rotate(y, 17) ^ rotate(y, 19) ^ y >>> 10);
    words[i] = words[i - 16] + words[i - 7] + mixed | 0;
  }
  let [a, b, c, d, e, f, g, h] = state;
  words.forEach((word, i) => {
    const first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + (e & f ^ ~e & g) + ROUND_CONSTANTS[i] +
      word;
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + (a & b ^ a & c ^ b & c);
    [a, b, c, d, e, f, g, h] = [first + second | 0, a, b, c, d + first | 0, e, f, g];
  });
  return [a, b, c, d, e, f, g, h].map((word, i) => word + state[i] | 0);
}
