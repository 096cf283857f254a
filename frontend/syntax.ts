import {
  Cons,
  cl,
  elementsOf,
  isProperList,
  isString,
  LispSymbol,
  lispString,
  NIL_SYMBOL,
  setterOf,
  type Value,
} from '../runtime-js/core/index.ts';
import { isCircularList, programError } from '../runtime-js/index.ts';

/** Signals a `program-error`. The compiler adds the position of the form that it is working on. */
export function syntaxError(control: string, ...args: Value[]): never {
  return programError(control, ...args);
}

/** A fresh uninterned symbol. It leaves `*gensym-counter*` alone, so builds are reproducible. */
export function temporary(name = 'TEMPORARY'): LispSymbol {
  return new LispSymbol(name);
}

/** `what` names the list in the message, as in "binding list". */
export function properElements(items: Value, what: string): Value[] {
  if (!isProperList(items)) syntaxError('The ~a is not a proper list.', lispString(what));
  return elementsOf(items);
}

/** For syntax that is taken apart later, by code that expects each list in it to end. */
export function checkFinite(tree: Value, what: string): void {
  if (isCircularList(tree)) syntaxError('The ~a is circular.', lispString(what));
  // These hold data, which may be circular.
  if (isForm(tree, cl('QUOTE')) || isForm(tree, cl('EQL')) || isForm(tree, cl('MEMBER'))) return;
  for (const part of elementsOf(tree)) checkFinite(part, what);
}

/** Whether `form` is a list that starts with `operator`. */
export function isForm(form: Value | undefined, operator: LispSymbol): form is Cons {
  return form instanceof Cons && form.car === operator;
}

export interface Body {
  /** Whole `(declare ...)` forms. */
  readonly declarations: Value[];
  readonly documentation: Value;
  readonly forms: Value[];
}

export function parseBody(body: readonly Value[], allowsDocumentation = false): Body {
  const declarations: Value[] = [];
  let documentation: Value = null;
  let index = 0;
  for (; index < body.length; index++) {
    const form = body[index];
    const mayDocument = allowsDocumentation && documentation === null && index < body.length - 1;
    if (isForm(form, cl('DECLARE'))) declarations.push(form);
    else if (mayDocument && isString(form)) documentation = form;
    else break;
  }
  for (const declaration of declarations) checkFinite(declaration, 'declaration');
  return { declarations, documentation, forms: body.slice(index) };
}

/** The value of a quoted or self-evaluating form or a constant variable; otherwise undefined. */
export function constantValue(form: Value): Value | undefined {
  if (form instanceof LispSymbol) return form.kind === 'constant' ? form.value : undefined;
  if (!(form instanceof Cons)) return form;
  const isQuoted = form.car === cl('QUOTE') && form.cdr instanceof Cons && form.cdr.cdr === null;
  return isQuoted ? (form.cdr as Cons).car : undefined;
}

/** The symbol whose function cell a function name denotes. */
export function parseFunctionName(name: Value): LispSymbol {
  if (name === null || name instanceof LispSymbol) return name ?? NIL_SYMBOL;
  if (isForm(name, cl('SETF')) && name.cdr instanceof Cons && name.cdr.cdr === null) {
    const place = name.cdr.car ?? NIL_SYMBOL;
    if (place instanceof LispSymbol) return setterOf(place);
  }
  return syntaxError('~s is not a function name.', name);
}

/** The name of the block around the body of a function with this name. */
export function blockNameOf(name: Value): Value {
  return name instanceof Cons ? (name.cdr as Cons).car : name;
}

export function checkArgumentCount(
  name: Value,
  count: number,
  minimum: number,
  maximum: number,
): void {
  if (count < minimum) syntaxError('~s needs at least ~d argument~:p.', name, minimum);
  if (count > maximum) syntaxError('~s takes at most ~d argument~:p.', name, maximum);
}
