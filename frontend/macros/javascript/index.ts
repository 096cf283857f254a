import { elementsOf, LispSymbol, lisp, splice, type Value } from '../../../runtime-js/index.ts';
import { convert } from '../../convert/forms.ts';
import { addOperators } from '../../convert/operators.ts';
import type { MacroTable } from '../../macro-table.ts';
import { syntaxError } from '../../syntax.ts';
import {
  expandAsyncLambda,
  expandDefasync,
  expandDefgenerator,
  expandDoAsyncIterable,
  expandDoGenerator,
  iteratorLoop,
  partsOfConsume,
} from './coroutines.ts';
import { convertImport, expandImport } from './modules.ts';
import { convertWithSignature, describingCallbacks } from './signatures.ts';

function expandMethod([lambdaList, ...body]: Value[]): Value {
  const [receiver] = elementsOf(lambdaList);
  if (!(receiver instanceof LispSymbol) || receiver.name.startsWith('&')) {
    syntaxError('JS:METHOD needs a first parameter to receive `this`.');
  }
  return lisp`(%with-js-signature (lambda ${lambdaList} ${splice(body)}) t)`;
}

export const javascriptMacros: MacroTable = {
  macros: [
    ['js:import', 1, Infinity, expandImport],
    // A program that evaluates writes no module and has no parser. See ahead-of-time/ for these two.
    ['js:export', 0, Infinity, () => null],
    ['js:inline', 1, Infinity, () => syntaxError('JS:INLINE must be compiled ahead of time.')],
    ['js:method', 1, Infinity, expandMethod],
    ['js:defasync', 2, Infinity, expandDefasync],
    ['js:async-lambda', 1, Infinity, expandAsyncLambda],
    ['js:await', 1, 1, ([form]) => lisp`(%resume-after-await (%suspend js:await ${form}))`],
    ['js:do-iterable', 1, Infinity, expandDoGenerator],
    ['js:do-async-iterable', 1, Infinity, expandDoAsyncIterable],
    ['ext:defgenerator', 2, Infinity, expandDefgenerator],
    ['ext:yield', 1, 1, ([form]) => lisp`(%suspend ext:yield ${form})`],
    ['ext:do-generator', 1, Infinity, expandDoGenerator],
  ],
  transforms: (['js:call', 'js:new', 'js:object', 'js:array'] as const).map((name) => [
    name,
    describingCallbacks,
  ]),
  install: () =>
    addOperators([
      ['%js-import', 2, 2, convertImport],
      ['%with-js-signature', 2, 2, convertWithSignature],
      [
        '%consume',
        2,
        2,
        (args, environment) => convert(iteratorLoop(...partsOfConsume(args)), environment),
      ],
    ]),
};
