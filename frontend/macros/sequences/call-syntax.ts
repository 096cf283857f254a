import {
  Cons,
  cl,
  isKeyword,
  LispSymbol,
  lisp,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { isForm } from '../../syntax.ts';

export type Transforms = NonNullable<MacroTable['transforms']>;

/** Whether evaluating the form just gives a function, so that it may be moved to its call. */
export function isLiteralFunction(form: Value | undefined): form is Cons {
  if (isForm(form, cl('LAMBDA'))) return true;
  return isForm(form, cl('FUNCTION')) && form.cdr instanceof Cons && form.cdr.cdr === null;
}

export function isFunctionName(form: Cons): boolean {
  return form.car === cl('FUNCTION') && (form.cdr as Cons).car instanceof LispSymbol;
}

export function callOf(fn: Value, ...args: Value[]): Value {
  return lisp`(funcall ${fn} ${splice(args)})`;
}

/**
 * The forms of a call's keyword arguments, by lower-case name. Undefined unless every keyword is
 * written literally, once, and is among `allowed`.
 */
export function literalKeywords<Name extends string>(
  args: readonly Value[],
  allowed: readonly Name[],
): Partial<Record<Name, Value>> | undefined {
  if (args.length % 2 !== 0) return undefined;
  const forms: Partial<Record<Name, Value>> = {};
  for (let index = 0; index < args.length; index += 2) {
    const key = args[index];
    const name = allowed.find((known) => isKeyword(key) && key.name === known.toUpperCase());
    if (name === undefined || name in forms) return undefined;
    forms[name] = args[index + 1];
  }
  return forms;
}
