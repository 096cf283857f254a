import type { ElementKind, Real, Value } from '../core/index.ts';

export interface RangeBound {
  readonly limit: Real;
  readonly isExclusive: boolean;
}

export interface RangeNode {
  readonly kind: 'range';
  readonly format: 'integer' | 'rational' | 'single' | 'double';
  readonly low?: RangeBound;
  readonly high?: RangeBound;
}

export interface ArrayNode {
  readonly kind: 'array';
  readonly isSimple: boolean;
  /** Undefined stands for `*`, here and in `dimensions`. */
  readonly element?: ElementKind;
  readonly dimensions?: readonly (number | undefined)[];
}

export interface ClassNode {
  readonly kind: 'class';
  readonly family: 'structure' | 'condition' | 'built-in' | 'standard';
  /** The name. For a standard class, the class itself unless the language defines it. */
  readonly key: Value;
}

/** A type whose members cannot be known by reasoning. */
export interface OpaqueNode {
  readonly kind: 'satisfies' | 'unknown';
  /** The predicate's name, or the specifier. */
  readonly key: Value;
}

/** A parsed type specifier. */
export type TypeNode =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly TypeNode[] }
  | { readonly kind: 'not' | 'complex'; readonly part: TypeNode }
  | { readonly kind: 'member'; readonly objects: readonly Value[] }
  | { readonly kind: 'cons'; readonly car: TypeNode; readonly cdr: TypeNode }
  | { readonly kind: 'characters'; readonly codes: 'standard' | 'base' | 'all' }
  | { readonly kind: 'symbol' | 'keyword' }
  | RangeNode
  | ArrayNode
  | ClassNode
  | OpaqueNode;

export function classNode(family: ClassNode['family'], key: Value): ClassNode {
  return { kind: 'class', family, key };
}
