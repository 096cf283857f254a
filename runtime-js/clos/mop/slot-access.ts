import { typeError } from '../../conditions/index.ts';
import { sys, type Value } from '../../core/index.ts';
import { classOf, isSubclass } from '../class-of.ts';
import { forgetConstructors } from '../constructors.ts';
import { layOut, withSubclasses } from '../finalization.ts';
import { isStandardObject } from '../install.ts';
import { localSlot, type Slotted, setLocalSlot } from '../instances.ts';
import {
  EqlSpecializer,
  type Generic,
  type LispClass,
  type SlotDefinition,
  type SlotProtocol,
} from '../metaobjects.ts';
import { currentShape, readStoredSlot, storedValue, storeInSlot } from '../slots.ts';
import {
  type StandardGenericOptions,
  standardGeneric,
  watchGeneric,
} from '../standard-generics.ts';
import { systemClass } from '../system-classes.ts';

/** Those of the four generic functions for slot access that have been made. */
const accessGenerics: Generic[] = [];

const WATCHED: StandardGenericOptions = {
  prepare(generic) {
    accessGenerics.push(generic);
    watchGeneric(generic, () => {
      for (const cls of withSubclasses(systemClass('standard-object'))) {
        if (!cls.isFinalized || cls.isSystem) continue;
        layOut(cls);
      }
      forgetConstructors();
    });
  },
};

/** The definition may date from before the class was last changed. */
function present(object: Value, slot: SlotDefinition): SlotDefinition {
  return currentShape(object).slots.get(slot.name) ?? slot;
}

const STANDARD_ACCESS = 'class t mop:effective-slot-definition';

export const slotValueUsingClassGeneric = standardGeneric(
  'mop:slot-value-using-class',
  'class object slot',
  {
    [STANDARD_ACCESS]: (_class: Value, object: Value, slot: SlotDefinition) =>
      readStoredSlot(object, present(object, slot)),
  },
  WATCHED,
);

export const setSlotValueUsingClassGeneric = standardGeneric(
  '(setf mop:slot-value-using-class)',
  'new-value class object slot',
  {
    [`t ${STANDARD_ACCESS}`](value: Value, _class: Value, object: Value, slot: SlotDefinition) {
      storeInSlot(object, present(object, slot), value);
      return value;
    },
  },
  WATCHED,
);

export const slotBoundpUsingClassGeneric = standardGeneric(
  'mop:slot-boundp-using-class',
  'class object slot',
  {
    [STANDARD_ACCESS]: (_class: Value, object: Value, slot: SlotDefinition) =>
      storedValue(object, present(object, slot)) !== undefined,
  },
  WATCHED,
);

export const slotMakunboundUsingClassGeneric = standardGeneric(
  'mop:slot-makunbound-using-class',
  'class object slot',
  {
    [STANDARD_ACCESS](_class: Value, object: Value, slot: SlotDefinition) {
      storeInSlot(object, present(object, slot), undefined);
      return object;
    },
  },
  WATCHED,
);

function mayBeCustomized(cls: LispClass, slot: SlotDefinition): boolean {
  const classes = [classOf(cls), cls, classOf(slot)];
  return accessGenerics.some(({ methods }) =>
    methods.some(
      ({ isSystem, specializers }) =>
        !isSystem &&
        specializers
          .slice(-3)
          .every(
            (specializer, index) =>
              specializer instanceof EqlSpecializer || isSubclass(classes[index], specializer),
          ),
    ),
  );
}

function protocolFor(cls: LispClass, slot: SlotDefinition): SlotProtocol {
  return {
    read: (object) => slotValueUsingClassGeneric()(cls, object, slot),
    write: (object, value) => setSlotValueUsingClassGeneric()(value, cls, object, slot),
    isBound: (object) => slotBoundpUsingClassGeneric()(cls, object, slot) !== null,
    unbind: (object) => slotMakunboundUsingClassGeneric()(cls, object, slot),
  };
}

export function chooseSlotProtocols(cls: LispClass): void {
  for (const slot of cls.slots)
    slot.protocol = mayBeCustomized(cls, slot) ? protocolFor(cls, slot) : undefined;
}

/** What `mop:standard-instance-access` gives for an unbound slot. */
const UNBOUND_MARKER = sys('%UNBOUND-SLOT');

function checkLocation(instance: Value, location: Value): asserts instance is Slotted {
  if (!isStandardObject(instance)) typeError(instance, 'standard-object');
  const { size } = instance.classShape;
  if (typeof location !== 'number' || location < 0 || location >= size)
    typeError(location, `(mod ${size})`);
}

export function standardInstanceAccess(instance: Value, location: number): Value {
  checkLocation(instance, location);
  const value = localSlot(instance, location);
  return value === undefined ? UNBOUND_MARKER : value;
}

export function setStandardInstanceAccess(value: Value, instance: Value, location: number): Value {
  checkLocation(instance, location);
  setLocalSlot(instance, location, value === UNBOUND_MARKER ? undefined : value);
  return value;
}
