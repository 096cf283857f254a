// Under `load`, a macro that changes a variable changes it for the program. So such changes are
// noticed, and become assignments before the first form that could see them.

import {
  arrayToList,
  Cons,
  equal,
  HashTable,
  kindType,
  LispArray,
  LispString,
  type LispSymbol,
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

export class MacroChanges {
  private readonly valueOfVariable: (name: LispSymbol) => Optional;
  /** Each variable that macros have used since it was last carried over, as it was before. */
  private readonly before = new Map<LispSymbol, { value: Optional; form: Optional }>();

  constructor(valueOfVariable: (name: LispSymbol) => Optional) {
    this.valueOfVariable = valueOfVariable;
  }

  noteUse(name: LispSymbol): void {
    if (this.before.has(name)) return;
    const value = this.valueOfVariable(name);
    this.before.set(name, { value, form: rebuildingForm(value) });
  }

  used(): LispSymbol[] {
    return [...this.before.keys()];
  }

  /** Whether the variable has changed since macros first used it. It is then forgotten. */
  takeChange(name: LispSymbol): boolean {
    const before = this.before.get(name);
    if (before === undefined) return false;
    this.before.delete(name);
    const value = this.valueOfVariable(name);
    const form = rebuildingForm(value);
    if (form === undefined || before.form === undefined)
      return form !== before.form || value !== before.value;
    return !equal(form, before.form);
  }
}
