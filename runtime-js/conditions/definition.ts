import { linearizeAncestors } from '../clos/precedence.ts';
import {
  functionCell,
  isFunctionDefined,
  nameFunction,
  setFunction,
  wrongArgumentCount,
} from '../control/index.ts';
import {
  cl,
  elementsOf,
  hooks,
  type LispFunction,
  LispString,
  LispSymbol,
  oneValue,
  type Value,
} from '../core/index.ts';
import { expandType } from '../types/index.ts';
import {
  Condition,
  type ConditionSlot,
  type ConditionType,
  conditionTypes,
  findConditionType,
  isConditionOfType,
  newConditionType,
} from './condition.ts';
import { programError, raise, typeError } from './raise.ts';
import { effectiveConditionType, readConditionSlot, setConditionSlot } from './slots.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Lets the type's class follow a definition or redefinition. */
    conditionTypeDefined?(type: ConditionType): void;
    /** Makes `accessor` a method, specialized on the type, of the generic function `name`. */
    addConditionAccessor?(
      name: Value,
      type: ConditionType,
      accessor: LispFunction,
      isWriter: boolean,
    ): void;
  }
}

/** The designator is a class or a type specifier. Of a union, the first type is taken. */
export function toConditionType(designator: Value): ConditionType {
  const known = conditionTypes.get(designator as LispSymbol);
  if (known !== undefined) return known;
  const { classes } = hooks;
  const name = classes?.isClass(designator) ? classes.nameOf(designator) : expandType(designator);
  const type = name instanceof LispSymbol ? findConditionType(name) : compoundConditionType(name);
  if (type !== undefined) return type;
  if (name instanceof LispSymbol && hooks.defineOnDemand?.(name)) return toConditionType(name);
  const initargs = { datum: designator, 'expected-type': '(satisfies %condition-class-p)' };
  return raise('simple-type-error', initargs, '~s does not designate a condition class.', name);
}

function compoundConditionType(specifier: Value): ConditionType | undefined {
  const [operator, ...parts] = elementsOf(specifier);
  if (parts.length === 0 || (operator !== cl('AND') && operator !== cl('OR'))) return undefined;
  const types = parts.map(toConditionType);
  if (operator === cl('OR')) return types[0];
  const inheritsAll = ({ precedence }: ConditionType) =>
    types.every((type) => precedence.includes(type));
  return (
    [...conditionTypes.values()].find(inheritsAll) ??
    newConditionType(new LispSymbol('COMBINED-CONDITION'), types)
  );
}

export function conditionClassP(designator: Value): boolean {
  return designator instanceof LispSymbol && findConditionType(designator) !== undefined;
}

function linearize(type: ConditionType): ConditionType[] {
  return (
    linearizeAncestors(type, ({ parents }) => parents) ??
    programError('The parents of ~s cannot be ordered.', type.name)
  );
}

/** Makes the type and its place in the hierarchy known, which is all that the compiler needs. */
export function declareCondition(name: LispSymbol, parentNames: Value): ConditionType {
  const parents = elementsOf(parentNames).map((parent) =>
    toConditionType(parent instanceof LispString ? cl(parent.text) : parent),
  );
  const type = conditionTypes.get(name) ?? newConditionType(name, parents);
  linearize({ ...type, parents });
  if (parents.some((parent) => parent.precedence.includes(type))) {
    programError('The condition type ~s cannot inherit from itself.', name);
  }
  type.parents = parents;
  for (const affected of conditionTypes.values()) {
    if (!affected.precedence.includes(type)) continue;
    affected.precedence = linearize(affected);
    affected.effective = undefined;
  }
  hooks.typeDefined?.();
  return type;
}

function parseSlot(description: Value, previous: readonly ConditionSlot[]): ConditionSlot {
  const [name, initargs, initform, isShared] = elementsOf(description);
  const initfunction = (initform as LispFunction | null) ?? undefined;
  const shared =
    isShared === null
      ? undefined
      : (previous.find((slot) => slot.name === name)?.shared ?? { value: undefined });
  return { name: name as LispSymbol, initargs: elementsOf(initargs), initfunction, shared };
}

/** Each slot is `(name initargs initfunction sharedp)` and each default `(initarg function)`. */
export function defineCondition(
  name: LispSymbol,
  parentNames: Value,
  slots: Value,
  defaultInitargs: Value,
  report: Value,
): Value {
  const type = declareCondition(name, parentNames);
  type.slots = elementsOf(slots).map((slot) => parseSlot(slot, type.slots));
  type.defaultInitargs = elementsOf(defaultInitargs).map(
    (pair) => elementsOf(pair) as [Value, LispFunction],
  );
  type.report = report ?? undefined;
  hooks.conditionTypeDefined?.(type);
  return name;
}

/** Without CLOS an accessor is a plain function that passes other types on to its predecessor. */
export function defineConditionAccessor(
  name: Value,
  typeName: LispSymbol,
  slotName: LispSymbol,
  writerp: Value,
): Value {
  const cell = functionCell(name);
  const count = writerp === null ? 1 : 2;
  const previous = !hooks.addConditionAccessor && isFunctionDefined(cell) ? cell.fn : undefined;
  const accessor: LispFunction = (...args) => {
    if (args.length !== count) wrongArgumentCount(name, args.length, count, count);
    const object = args[count - 1];
    if (previous && !isConditionOfType(object, typeName)) return previous(...args);
    if (count === 1) return oneValue(readConditionSlot(object, typeName, slotName));
    if (!isConditionOfType(object, typeName)) typeError(object, typeName);
    setConditionSlot(object as Condition, slotName, args[0]);
    return oneValue(args[0]);
  };
  if (hooks.addConditionAccessor) {
    hooks.addConditionAccessor(name, toConditionType(typeName), accessor, count === 2);
  } else {
    setFunction(cell, nameFunction(accessor, name));
  }
  return name;
}

function findInitarg(initargs: readonly Value[], keys: readonly Value[]): Value | undefined {
  for (let index = 0; index < initargs.length; index += 2) {
    for (let key = 0; key < keys.length; key++) {
      if (keys[key] === initargs[index]) return initargs[index + 1];
    }
  }
  return undefined;
}

/** As in SBCL, an initarg that fills no slot is ignored. */
export function instantiateCondition(type: ConditionType, supplied: readonly Value[]): Condition {
  if (supplied.length % 2 !== 0) programError('Odd number of initargs for ~s.', type.name);
  const { slots, defaultInitargs } = effectiveConditionType(type);
  let initargs = supplied;
  for (let index = 0; index < defaultInitargs.length; index++) {
    const [key, initfunction] = defaultInitargs[index];
    if (findInitarg(initargs, [key]) === undefined) initargs = [...initargs, key, initfunction()];
  }
  // Made at its full size, since an array that grows takes room for many more elements.
  const fields = new Array<Value | undefined>(2 * slots.length);
  for (let index = 0; index < slots.length; index++) {
    const { name, initargs: keys, initfunction, shared } = slots[index];
    let value = findInitarg(initargs, keys);
    if (value === undefined) value = shared?.value;
    if (value === undefined) value = initfunction?.();
    if (shared === undefined) {
      fields[2 * index] = name;
      fields[2 * index + 1] = value;
    } else {
      shared.value = value;
    }
  }
  return new Condition(type, fields);
}

export function makeCondition(type: Value, ...initargs: Value[]): Condition {
  return instantiateCondition(toConditionType(type), initargs);
}
