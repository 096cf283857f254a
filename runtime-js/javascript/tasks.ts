// Async functions.

import { collectValues, hooks, systemPackage, type Value, valuesOfArray } from '../core/index.ts';
import { ProgramExit } from '../host/index.ts';
import { fromJs, jsResult, toJs } from './conversion.ts';
import { Coroutine, type CoroutineBody, currentBindings, dynamicChains } from './coroutine.ts';
import { signalThrown, thrownForJs } from './errors.ts';

/** Run inside the task that awaited, it returns the outcome or signals it. */
export type Outcome = () => Value;

/** What each task returned, so that Lisp code that awaits it gets the values unconverted. */
const taskValues = new WeakMap<object, () => Value[] | undefined>();

export function outcomeOf(awaited: Value): Promise<Outcome> {
  const target = toJs(awaited);
  if (Object(target) !== target && awaited !== null) {
    return Promise.resolve(() => valuesOfArray([awaited]));
  }
  return Promise.resolve(target).then(
    (result) => () => {
      const values = taskValues.get(target as object)?.();
      return values ? valuesOfArray(values) : jsResult(result);
    },
    (reason) => () => signalThrown(reason),
  );
}

export function resumeAfterAwait(outcome: Value): Value {
  return (outcome as Outcome)();
}

/** A task starts with its starter's special bindings, but with no handlers, restarts or exits. */
export function newTask(body: CoroutineBody): Coroutine {
  const inherited = currentBindings();
  for (const symbol of inherited.keys()) {
    if (symbol.home === systemPackage) inherited.delete(symbol);
  }
  for (const symbol of dynamicChains()) inherited.set(symbol, null);
  return new Coroutine(body, inherited);
}

export interface TaskOptions {
  /** NIL resolves the promise with `false`. */
  readonly isPredicate?: boolean;
  /** An unhandled error enters the debugger, if there is one, before it rejects the promise. */
  readonly usesDebugger?: boolean;
}

/** What it throws is for a promise to be rejected with. */
export function resumeTask(
  task: Coroutine,
  method: 'next' | 'return',
  outcome?: Outcome,
  options: TaskOptions = {},
): IteratorResult<Value, Value> {
  const { unhandled } = hooks;
  if (!options.usesDebugger) hooks.unhandled = undefined;
  try {
    return task.resume(method, outcome);
  } catch (thrown) {
    if (thrown instanceof ProgramExit) thrown.finish();
    throw thrownForJs(thrown);
  } finally {
    hooks.unhandled = unhandled;
  }
}

/** Runs the body up to its first `js:await`, and returns the promise as a Lisp object. */
export function startTask(body: CoroutineBody, options: TaskOptions = {}): Value {
  const task = newTask(body);
  let values: Value[] | undefined;
  const advance = (outcome?: Outcome) => resumeTask(task, 'next', outcome, options);
  const run = async (): Promise<unknown> => {
    let step = advance();
    while (!step.done) step = advance(await outcomeOf(step.value));
    values = collectValues(step.value);
    const result = toJs(step.value);
    // JavaScript resolves a promise of a promise with the inner one's value.
    if (typeof (result as PromiseLike<unknown> | null)?.then === 'function') {
      values = undefined;
      return result;
    }
    if (result !== null) return result;
    if (options.isPredicate) return false;
    return values.length === 0 ? undefined : null;
  };
  const promise = run();
  taskValues.set(promise, () => values);
  return fromJs(promise);
}
