import { findConditionType, isConditionOfType } from '../conditions/index.ts';
import {
  BuiltIn,
  cl,
  hooks,
  LispSymbol,
  Structure,
  type StructureLayout,
  symbolNamed,
  type Value,
} from '../core/index.ts';
import { findStructure } from '../structures/index.ts';
import type { ClassNode } from './nodes.ts';

function classObject({ key }: ClassNode): Value | undefined {
  return key instanceof LispSymbol ? hooks.classes?.find(key) : key;
}

function isBuiltInSubclass(name: LispSymbol, other: Value): boolean {
  if (name === other) return true;
  if (other === cl('STREAM')) return name.name.endsWith('-STREAM');
  return other === cl('PATHNAME') && name.name === 'LOGICAL-PATHNAME';
}

/** Looks the class up only for a CLOS instance, so that other objects never start CLOS up. */
function isStandardInstance(object: Value, node: ClassNode): boolean {
  if (hooks.classes?.classOf(object) === undefined) return false;
  const found = classObject(node);
  return found !== undefined && hooks.classes.isInstance(object, found);
}

export function classTest(node: ClassNode): (object: Value) => boolean {
  const name = node.key as LispSymbol;
  if (node.family === 'condition') return (object) => isConditionOfType(object, name);
  if (node.family === 'structure') {
    const brand = findStructure(name)?.brand;
    return (object) => object instanceof Structure && (brand === undefined || brand in object);
  }
  if (name === cl('FUNCTION')) return (object) => typeof object === 'function';
  return (object) =>
    object instanceof BuiltIn && hooks.classes?.classOf(object) === undefined
      ? isBuiltInSubclass(symbolNamed(object.typeName), classNodeName(node))
      : isStandardInstance(object, node);
}

function classNodeName({ key }: ClassNode): Value {
  return key instanceof LispSymbol ? key : (hooks.classes?.nameOf(key) ?? null);
}

export function isSubclassNode(node: ClassNode, other: ClassNode): boolean {
  if (node.key === other.key) return true;
  const name = node.key as LispSymbol;
  switch (node.family) {
    case 'built-in':
      return isBuiltInSubclass(name, other.key);
    case 'condition':
      return !!findConditionType(name)?.precedence.some((type) => type.name === other.key);
    case 'structure': {
      let layout: StructureLayout | null | undefined = findStructure(name);
      while (layout && layout.name !== other.key) layout = layout.parent;
      return !!layout || other.key === cl('STRUCTURE-OBJECT');
    }
    default: {
      const [inner, outer] = [classObject(node), classObject(other)];
      return (
        inner !== undefined && outer !== undefined && !!hooks.classes?.isSubclass(inner, outer)
      );
    }
  }
}
