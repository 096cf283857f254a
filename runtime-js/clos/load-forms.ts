import { simpleError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  cl,
  keyword,
  list,
  type Optional,
  oneValue,
  Structure,
  symbolAsValue,
  sys,
  twoValues,
  type Value,
} from '../core/index.ts';
import { structureSlotValue } from '../structures/index.ts';
import { classNamed } from './class-of.ts';
import type { LispClass } from './metaobjects.ts';
import { currentShape, slotBoundp, slotValue } from './slots.ts';
import { standardGeneric } from './standard-generics.ts';

function quotedCall(operator: Value, ...args: Value[]): Value {
  return list(operator, ...args.map((argument) => list(cl('QUOTE'), argument)));
}

function classForm(cls: LispClass): Value {
  if (classNamed(cls.name) !== cls) simpleError('~s has no proper name by which to load it.', cls);
  return quotedCall(cl('FIND-CLASS'), cls.name);
}

export const makeLoadFormGeneric = standardGeneric(
  'make-load-form',
  'object &optional environment',
  {
    'standard-object|structure-object|condition': (object: Value) =>
      simpleError(
        '~s cannot be written to a compiled file: it has no method on MAKE-LOAD-FORM.',
        object,
      ),
    class: (cls: LispClass) => oneValue(classForm(cls)),
  },
  { returnsValues: true },
);

function structureForms(structure: Structure, names: Value[] | undefined): Value {
  const { name, slots } = structure.layout;
  const values = slots.map((slot) => structureSlotValue(structure, slot));
  const fill = (...args: Value[]) => quotedCall(sys('%FILL-STRUCTURE'), structure, ...args);
  // One call for all the slots keeps a file that has thousands of structures small.
  const stores = names
    ? slots.flatMap(({ name }, index) =>
        names.includes(symbolAsValue(name)) ? [fill(index, values[index])] : [],
      )
    : [fill(0, ...values)];
  return twoValues(quotedCall(sys('%ALLOCATE-STRUCTURE'), name), list(cl('PROGN'), ...stores));
}

export function makeLoadFormSavingSlots(
  object: Value,
  slotNames: Optional,
  _environment: Optional,
): Value {
  const given = slotNames === undefined ? undefined : listToArray(slotNames);
  if (object instanceof Structure) return structureForms(object, given);
  const cls = currentShape(object).owner;
  const names =
    given ??
    cls.slots.filter((slot) => slot.allocation !== keyword('CLASS')).map((slot) => slot.name);
  const stores = names.map((name) =>
    slotBoundp(object, name)
      ? list(
          cl('SETF'),
          quotedCall(cl('SLOT-VALUE'), object, name),
          list(cl('QUOTE'), slotValue(object, name)),
        )
      : quotedCall(cl('SLOT-MAKUNBOUND'), object, name),
  );
  return twoValues(list(cl('ALLOCATE-INSTANCE'), classForm(cls)), list(cl('PROGN'), ...stores));
}
