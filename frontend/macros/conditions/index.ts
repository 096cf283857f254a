import { isString, LispSymbol, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import { MESSAGE_DIRECTIVE, stringText } from '../../../runtime-js/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { constantValue } from '../../syntax.ts';
import { expandAssert, expandCheckType } from './assertions.ts';
import { expandDefineCondition } from './define-condition.ts';
import { expandHandlerBind, expandHandlerCase, expandIgnoreErrors } from './handlers.ts';
import {
  expandRestartBind,
  expandRestartCase,
  expandWithConditionRestarts,
  expandWithSimpleRestart,
} from './restarts.ts';

/** Makes the condition of a call to `error` without linking `format`, if that is sure to do. */
function knownErrorCondition(args: Value[]): Value | undefined {
  const datum = args.length === 0 ? undefined : constantValue(args[0]);
  if (datum instanceof LispSymbol) return lisp`(make-condition ${splice(args)})`;
  if (!isString(datum)) return undefined;
  const control = stringText(datum);
  const consumers = control.match(MESSAGE_DIRECTIVE)?.filter((text) => /\w/.test(text)) ?? [];
  const isPlain =
    !control.replace(MESSAGE_DIRECTIVE, '').includes('~') && consumers.length < args.length;
  return isPlain ? lisp`(%plain-error-condition ${splice(args)})` : undefined;
}

function transformError(args: Value[]): Value | undefined {
  const condition = knownErrorCondition(args);
  return condition && lisp`(%signal-error ${condition})`;
}

export const conditionsMacros: MacroTable = {
  macros: [
    ['handler-bind', 1, Infinity, expandHandlerBind],
    ['handler-case', 1, Infinity, expandHandlerCase],
    ['ignore-errors', 0, Infinity, expandIgnoreErrors],
    ['restart-bind', 1, Infinity, expandRestartBind],
    ['restart-case', 1, Infinity, expandRestartCase],
    ['with-simple-restart', 1, Infinity, expandWithSimpleRestart],
    ['with-condition-restarts', 2, Infinity, expandWithConditionRestarts],
    ['define-condition', 3, Infinity, expandDefineCondition],
    ['assert', 1, Infinity, expandAssert],
    ['check-type', 2, 3, expandCheckType],
  ],
  transforms: [
    ['error', transformError],
    ['%error-condition', knownErrorCondition],
  ],
};
