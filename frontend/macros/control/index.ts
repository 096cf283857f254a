import { cl, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { properElements, temporary } from '../../syntax.ts';
import { caseMacros } from './cases.ts';
import { expandAnd, expandCond, expandOr } from './conditionals.ts';
import { pairsOf, sequence, variableName } from './forms.ts';
import { expandDo, expandDolist, expandDotimes, expandProg } from './iteration.ts';

function expandProg1([first, ...rest]: Value[]): Value {
  const result = temporary('RESULT');
  return lisp`(let ((${result} ${first})) (progn ${splice(rest)} ${result}))`;
}

function expandPsetq(args: Value[]): Value {
  for (const [name] of pairsOf('PSETQ', args)) variableName(name);
  return lisp`(psetf ${splice(args)})`;
}

function expandMultipleValueSetq([names, form]: Value[]): Value {
  const variables = properElements(names, 'variable list').map(variableName);
  if (variables.length === 0) return lisp`(values ${form})`;
  return lisp`(values (setf (values ${splice(variables)}) ${form}))`;
}

export const controlMacros: MacroTable = {
  macros: [
    ['cond', 0, Infinity, expandCond],
    ['and', 0, Infinity, expandAnd],
    ['or', 0, Infinity, expandOr],
    ['when', 1, Infinity, ([test, ...body]) => lisp`(if ${test} ${sequence(body)} nil)`],
    ['unless', 1, Infinity, ([test, ...body]) => lisp`(if (not ${test}) ${sequence(body)} nil)`],
    ...caseMacros,
    ['return', 0, 1, (result) => lisp`(return-from nil ${splice(result)})`],
    ['prog', 1, Infinity, (args) => expandProg(cl('LET'), args)],
    ['prog*', 1, Infinity, (args) => expandProg(cl('LET*'), args)],
    ['prog1', 1, Infinity, expandProg1],
    ['prog2', 2, Infinity, ([one, two, ...rest]) => expandProg1([sequence([one, two]), ...rest])],
    ['do', 2, Infinity, (args) => expandDo('parallel', args)],
    ['do*', 2, Infinity, (args) => expandDo('sequential', args)],
    ['dolist', 1, Infinity, expandDolist],
    ['dotimes', 1, Infinity, expandDotimes],
    ['psetq', 0, Infinity, expandPsetq],
    ['multiple-value-setq', 2, 2, expandMultipleValueSetq],
  ],
};
