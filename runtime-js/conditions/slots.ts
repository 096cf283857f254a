import {
  cl,
  clPackage,
  datum,
  keyword,
  type LispSymbol,
  type Optional,
  oneValue,
  type Value,
} from '../core/index.ts';
import {
  type Condition,
  type ConditionSlot,
  type ConditionType,
  conditionFieldIndex,
  isConditionOfType,
} from './condition.ts';
import { raise, typeError } from './raise.ts';

const STANDARD_SLOTS: Record<string, string[] | undefined> = {
  'SIMPLE-CONDITION': ['FORMAT-CONTROL', 'FORMAT-ARGUMENTS'],
  'TYPE-ERROR': ['DATUM', 'EXPECTED-TYPE'],
  'PACKAGE-ERROR': ['PACKAGE'],
  'FILE-ERROR': ['PATHNAME'],
  'STREAM-ERROR': ['STREAM'],
  'CELL-ERROR': ['NAME'],
  'UNBOUND-SLOT': ['INSTANCE'],
  'ARITHMETIC-ERROR': ['OPERATION', 'OPERANDS'],
  'PRINT-NOT-READABLE': ['OBJECT'],
};

export function directConditionSlots(type: ConditionType): readonly ConditionSlot[] {
  const standard = type.name.home === clPackage ? STANDARD_SLOTS[type.name.name] : undefined;
  if (standard === undefined) return type.slots;
  return standard.map((name) => ({
    name: keyword(name),
    initargs: [keyword(name)],
    initfunction: /^(FORMAT|OPERA)/.test(name) ? () => oneValue(null) : undefined,
  }));
}

function inherit(type: ConditionType): NonNullable<ConditionType['effective']> {
  const slots = new Map<LispSymbol, ConditionSlot>();
  for (const slot of type.precedence.flatMap(directConditionSlots)) {
    const specific = slots.get(slot.name) ?? slot;
    slots.set(slot.name, {
      name: slot.name,
      initargs: [...new Set([...specific.initargs, ...slot.initargs])],
      initfunction: specific.initfunction ?? slot.initfunction,
      shared: specific.shared,
    });
  }
  const defaultInitargs = type.precedence.flatMap((ancestor) => ancestor.defaultInitargs ?? []);
  return { slots: [...slots.values()], defaultInitargs };
}

export function effectiveConditionType(type: ConditionType): ReturnType<typeof inherit> {
  type.effective ??= inherit(type);
  return type.effective;
}

export function conditionSlotsOf(type: ConditionType): readonly ConditionSlot[] {
  return effectiveConditionType(type).slots;
}

function sharedCell(condition: Condition, name: LispSymbol): ConditionSlot['shared'] {
  return conditionSlotsOf(condition.type).find((slot) => slot.name === name)?.shared;
}

/** Undefined if the slot is unbound or missing. */
export function conditionSlot(condition: Condition, name: LispSymbol): Optional {
  const index = conditionFieldIndex(condition, name);
  if (index < 0) return sharedCell(condition, name)?.value;
  const value = condition.fields[index];
  return typeof value === 'string' ? datum(value) : value;
}

/** Undefined makes the slot unbound. */
export function setConditionSlot(condition: Condition, name: LispSymbol, value: Optional): void {
  const index = conditionFieldIndex(condition, name);
  const cell = index < 0 ? sharedCell(condition, name) : undefined;
  if (cell !== undefined) cell.value = value;
  else if (index < 0) condition.fields.push(name, value);
  else condition.fields[index] = value;
}

export function readConditionSlot(object: Value, typeName: LispSymbol, name: LispSymbol): Value {
  if (!isConditionOfType(object, typeName)) typeError(object, typeName);
  const value = conditionSlot(object as Condition, name);
  if (value !== undefined) return value;
  const control = 'The slot ~s is unbound in the object ~s.';
  return raise('unbound-slot', { name, instance: object }, control, name, object);
}

function standardReader(typeName: string, slotName: string): (condition: Value) => Value {
  return (condition) => readConditionSlot(condition, cl(typeName), keyword(slotName));
}

export const simpleConditionFormatControl = standardReader('SIMPLE-CONDITION', 'FORMAT-CONTROL');
export const simpleConditionFormatArguments = standardReader(
  'SIMPLE-CONDITION',
  'FORMAT-ARGUMENTS',
);
export const typeErrorDatum = standardReader('TYPE-ERROR', 'DATUM');
export const typeErrorExpectedType = standardReader('TYPE-ERROR', 'EXPECTED-TYPE');
export const packageErrorPackage = standardReader('PACKAGE-ERROR', 'PACKAGE');
export const fileErrorPathname = standardReader('FILE-ERROR', 'PATHNAME');
export const streamErrorStream = standardReader('STREAM-ERROR', 'STREAM');
export const cellErrorName = standardReader('CELL-ERROR', 'NAME');
export const unboundSlotInstance = standardReader('UNBOUND-SLOT', 'INSTANCE');
export const arithmeticErrorOperation = standardReader('ARITHMETIC-ERROR', 'OPERATION');
export const arithmeticErrorOperands = standardReader('ARITHMETIC-ERROR', 'OPERANDS');
export const printNotReadableObject = standardReader('PRINT-NOT-READABLE', 'OBJECT');
