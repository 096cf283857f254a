// Generators, and loops over iterables.

import { controlError, simpleError } from '../conditions/index.ts';
import type { Value } from '../core/index.ts';
import { inJs, inLisp } from './boundary.ts';
import { fromJs, toJs } from './conversion.ts';
import { Coroutine, type CoroutineBody } from './coroutine.ts';

/** What a function defined by `ext:defgenerator` returns. */
class LispGenerator implements IterableIterator<unknown> {
  readonly #coroutine: Coroutine;
  #isRunning = false;

  constructor(body: CoroutineBody) {
    this.#coroutine = new Coroutine(body);
  }

  /** Lisp's own loops take the values unconverted. */
  static resume(generator: LispGenerator, method: 'next' | 'return', sent: Value = null) {
    if (generator.#isRunning) controlError('A generator cannot be resumed while it is running.');
    generator.#isRunning = true;
    try {
      return generator.#coroutine.resume(method, sent);
    } finally {
      generator.#isRunning = false;
    }
  }

  next(sent?: unknown): IteratorResult<unknown> {
    const { done, value } = inLisp(() => LispGenerator.resume(this, 'next', fromJs(sent)));
    return { value: done && value === null ? undefined : toJs(value), done };
  }

  return(value?: unknown): IteratorResult<unknown> {
    inLisp(() => LispGenerator.resume(this, 'return'));
    return { value, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export function makeGenerator(body: Value): Value {
  return fromJs(new LispGenerator(body as CoroutineBody));
}

/** A loop's hold on an iterator. As in `for...of`, one that has ended or failed is not closed. */
interface Iteration {
  readonly iterator: Iterator<unknown>;
  isOpen: boolean;
}

function openIteration(iterable: Value, keys: symbol[]): Iteration {
  const source = Object(toJs(iterable));
  const open = keys.map((key) => source[key]).find((method) => typeof method === 'function');
  if (open === undefined) simpleError('~s is not a JavaScript iterable.', iterable);
  return { iterator: inJs(() => open.call(source)), isOpen: true };
}

export function startIteration(iterable: Value): Value {
  return openIteration(iterable, [Symbol.iterator]);
}

export function startAsyncIteration(iterable: Value): Value {
  return openIteration(iterable, [Symbol.asyncIterator, Symbol.iterator]);
}

/** At the end it returns `state`, which no item can be. */
export function nextOfIteration(state: Value): Value {
  const iteration = state as Iteration;
  const { iterator } = iteration;
  iteration.isOpen = false;
  if (!(iterator instanceof LispGenerator))
    return takeStep(
      state,
      inJs(() => iterator.next()),
    );
  const { done, value } = LispGenerator.resume(iterator, 'next');
  iteration.isOpen = !done;
  return done ? state : value;
}

function takeStep(state: Value, step: IteratorResult<unknown>): Value {
  if (inJs(() => step.done)) return state;
  (state as Iteration).isOpen = true;
  return fromJs(inJs(() => step.value));
}

/** What to await for the next step. */
export function requestAsyncStep(state: Value): Value {
  const iteration = state as Iteration;
  iteration.isOpen = false;
  return fromJs(inJs(() => iteration.iterator.next()));
}

export function takeAsyncStep(state: Value, step: Value): Value {
  return takeStep(state, toJs(step) as IteratorResult<unknown>);
}

/** Returns what an async loop must await. */
export function closeIteration(state: Value): Value {
  const { iterator, isOpen } = state as Iteration;
  return isOpen ? fromJs(inJs(() => iterator.return?.())) : null;
}
