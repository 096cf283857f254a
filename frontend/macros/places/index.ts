import {
  arrayToList,
  cl,
  elementsOf,
  type Optional,
  type Value,
  valuesOfArray,
} from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { toEnvironment } from '../../expand.ts';
import type { MacroTable } from '../../macro-table.ts';
import { expandDefineModifyMacro, expandDefineSetfExpander, expandDefsetf } from './definers.ts';
import { getSetfExpansion } from './expansion.ts';
import {
  expandAdjoining,
  expandCompareAndSwap,
  expandModify,
  expandPop,
  expandPsetf,
  expandRemf,
  expandRotatef,
  expandSetf,
  expandShiftf,
} from './modify.ts';

export { getSetfExpansion };

function setfExpansionValues(place: Value, environment: Optional): Value {
  const { temporaries, values, stores, storer, getter } = getSetfExpansion(
    place,
    toEnvironment(environment),
  );
  const lists = [temporaries, values, stores].map((items) => arrayToList(items));
  return valuesOfArray([...lists, storer, getter]);
}

function modifyMacroExpansion(
  operator: Value,
  place: Value,
  args: Value,
  environment: Value,
): Value {
  return expandModify(operator, place, elementsOf(args), toEnvironment(environment));
}

function stepBy(operator: Value) {
  return ([place, delta = 1]: Value[], environment: Environment) =>
    expandModify(operator, place, [delta], environment);
}

function adjoinBy(operator: Value) {
  return (args: Value[], environment: Environment) => expandAdjoining(operator, args, environment);
}

export const placesMacros: MacroTable = {
  macros: [
    ['setf', 0, Infinity, expandSetf],
    ['psetf', 0, Infinity, expandPsetf],
    ['shiftf', 2, Infinity, expandShiftf],
    ['rotatef', 0, Infinity, expandRotatef],
    ['incf', 1, 2, stepBy(cl('+'))],
    ['decf', 1, 2, stepBy(cl('-'))],
    ['push', 2, 2, adjoinBy(cl('CONS'))],
    ['pushnew', 2, Infinity, adjoinBy(cl('ADJOIN'))],
    ['pop', 1, 1, expandPop],
    ['remf', 2, 2, expandRemf],
    ['ext:compare-and-swap', 3, 3, expandCompareAndSwap],
    ['defsetf', 2, Infinity, expandDefsetf],
    ['define-setf-expander', 2, Infinity, expandDefineSetfExpander],
    ['define-modify-macro', 3, 4, expandDefineModifyMacro],
  ],
  primitives: [
    [
      'get-setf-expansion',
      setfExpansionValues,
      '(t &optional t) -> (values list list list t t)',
      'calls methods',
    ],
    ['%expand-modify', modifyMacroExpansion, '(t t t t) -> t', 'calls methods'],
  ],
};
