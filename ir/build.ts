import { datum, type Optional, T, type Value } from '../runtime-js/core/index.ts';
import { DEFAULT_POLICY, type Policy } from '../runtime-js/index.ts';
import {
  type Detail,
  type Lambda,
  type Node,
  type NodeFields,
  type NodeKind,
  type NodeOf,
  Variable,
} from './nodes.ts';
import type { PrimitiveName } from './primitive-names.ts';
import { primitiveNamed } from './primitives.ts';
import type { Span } from './source.ts';
import { ANY_OR_MISSING, type Type } from './types/lattice.ts';
import { typeNamed, typeOfValue } from './types/specifiers.ts';
import { ONE_VALUE, UNKNOWN_VALUES } from './types/values.ts';

export function make<K extends NodeKind>(kind: K, fields: NodeFields[K], span?: Span): NodeOf<K> {
  return { kind, span, type: ANY_OR_MISSING, more: UNKNOWN_VALUES, ...fields };
}

export function constant(value: Optional): NodeOf<'constant'> {
  return { kind: 'constant', span: undefined, type: typeOfValue(value), more: ONE_VALUE, value };
}

export function opaqueConstant(value: Value): Node {
  return { ...constant(value), isOpaque: true };
}

/** Counts the read, so that a pass may use a variable of its own before the next analysis. */
export function read(variable: Variable): Node {
  variable.reads++;
  return make('read', { variable });
}

export function branch(test: Node, consequent: Node, alternative: Node): Node {
  return make('if', { test, consequent, alternative });
}

export function negation(test: Node): Node {
  return branch(test, constant(null), constant(T));
}

export function conjunction(tests: readonly Node[]): Node {
  if (tests.length === 0) return constant(T);
  return tests.reduceRight((rest, test) => branch(test, rest, constant(null)));
}

/** The tests must give T or NIL. */
export function disjunction(tests: readonly Node[]): Node {
  if (tests.length === 0) return constant(null);
  return tests.reduceRight((rest, test) => branch(test, constant(T), rest));
}

/** It takes the types of its last form, so passes may use it after inference. */
export function sequence(forms: Node[]): Node {
  if (forms.length <= 1) return forms[0] ?? constant(null);
  const { type, more } = forms[forms.length - 1];
  return { kind: 'sequence', span: undefined, type, more, forms };
}

export function bindVariable(variable: Variable, value: Node, body: Node): Node {
  return make('let', { variable, value, body });
}

/** Evaluates `args` in order, and gives `body` a way to read each any number of times. */
export function withTemporaries(
  args: readonly Node[],
  body: (...readers: (() => Node)[]) => Node,
): Node {
  const variables = args.map((arg) =>
    arg.kind === 'constant' ? undefined : new Variable('value'),
  );
  const readers = variables.map((variable, index) => () => {
    return variable === undefined ? { ...args[index] } : read(variable);
  });
  return variables.reduceRight<Node>(
    (inner, variable, index) => (variable ? bindVariable(variable, args[index], inner) : inner),
    body(...readers),
  );
}

/** A call whose arguments already match the implementation's parameters. */
export function operation(
  name: PrimitiveName,
  args: Node[],
  policy: Policy = DEFAULT_POLICY,
  detail?: Detail,
): Node {
  return make('primitive', { primitive: primitiveNamed(name), args, policy, detail });
}

/** `type` must be exact. */
export function typeTest(value: Node, type: Type): Node {
  return operation('%type-test', [value], DEFAULT_POLICY, { type });
}

/** Checks an argument against a built-in type that the lattice holds exactly. */
export function expect(value: Node, notation: string, policy: Policy): Node {
  const fields = { value, expected: typeNamed(notation), specifier: datum(notation) };
  return make('check', { ...fields, isTrusted: policy.safety === 0 });
}

export function primaryValue(value: Node): Node {
  return make('values', { args: [value] });
}

export function simpleLambda(name: Value, required: Variable[], body: Node): Lambda {
  return {
    name,
    span: body.span,
    required,
    optional: [],
    rest: undefined,
    keys: undefined,
    allowsOtherKeys: false,
    body,
  };
}

export function isConstant(node: Node, value: Optional): boolean {
  return node.kind === 'constant' && node.value === value;
}
