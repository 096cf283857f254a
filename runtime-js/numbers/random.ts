import { typeError } from '../conditions/index.ts';
import {
  DoubleFloat,
  type Integer,
  isFloat,
  normalizeInteger,
  type Optional,
  type Real,
  SingleFloat,
  T,
  type Value,
} from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { bitLength } from './integers.ts';
import { $randomState, RandomState, unpredictableRandomState } from './random-state.ts';

// Words are drawn and combined in the order that gives the same numbers as SBCL on a 64-bit machine.

function asRandomState(value: Optional): RandomState {
  return value instanceof RandomState ? value : typeError(value ?? null, 'random-state');
}

export function randomStateP(value: Value): boolean {
  return value instanceof RandomState;
}

export function makeRandomState(source: Optional = null): RandomState {
  if (source === T) return unpredictableRandomState();
  const state = source ?? asRandomState($randomState.value);
  if (!(state instanceof RandomState)) return typeError(state, '(or random-state boolean)');
  return new RandomState(state.words.slice(), state.position);
}

export function randomStateOfText(text: Value): RandomState {
  const [position, ...words] = stringText(text).split(' ').map(Number);
  return new RandomState(Int32Array.from(words), position);
}

function lowBits(word: number, count: number): number {
  return (word << (32 - count)) >>> (32 - count);
}

function randomFixnum(limit: number, state: RandomState): number {
  const count = bitLength(limit - 1);
  if (count === 0) return 0;
  for (;;) {
    const candidate =
      count <= 32
        ? lowBits(state.nextWord(), count)
        : lowBits(state.nextWord(), count - 32) * 2 ** 32 + state.nextWord();
    if (candidate < limit) return candidate;
  }
}

/** Fills 64 bits at a time from the low end, each from its high half. */
function randomBits(count: number, state: RandomState): bigint {
  let bits = 0n;
  for (let position = 0; position < count; position += 64) {
    let digit = BigInt(state.nextWord());
    if (count - position > 32) digit = (digit << 32n) | BigInt(state.nextWord());
    bits |= digit << BigInt(position);
  }
  return BigInt.asUintN(count, bits);
}

function randomBignum(limit: bigint, state: RandomState): Integer {
  const count = bitLength(limit - 1n);
  const isDrawnWhole = count <= 62 || limit === 1n << BigInt(count);
  for (;;) {
    // A leading word that is already too large is rejected before the rest is drawn.
    const leading = isDrawnWhole ? 0n : BigInt(state.nextWord()) << BigInt(count - 32);
    if (leading >= limit) continue;
    const candidate = leading | randomBits(isDrawnWhole ? count : count - 32, state);
    if (candidate < limit) return normalizeInteger(candidate);
  }
}

function randomFloat(limit: DoubleFloat | SingleFloat, state: RandomState): Real {
  for (;;) {
    const word = state.nextWord();
    const candidate =
      limit instanceof DoubleFloat
        ? new DoubleFloat(
            (lowBits(word >>> 11, 20) * 2 ** 32 + state.nextWord()) * 2 ** -52 * limit.value,
          )
        : new SingleFloat(Math.fround(lowBits(word >>> 8, 23) * 2 ** -23 * limit.value));
    // Rounding can reach a denormal limit.
    if (candidate.value < limit.value) return candidate;
  }
}

export function random(limit: Value, source: Optional = $randomState.value): Real {
  const state = asRandomState(source);
  if (typeof limit === 'number' && limit > 0) return randomFixnum(limit, state);
  if (typeof limit === 'bigint' && limit > 0) return randomBignum(limit, state);
  if (isFloat(limit) && limit.value > 0 && Number.isFinite(limit.value)) {
    return randomFloat(limit, state);
  }
  return typeError(limit, '(or (integer 1) (float (0)))');
}
