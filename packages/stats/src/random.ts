import { describeValue, JettsError } from "@jetts/astro";

const TWO_TO_32 = 2 ** 32;
const WARM_UP_DRAWS = 12;

function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** Seeded random numbers from Doty-Humphrey's sfc32. Each pair of seed and stream gives its own sequence. */
export class Random {
  /** The whole state. Copy it out and back to resume a sequence. */
  readonly state: Int32Array = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    this.reseed(seed, stream);
  }

  /** Starts the sequence of `seed` and `stream` afresh, without allocating. */
  reseed(seed: number, stream = 0): void {
    if (!Number.isSafeInteger(seed)) {
      throw new JettsError(
        "bad-option",
        `The seed must be a whole number, such as 1, but is ${describeValue(seed)}.`,
      );
    }
    if (!Number.isSafeInteger(stream)) {
      throw new JettsError(
        "bad-option",
        `The stream must be a whole number, such as 0, but is ${describeValue(stream)}.`,
      );
    }
    this.state[0] = scramble(seed | 0);
    this.state[1] = scramble((stream | 0) ^ 0x9e3779b9);
    this.state[2] = scramble(Math.floor(seed / TWO_TO_32) ^ 0x7f4a7c15);
    this.state[3] = 1 + Math.floor(stream / TWO_TO_32);
    for (let i = 0; i < WARM_UP_DRAWS; i++) this.nextWord();
  }

  /** Uniform between 0 and 1, and never either. */
  uniform(): number {
    return ((this.nextWord() >>> 0) + 0.5) / TWO_TO_32;
  }

  /** A whole number from 0 to `count` − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Gaussian, with mean 0 and standard deviation 1. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  private nextWord(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const word = (state[0] + b + state[3]) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    state[3] += 1;
    return word;
  }
}
