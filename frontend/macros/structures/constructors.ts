import {
  arrayToList,
  Cons,
  cl,
  DoubleFloat,
  elementsOf,
  keyword,
  type LispSymbol,
  lisp,
  list,
  SingleFloat,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { properElements, temporary } from '../../syntax.ts';
import type { Representation } from './representations.ts';
import type { Slot } from './slots.ts';

export interface ConstructorCode {
  readonly lambdaList: Value;
  readonly body: Value;
  /** Slots that an `&aux` variable leaves uninitialized, whose contents may be of any type. */
  readonly uninitialized: readonly Slot[];
}

export function checkedAs(type: Value, form: Value): Value {
  return type === T ? form : lisp`(the ${type} ${form})`;
}

function blank(slot: Slot): Value | undefined {
  return [undefined, new SingleFloat(0), new DoubleFloat(0)][slot.precision];
}

export function keywordConstructor(slots: Slot[], representation: Representation): ConstructorCode {
  const parameters: Value[] = [];
  const elements = slots.map(({ name, initform, type }) => {
    if (name === undefined) return initform ?? undefined;
    const variable = temporary(name.name);
    parameters.push(list(list(keyword(name.name), variable), initform));
    return checkedAs(type, variable);
  });
  return {
    lambdaList: lisp`(&key ${splice(parameters)})`,
    body: representation.make(elements),
    uninitialized: [],
  };
}

/** A constructor with a lambda list of its own, whose variables name the slots that they fill. */
export function positionalConstructor(
  slots: Slot[],
  representation: Representation,
  lambdaList: Value,
): ConstructorCode {
  const bound = new Map<Slot | undefined, Value>();
  const uninitialized: Slot[] = [];
  const slotOf = (variable: Value) =>
    slots.find((slot) => slot.name?.name === (variable as LispSymbol | null)?.name && slot.name);
  const markers = elementsOf(lisp`(&optional &rest &key &allow-other-keys &aux)`);
  let section: Value = null;

  const parameters = properElements(lambdaList, 'lambda list').map((parameter) => {
    if (markers.includes(parameter)) {
      section = parameter;
      return parameter;
    }
    const [head, initform, supplied] =
      parameter instanceof Cons ? elementsOf(parameter) : [parameter];
    const variable = head instanceof Cons ? elementsOf(head)[1] : head;
    const slot = slotOf(variable);
    bound.set(slot, variable);
    if (supplied !== undefined) bound.set(slotOf(supplied), supplied);
    if (slot === undefined || initform !== undefined) return parameter;
    if (section === cl('&AUX')) uninitialized.push(slot);
    const takesDefault = section === cl('&OPTIONAL') || section === cl('&KEY');
    return takesDefault ? list(head, slot.initform) : parameter;
  });

  const elements = slots.map((slot) => {
    if (slot.name === undefined) return slot.initform ?? undefined;
    if (uninitialized.includes(slot)) return blank(slot);
    return checkedAs(slot.type, bound.get(slot) ?? slot.initform);
  });
  const ignorable = uninitialized.map((slot) => bound.get(slot) as Value);
  return {
    lambdaList: arrayToList(parameters),
    body: lisp`(progn ${splice(ignorable)} ${representation.make(elements)})`,
    uninitialized,
  };
}
