import { spanOf } from '../../../frontend/compilation.ts';
import { nullEnvironment } from '../../../frontend/environment.ts';
import { evaluateIn } from '../../../frontend/evaluation.ts';
import {
  Cons,
  type CoroutineBody,
  cl,
  jsPackage,
  LispSymbol,
  lisp,
  lispString,
  noValues,
  startTask,
  toJs,
  type Value,
} from '../../../runtime-js/index.ts';

function isJsOperator(item: Value, name: RegExp): boolean {
  return item instanceof LispSymbol && item.home === jsPackage && name.test(item.name);
}

/** Whether a form awaits, other than in an async function that it makes. */
export function awaitsAtTopLevel(form: Value, seen = new Set<Cons>()): boolean {
  if (!(form instanceof Cons) || form.car === cl('QUOTE')) return false;
  if (isJsOperator(form.car, /AWAIT/)) return true;
  if (isJsOperator(form.car, /ASYNC/)) return false;
  for (let rest: Value = form; rest instanceof Cons && !seen.has(rest); rest = rest.cdr) {
    seen.add(rest);
    if (awaitsAtTopLevel(rest.car, seen)) return true;
  }
  return false;
}

/** Runs the form as far as it can go. The promise has no values if the user aborts it. */
export function startAwaiting(form: Value, abortReport: string): Promise<Value[] | undefined> {
  let values: Value[] | undefined;
  const keep = (...given: Value[]) => {
    values = given;
    return noValues();
  };
  const coroutine = lisp`
    (%coroutine js:await
      (restart-case (multiple-value-call ${keep} ${form})
        (abort () :report ${lispString(abortReport)} nil)))`;
  const body = evaluateIn(coroutine, nullEnvironment, spanOf(form));
  const promise = toJs(startTask(body as CoroutineBody, { usesDebugger: true }));
  return (promise as Promise<unknown>).then(() => values);
}
