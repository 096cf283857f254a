import {
  Character,
  Cons,
  cl,
  isNumber,
  isString,
  LispSymbol,
  sys,
  type Value,
  withBindings,
} from '../../../runtime-js/core/index.ts';
import { prin1Text } from '../../../runtime-js/index.ts';
import { blockNameOf } from '../../syntax.ts';

const identities = new WeakMap<object, number>();
let identityCount = 0;

function identityKey(object: object): string {
  if (!identities.has(object)) identities.set(object, identityCount++);
  return `#${identities.get(object)}`;
}

/** One line of text for messages. */
export function show(value: Value): string {
  const settings: [LispSymbol, Value][] = ['PRETTY', 'READABLY', 'LENGTH', 'LEVEL'].map((name) => [
    cl(`*PRINT-${name}*`),
    null,
  ]);
  return withBindings(settings, () => prin1Text(value));
}

/**
 * Text that is the same for similar forms, in any image. `rename` gives the key of what a variable
 * stands for.
 */
export function keyOf(form: Value, rename?: (name: LispSymbol) => string | undefined): string {
  if (form instanceof LispSymbol) {
    const own = form.home === null ? identityKey(form) : `${form.home.name}:${form.name}`;
    return rename?.(form) ?? own;
  }
  if (!(form instanceof Cons)) {
    const isPrintable =
      form === null || isNumber(form) || isString(form) || form instanceof Character;
    return isPrintable ? show(form) : identityKey(form);
  }
  if (rename !== undefined && (form.car === cl('QUOTE') || form.car === cl('FUNCTION'))) {
    const isLambda = form.cdr instanceof Cons && form.cdr.car instanceof Cons;
    if (form.car === cl('QUOTE') || !isLambda) return keyOf(form);
  }
  // The head of a list may be an operator or, as in a `cond` clause, a variable.
  const parts = form.car instanceof LispSymbol && rename?.(form.car) ? [keyOf(form.car)] : [];
  let rest: Value = form;
  for (; rest instanceof Cons; rest = rest.cdr) parts.push(keyOf(rest.car, rename));
  return `(${parts.join(' ')}${rest === null ? '' : ` . ${keyOf(rest, rename)}`})`;
}

/** Names a helper function so that every file finds the same one. */
export function helperName(owner: Value, role: string, key = ''): LispSymbol {
  let hash = 0xcbf29ce484222325n;
  for (const character of keyOf(owner) + key) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0) ?? 0)) * 0x100000001b3n);
  }
  const name = blockNameOf(owner);
  const digits = (hash >> 24n).toString(36).toUpperCase();
  return sys(`%${name instanceof LispSymbol ? name.name : 'NIL'}-${role}-${digits}`);
}
