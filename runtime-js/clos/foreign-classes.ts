import {
  Condition,
  type ConditionType,
  conditionSlot,
  directConditionSlots,
  setConditionSlot,
  simpleError,
} from '../conditions/index.ts';
import { keyword, type Structure, symbolAsValue } from '../core/index.ts';
import {
  allocateStructure,
  type StructureType,
  setStructureSlotValue,
  structureSlotValue,
} from '../structures/index.ts';
import { classChanged } from './finalization.ts';
import { type ForeignType, LispClass, SlotDefinition } from './metaobjects.ts';
import { asInstanceOf, setSuperclasses, systemClass } from './system-classes.ts';

// Structures and conditions do without CLOS. Their classes are made when something asks for them.

const foreignClasses = new Map<StructureType | ConditionType, LispClass>();

function foreignClass(
  type: StructureType | ConditionType,
  metaclass: string,
  adapt: (cls: LispClass) => ForeignType,
): LispClass {
  let cls = foreignClasses.get(type);
  if (cls === undefined) {
    cls = asInstanceOf(metaclass, new LispClass());
    cls.name = type.name;
    cls.foreign = adapt(cls);
    cls.foreign.describe();
    foreignClasses.set(type, cls);
  }
  return cls;
}

function directSlot(properties: Partial<SlotDefinition>): SlotDefinition {
  return Object.assign(
    asInstanceOf('mop:standard-direct-slot-definition', new SlotDefinition()),
    properties,
  );
}

export function structureClass(layout: StructureType): LispClass {
  return foreignClass(layout, 'structure-class', (cls) => ({
    describe() {
      const { parent, slots } = layout;
      setSuperclasses(cls, [parent ? structureClass(parent) : systemClass('structure-object')]);
      cls.directSlots = slots.slice(parent?.slots.length).map((slot) =>
        directSlot({
          name: symbolAsValue(slot.name),
          type: slot.type,
          initargs: [keyword(slot.name.name)],
          location: {
            read: (object) => structureSlotValue(object as Structure, slot),
            write: (object, value) =>
              value === undefined
                ? simpleError('The slots of the structure ~s cannot be unbound.', object)
                : setStructureSlotValue(object as Structure, slot, value),
          },
        }),
      );
    },
    allocate: () => allocateStructure(layout.name),
    hasPrinter: () => layout.printer !== undefined,
  }));
}

export function conditionClass(type: ConditionType): LispClass {
  return foreignClass(type, '%condition-class', (cls) => ({
    describe() {
      const { parents, defaultInitargs = [] } = type;
      setSuperclasses(cls, parents.length > 0 ? parents.map(conditionClass) : [systemClass('t')]);
      cls.directDefaultInitargs = defaultInitargs.map(([key, compute]) => [key, null, compute]);
      cls.directSlots = directConditionSlots(type).map(({ name, initargs, initfunction, shared }) =>
        directSlot({
          name,
          initargs: [...initargs],
          initfunction: initfunction ?? null,
          allocation: keyword(shared ? 'CLASS' : 'INSTANCE'),
          location: {
            read: (object) => conditionSlot(object as Condition, name),
            write: (object, value) => setConditionSlot(object as Condition, name, value),
          },
        }),
      );
    },
    allocate: () => new Condition(type, []),
    hasPrinter: () => type.report !== undefined,
  }));
}

export function foreignTypeDefined(type: StructureType | ConditionType): void {
  const cls = foreignClasses.get(type);
  if (cls === undefined) return;
  cls.foreign?.describe();
  classChanged(cls);
}
