import { Cons, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import type { MacroTable } from '../../macro-table.ts';
import { temporary } from '../../syntax.ts';
import { parseLoop } from './clauses.ts';
import { layOutLoop } from './layout.ts';
import { END_TAG } from './plan.ts';

function expandLoop(forms: Value[], environment: Environment): Value {
  if (!forms.every((form) => form instanceof Cons))
    return layOutLoop(parseLoop(forms), environment);
  const next = temporary('NEXT');
  return lisp`(block nil (tagbody ${next} ${splice(forms)} (go ${next})))`;
}

export const loopMacros: MacroTable = {
  macros: [
    ['loop', 0, Infinity, expandLoop],
    ['loop-finish', 0, 0, () => lisp`(go ${END_TAG})`],
  ],
};
