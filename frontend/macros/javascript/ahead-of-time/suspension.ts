// The bodies that can be suspended besides async functions and generators: async generators, and
// the top-level forms of a file.

import { make, operation, simpleLambda } from '../../../../ir/build.ts';
import type { Lambda, Node } from '../../../../ir/nodes.ts';
import { isCallOf } from '../../../../ir/operands.ts';
import { forEachChild } from '../../../../ir/traverse.ts';
import { lisp, splice, sys, type Value } from '../../../../runtime-js/index.ts';
import { currentCompilation } from '../../../compilation.ts';
import { type Environment, nullEnvironment } from '../../../environment.ts';
import { currentScript } from '../../../script.ts';
import { blockNameOf } from '../../../syntax.ts';
import { rewrapBody } from '../coroutines.ts';

const ASYNC_GENERATOR = sys('%ASYNC-GENERATOR');
const FILE = sys('%AWAITING-FILE');

export function expandAwait([form]: Value[], { suspender }: Environment): Value {
  // Code that is evaluated while the file is compiled has the same environment.
  const isInFile = suspender === FILE && currentCompilation().isFile && currentScript() !== null;
  const operator = isInFile || suspender === ASYNC_GENERATOR ? suspender : lisp`js:await`;
  return lisp`(%resume-after-await (%suspend ${operator} ${form}))`;
}

export function expandYield([form]: Value[], { suspender }: Environment): Value {
  if (suspender !== ASYNC_GENERATOR) return lisp`(%suspend ext:yield ${form})`;
  return lisp`(%resume-after-await (%suspend ${suspender} (%mark-yielded ${form})))`;
}

export function expandDefasyncGenerator([name, lambdaList, ...body]: Value[]): Value {
  const wrap = (forms: Value[]) =>
    lisp`(%make-async-generator (%coroutine ${ASYNC_GENERATOR} (block ${blockNameOf(name)} ${splice(forms)})))`;
  return lisp`(defun ${name} ${lambdaList} ${splice(rewrapBody(body, wrap))})`;
}

/** Some macros expand to slower code where they may be suspended, so it is off until it is needed. */
export function allowTopLevelAwait(isAllowed: boolean): void {
  nullEnvironment.suspender = isAllowed ? FILE : null;
}

function suspends(node: Node): boolean {
  if (isCallOf(node, '%coroutine')) return false;
  let isFound = isCallOf(node, '%suspend');
  forEachChild(node, (child) => {
    isFound ||= suspends(child);
  });
  return isFound;
}

/** Makes a top-level form that awaits a task, for whose end the file waits. */
export function awaitAsTask(thunk: Lambda): void {
  if (nullEnvironment.suspender !== FILE || !suspends(thunk.body)) return;
  const steps = [
    '%coroutine',
    '%start-task',
    '%pause-file',
    '%await-in-file',
    '%resume-file',
  ] as const;
  const { span } = thunk.body;
  thunk.body = steps.reduce<Node>(
    (inner, name) => Object.assign(operation(name, [inner]), { span }),
    make('lambda', { lambda: simpleLambda(null, [], thunk.body) }),
  );
}
