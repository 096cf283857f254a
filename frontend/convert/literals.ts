import { constant, operation, simpleLambda } from '../../ir/build.ts';
import type { Node } from '../../ir/nodes.ts';
import {
  adjustableArrayP,
  arrayToList,
  Character,
  Cons,
  cl,
  collectValues,
  DoubleFloat,
  elementsOf,
  functionCell,
  functionName,
  functionOf,
  HashTable,
  hooks,
  isFloat,
  isNumber,
  isSimpleVector,
  isSymbol,
  kindType,
  LispArray,
  lisp,
  lispString,
  namestringOf,
  Package,
  Pathname,
  rowMajorAref,
  SingleFloat,
  Structure,
  splice,
  structureSlotValue,
  type Value,
  withExitPoint,
  withHandler,
} from '../../runtime-js/index.ts';
import { currentCompilation, isError } from '../compilation.ts';
import { nullEnvironment } from '../environment.ts';
import { currentScript } from '../script.ts';
import { syntaxError } from '../syntax.ts';
import { convert } from './forms.ts';

/** A constant. In a file, any part of it that the backend can't write out gets a load form. */
export function literal(value: Value): Node {
  if (currentCompilation().isFile) scan(value);
  const isInfinite = isFloat(value) && !Number.isFinite(value.value);
  return isInfinite ? operation('%admit-infinity', [constant(value)]) : constant(value);
}

function scan(root: Value): void {
  const { scannedLiterals } = currentCompilation();
  const pending = [root];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (isSymbol(value) || isNumber(value) || value instanceof Character) continue;
    if (scannedLiterals.has(value) || value instanceof Package) continue;
    scannedLiterals.add(value);
    if (value instanceof Cons) pending.push(value.cdr, value.car);
    else if (Array.isArray(value)) for (const item of value) pending.push(item);
    else if (!isSimpleVector(value)) addLoadForm(value);
  }
}

function addLoadForm(object: object): void {
  const [creation, initialization] = loadFormsOf(object).map((form) =>
    simpleLambda(null, [], convert(form, nullEnvironment)),
  );
  currentCompilation().unit.loadForms.set(object, { creation, initialization });
}

type LoadForms = [creation: Value, initialization: Value];

function loadFormsOf(object: object): LoadForms {
  if (object instanceof Pathname)
    return [lisp`(pathname ${lispString(namestringOf(object))})`, null];
  // Under `load` a literal is the object itself, and not a copy.
  const variable = currentScript()?.variableHolding(object);
  if (variable !== undefined) return [variable, null];
  if (typeof object === 'function') return [functionForm(object), null];
  if (object instanceof HashTable) return hashTableForms(object);
  if (object instanceof LispArray) return arrayForms(object);
  if (!(object instanceof Structure)) return userForms(object);
  // A structure without a method of its own is saved slot by slot.
  const forms = withExitPoint((exit) =>
    withHandler(
      (condition) => isError(condition) && exit(null),
      () => userForms(object),
    ),
  );
  return (forms as LoadForms | null) ?? structureForms(object);
}

function functionForm(fn: object): Value {
  const name = functionName(fn);
  const isName = isSymbol(name) || (name instanceof Cons && name.car === cl('SETF'));
  if (currentScript() && name !== null && isName && functionCell(name).fn === fn)
    return lisp`(function ${name})`;
  return syntaxError('The function ~s cannot be written into a compiled file.', fn);
}

function userForms(object: object): LoadForms {
  hooks.defineOnDemand?.(cl('MAKE-LOAD-FORM'));
  const [creation = null, initialization = null] = collectValues(
    functionOf(cl('MAKE-LOAD-FORM'))(object),
  );
  return [creation, initialization];
}

function hashTableForms(table: HashTable): LoadForms {
  const entries = arrayToList([...table.entries()].map(([key, value]) => new Cons(key, value)));
  return [
    lisp`(make-hash-table :test '${table.test})`,
    lisp`(dolist (%entry '${entries}) (setf (gethash (car %entry) '${table}) (cdr %entry)))`,
  ];
}

function arrayForms(array: LispArray): LoadForms {
  const { fillPointer, dimensions } = array;
  // `compile-file` makes an array simple, and `load` leaves it as it is.
  const isKept = currentScript() !== null && adjustableArrayP(array);
  const options = isKept
    ? lisp`(:adjustable t :fill-pointer ${fillPointer < 0 ? null : fillPointer})`
    : null;
  const sizes = fillPointer >= 0 && !isKept ? [fillPointer] : dimensions;
  const length = sizes.reduce((product, size) => product * size, 1);
  const elements = Array.from({ length }, (_, index) => rowMajorAref(array, index));
  return [
    lisp`(make-array '${arrayToList(sizes)} :element-type '${kindType(array.kind)} ${splice(elementsOf(options))})`,
    lisp`(dotimes (%index ${length})
           (setf (row-major-aref '${array} %index) (svref '${elements} %index)))`,
  ];
}

function structureForms(instance: Structure): LoadForms {
  const { name, slots } = instance.layout;
  const blanks = { value: null, single: new SingleFloat(0), double: new DoubleFloat(0) };
  const stores = slots.map(
    (slot, index) =>
      lisp`(%structure-set '${instance} ${name} ${index} '${structureSlotValue(instance, slot)})`,
  );
  return [
    lisp`(%new-structure ${name} ${splice(slots.map((slot) => blanks[slot.storage]))})`,
    lisp`(progn ${splice(stores)})`,
  ];
}
