import { findPrimitive } from '../ir/primitives.ts';
import {
  Cons,
  cl,
  datum,
  elementsOf,
  isProperList,
  LispSymbol,
  setterOf,
  type Value,
} from '../runtime-js/index.ts';
import { isForm, parseBody, parseFunctionName } from './syntax.ts';

// Top-level forms that are not definitions, but that a macro of the same script may depend on. Only
// those whose whole purpose is to define or assign may be replayed while compiling.

const isAmong = (names: string, operator: Value) => elementsOf(datum(names)).includes(operator);

function isInert(form: Value): boolean {
  if (!(form instanceof Cons)) return true;
  if (!isProperList(form) || !(form.car instanceof LispSymbol)) return false;
  if (isAmong('(quote function lambda)', form.car)) return true;
  const effects = findPrimitive(form.car)?.effects;
  const isAccessor = findPrimitive(setterOf(form.car)) !== undefined;
  return (
    (isAccessor || effects === 'pure' || effects === 'flushable') &&
    elementsOf(form.cdr).every(isInert)
  );
}

function specialsIn(place: Value): LispSymbol[] {
  if (place instanceof LispSymbol) return place.kind === 'special' ? [place] : [];
  return place instanceof Cons ? elementsOf(place.cdr).flatMap(specialsIn) : [];
}

/** The special variables in the places of a form such as `setf` or `push`, if it does nothing else. */
export function inertlyAssigned(form: Value): LispSymbol[] {
  if (!(form instanceof Cons && form.car instanceof LispSymbol && isProperList(form))) return [];
  const isPush = isAmong('(push pushnew)', form.car);
  if (!isPush && !isAmong('(setq setf incf decf)', form.car)) return [];
  const args = elementsOf(form.cdr);
  if (!args.every(isInert)) return [];
  return args.filter((_, index) => (isPush ? index === 1 : index % 2 === 0)).flatMap(specialsIn);
}

/** The functions of a form such as `let` whose body only defines functions. */
export function closedOverDefinitions(form: Value): LispSymbol[] {
  if (!(form instanceof Cons && isProperList(form) && isAmong('(let let* flet labels)', form.car)))
    return [];
  const { forms } = parseBody(elementsOf(form).slice(2));
  if (!forms.every((each) => isForm(each, cl('DEFUN')))) return [];
  return forms.map((each) => parseFunctionName(elementsOf(each)[1]));
}
