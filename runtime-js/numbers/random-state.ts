import { BuiltIn, cl, variable } from '../core/index.ts';
import { host } from '../host/host.ts';

const SIZE = 624;
const OFFSET = 397;
const DEFAULT_SEED = 5489;

/** The Mersenne Twister MT19937. */
export class RandomState extends BuiltIn {
  /** Empty until the first draw from the default seed, which keeps start-up cheap. */
  declare words: Int32Array;
  declare position: number;

  constructor(words: Int32Array = new Int32Array(0), position = SIZE) {
    super();
    this.words = words;
    this.position = position;
  }

  get typeName(): string {
    return 'random-state';
  }

  /** Reads back through `randomStateOfText`. A string is safe from the reader's base. */
  printedText(isEscaped: boolean): string | undefined {
    if (!isEscaped) return undefined;
    return `#.(CONSCRIBE.SYSTEM:%RANDOM-STATE "${[this.position, ...this.words].join(' ')}")`;
  }

  /** The next 32 bits, as an unsigned number. */
  nextWord(): number {
    if (this.position === SIZE) this.refill();
    let word = this.words[this.position++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  private refill(): void {
    if (this.words.length === 0) this.words = defaultWords();
    const words = this.words;
    for (let index = 0; index < SIZE; index++) {
      const joined = (words[index] & 0x80000000) | (words[(index + 1) % SIZE] & 0x7fffffff);
      words[index] = words[(index + OFFSET) % SIZE] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    }
    this.position = 0;
  }
}

function defaultWords(): Int32Array {
  const words = new Int32Array(SIZE);
  words[0] = DEFAULT_SEED;
  for (let index = 1; index < SIZE; index++) {
    words[index] = Math.imul(1812433253, words[index - 1] ^ (words[index - 1] >>> 30)) + index;
  }
  return words;
}

export function unpredictableRandomState(): RandomState {
  return new RandomState(new Int32Array(SIZE).map(() => host.random() * 2 ** 32));
}

export const $randomState = variable(cl('*RANDOM-STATE*'), new RandomState());
