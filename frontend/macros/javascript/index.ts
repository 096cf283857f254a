import { elementsOf, LispSymbol, lisp, splice, type Value } from '../../../runtime-js/index.ts';
import { addOperators } from '../../convert/operators.ts';
import type { MacroTable } from '../../macro-table.ts';
import { syntaxError } from '../../syntax.ts';
import {
  expandAsyncLambda,
  expandDefasync,
  expandDefgenerator,
  expandDoAsyncIterable,
  expandDoGenerator,
} from './coroutines.ts';
import { convertConsume } from './inline-generators.ts';
import {
  convertExport,
  convertImport,
  convertInline,
  convertResolveExport,
  expandExport,
  expandImport,
  formsAtEndOfModule,
} from './modules.ts';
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
    ['js:export', 0, Infinity, expandExport],
    ['js:inline', 1, Infinity, (args) => lisp`(%js-inline ${splice(args)})`],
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
  beforeTopLevelForm: formsAtEndOfModule,
  install: () =>
    addOperators([
      ['%js-import', 2, 2, convertImport],
      ['%js-export', 2, 2, convertExport],
      ['%resolve-export', 1, 1, convertResolveExport],
      ['%js-inline', 1, Infinity, convertInline],
      ['%with-js-signature', 2, 2, convertWithSignature],
      ['%consume', 2, 2, convertConsume],
    ]),
};
