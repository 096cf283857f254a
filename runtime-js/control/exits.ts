import { controlError, raise, simpleError } from '../conditions/index.ts';
import {
  bind,
  bindings,
  collectValues,
  lispString,
  mv,
  type Optional,
  sys,
  unbindTo,
  type Value,
  valuesOfArray,
  variable,
} from '../core/index.ts';
import { TAIL_CALL_HINT } from './tail-calls.ts';

/** The innermost live exit point. */
export const $exitPoints = variable(sys('%EXIT-POINTS'), null);

/** The target of a non-local exit. It is also the object that is thrown. */
export class ExitPoint {
  /** A `catch` tag, or undefined for a block or tagbody. */
  declare readonly tag: Optional;
  declare readonly outer: ExitPoint | null;
  /** Unbinding to this depth ends the point's extent. */
  declare readonly mark: number;
  declare primary: Value;
  declare saved: SavedValues;

  constructor(tag: Optional) {
    this.tag = tag;
    this.outer = $exitPoints.value as ExitPoint | null;
    this.mark = bindings.depth;
    this.primary = null;
    this.saved = null;
  }
}

/** Null for exactly one value, which spares the common case an allocation. */
export type SavedValues = Value[] | null;

export function saveValues(): SavedValues {
  return mv.count === 1 ? null : collectValues(null);
}

export function restoreValues(saved: SavedValues): void {
  if (saved === null) mv.count = 1;
  else valuesOfArray(saved);
}

export function establishExit(tag?: Optional): ExitPoint {
  const point = new ExitPoint(tag);
  bind($exitPoints, point);
  return point;
}

function loaded(point: ExitPoint, primary: Value): ExitPoint {
  point.primary = primary;
  point.saved = saveValues();
  return point;
}

// These return what to throw. The engine never optimizes a function that always throws, and every
// frame that a throw leaves adds to its cost.

/** For leaving to `point` with `primary` and the other values in the register. */
export function exitTo(point: ExitPoint, primary: Value): ExitPoint {
  for (let live = $exitPoints.value as ExitPoint | null; live !== null; live = live.outer) {
    if (live === point) return loaded(point, primary);
  }
  return controlError('Attempt to leave to a block or tag that no longer exists.');
}

export function exitToTag(tag: Value, primary: Value): ExitPoint {
  for (let live = $exitPoints.value as ExitPoint | null; live !== null; live = live.outer) {
    if (live.tag === tag) return loaded(live, primary);
  }
  return controlError('attempt to THROW to a tag that does not exist: ~s', tag);
}

/** What a compiled function returns to make its caller go on with an exit. */
export function returnExit(point: ExitPoint): undefined {
  // Cleanup forms preserve the values register, whatever exits they make themselves.
  mv.count = 2;
  mv.extra[1] = point;
}

export function returnedExit(): ExitPoint {
  return mv.extra[1] as ExitPoint;
}

export function passesBy(thrown: unknown, point: ExitPoint): boolean {
  return thrown !== point && thrown instanceof ExitPoint;
}

/** Returns the values of an exit to `point`, which stays live. Anything else is thrown on. */
export function land(thrown: unknown, point: ExitPoint): Value {
  if (thrown !== point) signalEngineError(thrown, point);
  unbindTo(point.mark + 1);
  restoreValues(point.saved);
  return point.primary;
}

/**
 * The engine reports exhaustion by throwing, so it can be signalled only at the nearest exit
 * point. The throw has left the handlers bound. Returns if a handler exits to `point`.
 */
function signalEngineError(thrown: unknown, point: ExitPoint): void {
  if (!(thrown instanceof RangeError || thrown instanceof TypeError)) throw thrown;
  // Exit points inside this one have already been thrown past.
  $exitPoints.value = point;
  try {
    const message = lispString(thrown.message);
    if (thrown instanceof TypeError) simpleError('~a', message);
    raise(
      'storage-condition',
      {},
      'Control stack or heap exhausted: ~a. ~a',
      message,
      lispString(TAIL_CALL_HINT),
    );
  } catch (next) {
    if (next === point) return;
    if (next instanceof RangeError) unbindTo(point.mark);
    throw next;
  }
}

/** A block for runtime code. */
export function withExitPoint(body: (exit: (primary: Value) => never) => Value): Value {
  const point = establishExit();
  let result: Value;
  try {
    result = body((primary) => {
      throw exitTo(point, primary);
    });
  } catch (thrown) {
    result = land(thrown, point);
  }
  unbindTo(point.mark);
  return result;
}
