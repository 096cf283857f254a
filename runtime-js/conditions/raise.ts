import { arrayToList, cl, hooks, keyword, lispString, type Value } from '../core/index.ts';
import { Condition, type ConditionType, standardConditionType } from './condition.ts';
import { signalError } from './signal.ts';

// How the runtime signals errors. Every bundle has this file, so it reaches as little as it can.

/** Keyed by lower-case initarg names. A JavaScript string is notation. */
export type Initargs = Record<string, Value | string>;

declare module '../core/hooks.ts' {
  interface Hooks {
    standardConditionType?(name: string): ConditionType;
  }
}

export function installConditionHierarchy(): void {
  hooks.standardConditionType = standardConditionType;
}

/** A program that cannot look at a condition needs only its type's name, for the report. */
function raisedType(name: string): ConditionType {
  return (
    hooks.standardConditionType?.(name) ?? {
      name: cl(name.toUpperCase()),
      parents: [],
      precedence: [],
      slots: [],
    }
  );
}

/** Given a `control`, any type of condition reports like a simple one. */
export function makeStandardCondition(
  type: string | ConditionType,
  initargs: Initargs,
  control?: string,
  ...args: Value[]
): Condition {
  const message = control && {
    'format-control': lispString(control),
    'format-arguments': arrayToList(args),
  };
  return new Condition(
    typeof type === 'string' ? raisedType(type) : type,
    Object.entries({ ...initargs, ...message }).flatMap(([name, value]) => [
      keyword(name.toUpperCase()),
      value,
    ]),
  );
}

export function raise(
  type: string | ConditionType,
  initargs: Initargs,
  control?: string,
  ...args: Value[]
): never {
  return signalError(makeStandardCondition(type, initargs, control, ...args));
}

export function typeError(datum: Value, expected: Value | string): never {
  const isText = typeof expected === 'string';
  return raise(
    'type-error',
    { datum, 'expected-type': expected },
    `The value ~s is not of type ${isText ? expected.toUpperCase() : '~s'}`,
    ...(isText ? [datum] : [datum, expected]),
  );
}

export function simpleError(control: string, ...args: Value[]): never {
  return raise('simple-error', {}, control, ...args);
}

export function programError(control: string, ...args: Value[]): never {
  return raise('program-error', {}, control, ...args);
}

export function controlError(control: string, ...args: Value[]): never {
  return raise('control-error', {}, control, ...args);
}
