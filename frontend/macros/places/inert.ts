import {
  Cons,
  cl,
  elementsOf,
  isProperList,
  LispSymbol,
  symbolNamed,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { expandOnce } from '../../expand.ts';

const INERT_OPERATORS = new Set<Value>(
  `+ - * / 1+ 1- mod rem abs min max sqrt ash logand logior logxor lognot floor truncate = < > <= >=
   car cdr cadr cddr first second rest nth cons list length aref svref char schar char-code
   code-char eq eql not null if`
    .split(/\s+/)
    .map(symbolNamed),
);

/** Whether evaluating `form` is sure to assign no variable, which makes temporaries needless. */
export function isInert(form: Value, environment: Environment): boolean {
  if (form instanceof LispSymbol) return expandOnce(form, environment) === undefined;
  if (!(form instanceof Cons) || form.car === cl('QUOTE')) return true;
  return (
    INERT_OPERATORS.has(form.car) &&
    environment.findFunction(form.car as LispSymbol) === undefined &&
    isProperList(form) &&
    elementsOf(form.cdr).every((argument) => isInert(argument, environment))
  );
}
