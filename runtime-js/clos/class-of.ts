import { Condition, findConditionType, simpleError, typeError } from '../conditions/index.ts';
import {
  BuiltIn,
  Character,
  Complex,
  Cons,
  DoubleFloat,
  elementKind,
  hooks,
  isArray,
  isSimpleVector,
  isString,
  isSymbol,
  isVector,
  LispArray,
  LispString,
  LispSymbol,
  type Optional,
  Ratio,
  SingleFloat,
  Structure,
  type Value,
} from '../core/index.ts';
import { findStructure, type StructureType } from '../structures/index.ts';
import { forgetConstructors } from './constructors.ts';
import { conditionClass, structureClass } from './foreign-classes.ts';
import { Instance, type Shape, type Slotted } from './instances.ts';
import { LispClass } from './metaobjects.ts';
import { withAncestors } from './precedence.ts';
import { unsteadyNames, untilNextChange } from './predictions.ts';
import { findSystemClass, namedClasses, systemClass } from './system-classes.ts';

const CLASSES_BY_CONSTRUCTOR = new Map<unknown, string>([
  [Cons, 'cons'],
  [LispSymbol, 'symbol'],
  [Character, 'character'],
  [SingleFloat, 'single-float'],
  [DoubleFloat, 'double-float'],
  [LispString, 'simple-string'],
  [Ratio, 'ratio'],
  [Complex, 'complex'],
]);

function builtInClassName(object: Optional): string {
  if (object instanceof BuiltIn) return object.typeName;
  if (isArray(object)) {
    const isSimple = isSimpleVector(object);
    const prefix = isSimple || (object instanceof LispArray && object.isSimple) ? 'simple-' : '';
    if (!isVector(object)) return `${prefix}array`;
    if (isString(object)) return `${prefix}string`;
    const kind = elementKind(object);
    if (kind === 'bit') return `${prefix}bit-vector`;
    return kind === 't' ? `${prefix}vector` : 'vector';
  }
  if (typeof object === 'bigint') return 'bignum';
  return object === undefined ? 't' : 'js:object';
}

let fixnumShape: Shape | undefined;
let nullShape: Shape | undefined;
let functionShape: Shape | undefined;
let vectorShape: Shape | undefined;

function findShape(object: Optional): Shape {
  if (typeof object === 'function') {
    functionShape ??= systemClass('function').instanceShape;
    return functionShape;
  }
  if (Array.isArray(object)) {
    vectorShape ??= systemClass('simple-vector').instanceShape;
    return vectorShape;
  }
  if (object instanceof Condition) return conditionClass(object.type).instanceShape;
  const name = CLASSES_BY_CONSTRUCTOR.get(object?.constructor);
  const cls =
    object instanceof Structure
      ? structureClass(object.layout as StructureType)
      : name && systemClass(name);
  if (!cls) return systemClass(builtInClassName(object)).instanceShape;
  // Everything with this prototype is of the one class, so it need not be looked for again.
  Object.getPrototypeOf(object).classShape = cls.instanceShape;
  return cls.instanceShape;
}

/** The shape may be obsolete. A missing argument is of class T. */
export function shapeOf(object: Optional): Shape {
  if (typeof object === 'number') {
    fixnumShape ??= systemClass('fixnum').instanceShape;
    return fixnumShape;
  }
  if (object === null) {
    nullShape ??= systemClass('null').instanceShape;
    return nullShape;
  }
  return (object as Slotted | undefined)?.classShape ?? findShape(object);
}

export function classOf(object: Optional): LispClass {
  return shapeOf(object).owner;
}

/** Undefined if the name has no class. */
export function classNamed(name: Value): LispClass | undefined {
  const known = namedClasses.get(name);
  if (known !== undefined || !(name instanceof LispSymbol)) return known;
  const layout = findStructure(name);
  if (layout?.Instance) return structureClass(layout);
  const type = findConditionType(name);
  return type ? conditionClass(type) : findSystemClass(name);
}

/** While compiling a file, this also finds a class that the file has defined so far. */
export function classNamedOnDemand(name: Value): LispClass | undefined {
  const cls = classNamed(name);
  const isDefinedNow = !cls && name instanceof LispSymbol && hooks.defineOnDemand?.(name);
  return isDefinedNow ? classNamed(name) : cls;
}

export function findClass(name: Value, errorp?: Value, _environment?: Value): LispClass | null {
  if (!isSymbol(name)) typeError(name, 'symbol');
  const cls = classNamedOnDemand(name);
  return cls ?? (errorp === null ? null : simpleError('There is no class named ~s.', name));
}

export function setFindClass(
  cls: Value,
  name: Value,
  _errorp?: Value,
  _environment?: Value,
): Value {
  if (!isSymbol(name)) typeError(name, 'symbol');
  if (cls !== null && !(cls instanceof LispClass)) return typeError(cls, '(or class null)');
  if (classNamed(name)?.isSystem && classNamed(name)?.name === name) {
    simpleError('The class named ~s cannot be replaced.', name);
  }
  if (namedClasses.has(name)) unsteadyNames.add(name);
  if (cls === null) namedClasses.delete(name);
  else namedClasses.set(name, cls);
  forgetConstructors();
  hooks.typeDefined?.();
  return cls;
}

export function toClass(designator: Value): LispClass {
  return designator instanceof LispClass ? designator : (findClass(designator) as LispClass);
}

/** The class and all its superclasses, in order of precedence only if it is finalized. */
function superclassesOf(cls: LispClass): LispClass[] {
  if (cls.isFinalized) return cls.precedence;
  return [...withAncestors(cls, (each) => each.directSuperclasses)];
}

export function isSubclass(cls: LispClass, other: LispClass): boolean {
  return cls === other || superclassesOf(cls).includes(other);
}

/** The name is that of a system class, in notation. */
export function inheritsFrom(cls: LispClass, name: string): boolean {
  return isSubclass(cls, systemClass(name));
}

function isOfClassNamed(object: Value, name: LispSymbol): boolean {
  const cls = classNamed(name);
  return cls !== undefined && isSubclass(classOf(object), cls);
}

/** Beyond this, searching the names would be slower than asking the class. */
const MOST_REMEMBERED_NAMES = 16;

export function isInstanceOfClass(object: Value, name: LispSymbol): boolean {
  if (!(object instanceof Instance)) return isOfClassNamed(object, name);
  const { ancestorNames, otherNames } = object.classShape;
  for (let index = 0; index < ancestorNames.length; index++) {
    if (ancestorNames[index] === name) return true;
  }
  for (let index = 0; index < otherNames.length; index++) {
    if (otherNames[index] === name) return false;
  }
  const isInstance = isOfClassNamed(object, name);
  const names = isInstance ? ancestorNames : otherNames;
  if (names.length === 0) untilNextChange(() => names.splice(0));
  if (names.length < MOST_REMEMBERED_NAMES) names.push(name);
  return isInstance;
}
