import type { NodeOf } from '../../ir/nodes.ts';
import type { Type } from '../../ir/types/lattice.ts';
import {
  Cons,
  cl,
  clPackage,
  elementsOf,
  isProperList,
  LispSymbol,
  type Value,
} from '../../runtime-js/index.ts';
import type { Context } from './context.ts';
import { type Destination, deliverAll } from './destinations.ts';
import * as js from './estree.ts';
import { lowerAs, lowerExpression } from './expressions.ts';
import { toAtom } from './operands.ts';
import {
  coerce,
  held,
  type Operand,
  type Representation,
  representationOf,
} from './representations.ts';
import { lowerAllValues, lowerTo, preservingValues } from './statements.ts';
import { typeTestCode } from './type-tests.ts';

/** The specifier as notation, which costs nothing until the check fails, if it can be. */
function asNotation(specifier: Value): string | undefined {
  if (specifier === null || typeof specifier === 'number') return `${specifier ?? 'nil'}`;
  if (specifier instanceof LispSymbol)
    return specifier.home === clPackage ? specifier.name.toLowerCase() : undefined;
  if (!(specifier instanceof Cons && isProperList(specifier))) return undefined;
  const items = elementsOf(specifier).map(asNotation);
  return items.includes(undefined) ? undefined : `(${items.join(' ')})`;
}

/** A handler may give the specifier to `typep`, which calls its predicates by name. */
function mentionPredicates(specifier: Value, context: Context): void {
  if (!(specifier instanceof Cons && isProperList(specifier))) return;
  const [head, ...parts] = elementsOf(specifier);
  if (head === cl('MEMBER') || head === cl('EQL')) return;
  for (const part of parts) {
    if (head === cl('SATISFIES') && part instanceof LispSymbol) context.mentions.add(part);
    else mentionPredicates(part, context);
  }
}

function signalUnless(
  test: js.Expression,
  value: js.Expression,
  specifier: Value,
  context: Context,
): void {
  if (js.isLiteral(test, true)) return;
  mentionPredicates(specifier, context);
  const notation = asNotation(specifier);
  const expected = notation === undefined ? context.opaque(specifier) : js.literal(notation);
  const failure = js.effect(context.call('typeError', value, expected));
  context.emit(js.isLiteral(test, false) ? failure : js.ifStatement(js.not(test), [failure]));
}

/** Checks an atom against an exact type. */
export function emitCheck(
  operand: Operand,
  known: Type,
  expected: Type,
  specifier: Value,
  context: Context,
): void {
  const value = coerce(operand, 'value', context);
  signalUnless(typeTestCode(value, known, expected, context, true), value, specifier, context);
}

function emitAssertion(node: NodeOf<'check'>, operand: Operand, context: Context): void {
  const { exact, value, expected, specifier } = node;
  if (exact === undefined) {
    emitCheck(operand, value.type, expected, specifier, context);
    return;
  }
  const initial = coerce(operand, representationOf(exact.variable.type), context);
  context.emit(js.declare('const', context.nameOf(exact.variable), initial));
  signalUnless(
    lowerAs(exact.test, 'boolean', context),
    coerce(operand, 'value', context),
    specifier,
    context,
  );
}

export function lowerCheck(
  node: NodeOf<'check'>,
  context: Context,
  wanted: Representation,
): Operand {
  if (node.isTrusted) return lowerExpression(node.value, context, wanted);
  // The value's own representation, since `wanted` may presume what is being checked.
  const { code, representation } = lowerExpression(node.value, context);
  const operand = held(representation, toAtom(code, context));
  emitAssertion(node, operand, context);
  return operand;
}

export function lowerCheckOfValues(
  node: NodeOf<'check'>,
  destination: Destination,
  context: Context,
): void {
  if (node.isTrusted) {
    lowerTo(node.value, destination, context);
    return;
  }
  const primary = lowerAllValues(node.value, context);
  const assert = () => emitAssertion(node, held('value', primary), context);
  if (node.exact === undefined) assert();
  else preservingValues(context, assert);
  deliverAll(destination, primary, node.more.count, context);
}
