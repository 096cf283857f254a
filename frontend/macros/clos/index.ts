import {
  arrayToList,
  Cons,
  elementsOf,
  hooks,
  isSymbol,
  lisp,
  list,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { properElements, syntaxError, temporary } from '../../syntax.ts';
import { transformMakeInstance, transformSetSlotValue, transformSlotValue } from './calls.ts';
import { expandCallMethod, expandDefineMethodCombination } from './combinations.ts';
import { expandDefclass, noteClass } from './defclass.ts';
import { expandDefgeneric } from './defgeneric.ts';
import { expandDefmethod } from './defmethod.ts';
import { expandMethodLinker } from './method-body.ts';

/** Makes each entry's variable stand for the place that `placeOf` gives for its other name. */
function withPlaces(
  [entries, form, ...body]: Value[],
  allowsSymbols: boolean,
  placeOf: (instance: Value, name: Value) => Value,
): Value {
  const instance = temporary('INSTANCE');
  const bindings = properElements(entries, 'list of entries').map((entry) => {
    const parts =
      entry instanceof Cons || !allowsSymbols ? properElements(entry, 'entry') : [entry, entry];
    if (parts.length !== 2 || !parts.every(isSymbol))
      syntaxError('~s is not a variable and a name.', entry);
    return list(parts[0], placeOf(instance, parts[1]));
  });
  return lisp`(let ((${instance} ${form}))
                (declare (ignorable ${instance}))
                (symbol-macrolet ${arrayToList(bindings)} ${splice(body)}))`;
}

export const closMacros: MacroTable = {
  macros: [
    ['defclass', 3, Infinity, expandDefclass],
    ['defgeneric', 2, Infinity, expandDefgeneric],
    ['defmethod', 2, Infinity, expandDefmethod],
    ['define-method-combination', 1, Infinity, expandDefineMethodCombination],
    ['call-method', 1, 2, expandCallMethod],
    ['make-method', 1, 1, () => lisp`(error "MAKE-METHOD is used outside CALL-METHOD.")`],
    [
      'with-slots',
      2,
      Infinity,
      (args) => withPlaces(args, true, (instance, name) => lisp`(slot-value ${instance} '${name})`),
    ],
    [
      'with-accessors',
      2,
      Infinity,
      (args) => withPlaces(args, false, (instance, name) => list(name, instance)),
    ],
    ['%method-linker', 2, Infinity, expandMethodLinker],
  ],
  transforms: [
    ['make-instance', transformMakeInstance],
    ['slot-value', transformSlotValue],
    ['(setf slot-value)', transformSetSlotValue],
  ],
  install() {
    hooks.classLoaded = (name, superclasses, slots) =>
      noteClass(name, elementsOf(superclasses), elementsOf(slots).map(elementsOf));
  },
};
