import { typeError } from '../conditions/index.ts';
import { toFunction } from '../control/index.ts';
import { BuiltIn, isNumber, type Optional, T, twoValues, type Value } from '../core/index.ts';

// JavaScript clears weak references and runs finalizers only between turns of the event loop.

export function isCollectable(value: Value): value is object {
  return value !== null && !isNumber(value);
}

export class WeakPointer extends BuiltIn {
  private readonly target: { deref(): Optional };

  /** Holds its target strongly unless `isWeak`. */
  constructor(target: Value, isWeak: boolean) {
    super();
    this.target = isWeak && isCollectable(target) ? new WeakRef(target) : { deref: () => target };
  }

  get typeName(): string {
    return 'ext:weak-pointer';
  }

  /** Undefined once the target has been collected. */
  get value(): Optional {
    return this.target.deref();
  }
}

export function makeWeakPointer(target: Value): WeakPointer {
  return new WeakPointer(target, true);
}

export function weakPointerP(value: Value): boolean {
  return value instanceof WeakPointer;
}

export function weakPointerValue(pointer: Value): Value {
  const value =
    pointer instanceof WeakPointer ? pointer.value : typeError(pointer, 'ext:weak-pointer');
  return value === undefined ? twoValues(null, null) : twoValues(value, T);
}

let finalizers: FinalizationRegistry<() => unknown> | undefined;

export function finalize(object: Value, designator: Value, _dontSave?: Optional): Value {
  const finalizer = toFunction(designator);
  finalizers ??= new FinalizationRegistry((run) => run());
  if (isCollectable(object)) finalizers.register(object, finalizer, object);
  return object;
}

export function cancelFinalization(object: Value): Value {
  if (isCollectable(object)) finalizers?.unregister(object);
  return object;
}
