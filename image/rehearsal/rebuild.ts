import {
  arrayToList,
  Cons,
  HashTable,
  kindType,
  LispArray,
  LispString,
  lisp,
  lispString,
  type Optional,
  rowMajorAref,
  Structure,
  splice,
  structureSlotValue,
  type Value,
} from '../../runtime-js/index.ts';
import { isImmutable } from './contents.ts';

class CannotRebuild {}

/** A form that makes a copy of the value as it is now. `enclosing` finds cycles. */
function rebuilding(value: Value, enclosing: Set<Value>): Value {
  if (isImmutable(value)) return lisp`'${value}`;
  if (value instanceof LispString) return lisp`(copy-seq ${lispString(value.text)})`;
  if (enclosing.has(value)) throw new CannotRebuild();
  enclosing.add(value);
  const form = rebuildingParts(value, (part) => rebuilding(part, enclosing));
  enclosing.delete(value);
  return form;
}

function rebuildingParts(value: Value, rebuild: (part: Value) => Value): Value {
  const listOf = (parts: Value[]): Value => lisp`(list ${splice(parts.map(rebuild))})`;
  if (value instanceof Cons) {
    const cells = new Set<Cons>();
    let rest: Value = value;
    for (; rest instanceof Cons && !cells.has(rest); rest = rest.cdr) cells.add(rest);
    if (rest instanceof Cons) throw new CannotRebuild();
    return lisp`(list* ${splice([...[...cells].map(({ car }) => car), rest].map(rebuild))})`;
  }
  if (Array.isArray(value)) return lisp`(coerce ${listOf(value)} 'simple-vector)`;
  if (value instanceof HashTable) {
    const entries = listOf([...value.entries()].map(([key, item]) => new Cons(key, item)));
    return lisp`(let ((%table (make-hash-table :test '${value.test})))
                  (dolist (%entry ${entries} %table)
                    (setf (gethash (car %entry) %table) (cdr %entry))))`;
  }
  if (value instanceof LispArray && value.dimensions.length === 1) {
    const { dimensions, fillPointer, kind } = value;
    const length = fillPointer < 0 ? dimensions[0] : fillPointer;
    const elements = Array.from({ length }, (_, index) => rowMajorAref(value, index));
    return lisp`(replace (make-array '${arrayToList(dimensions)} :element-type '${kindType(kind)}
                                     :adjustable t :fill-pointer ${fillPointer < 0 ? null : length})
                         ${listOf(elements)})`;
  }
  if (!(value instanceof Structure)) throw new CannotRebuild();
  const { name, slots } = value.layout;
  const contents = slots.map((slot) => rebuild(structureSlotValue(value, slot)));
  return lisp`(%new-structure ${name} ${splice(contents)})`;
}

/** Undefined if the value holds what no form can make, such as a closure. */
export function rebuildingForm(value: Optional): Optional {
  try {
    return value === undefined ? undefined : rebuilding(value, new Set());
  } catch (thrown) {
    if (thrown instanceof CannotRebuild) return undefined;
    throw thrown;
  }
}
