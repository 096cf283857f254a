import { isFloat } from '../../../runtime-js/index.ts';
import type { Node, Operation, TopLevelForm, Variable } from '../../nodes.ts';
import { forEachChild } from '../../traverse.ts';
import { isOnly, Kind, SINGLE_KINDS, type Type } from '../../types/lattice.ts';
import { lambdasOf } from '../analyze.ts';
import { CONVERSIONS, isDeferrable, isFloatOperation, leastMagnitude } from './operations.ts';

// A bound is on a value's magnitude. Infinity means that it may not be finite.

interface Format {
  readonly largest: number;
  /** Adding no more than this to a finite float cannot round up to infinity. */
  readonly negligible: number;
}

const SINGLE: Format = { largest: 2 ** 128 - 2 ** 104, negligible: 2 ** 101 };
const DOUBLE: Format = { largest: Number.MAX_VALUE, negligible: 2 ** 968 };

/** Allows for rounding, of the operands and of the result. */
const SLACK = 1.001;

function formatOf(type: Type): Format {
  return isOnly(type, SINGLE_KINDS) ? SINGLE : DOUBLE;
}

function boundOfType(type: Type): number {
  const bound = type.kinds === Kind.INTEGER ? Math.max(-type.low, type.high) : Infinity;
  return Math.min(bound, formatOf(type).largest);
}

function boundOfArithmetic(node: Operation, [a, b]: number[]): number {
  const { largest, negligible } = formatOf(node.type);
  const { name } = node.primitive;
  let exact = a + b;
  let isSafe = Math.min(a, b) <= negligible;
  if (name === '%multiply') {
    exact = a * b;
    isSafe = Math.min(a, b) <= 1;
  } else if (name === '%divide') {
    exact = a / leastMagnitude(node.args[1]);
    isSafe = exact <= a && leastMagnitude(node.args[1]) >= 1;
  }
  if (a === Infinity || b === Infinity) return Infinity;
  if (exact * SLACK <= largest) return exact * SLACK;
  return isSafe ? largest : Infinity;
}

/** Takes the test away from each operation whose operands are too small for it to overflow. */
export function dropImpossibleTraps(form: TopLevelForm): void {
  const bounds = new Map<Variable, number>();

  function boundOfOperation(node: Operation): number {
    const operands = node.args.map(walk);
    const { name } = node.primitive;
    if (name === 'abs' || name === '%negate') return operands[0];
    if (name === 'sqrt') return Math.sqrt(operands[0]) * SLACK;
    if (name === 'sin' || name === 'cos') return 1;
    if (CONVERSIONS.has(name)) {
      return Math.min(operands[0] * SLACK, boundOfType(node.type));
    }
    if (!isDeferrable(node as Node)) return boundOfType(node.type);
    const bound = boundOfArithmetic(node, operands);
    node.isTrapDeferred ||= bound < Infinity;
    return node.isTrapDeferred ? bound : boundOfType(node.type);
  }

  function walk(node: Node): number {
    if (node.kind === 'constant' && isFloat(node.value)) {
      return Math.abs(node.value.value) <= DOUBLE.largest ? Math.abs(node.value.value) : Infinity;
    }
    if (node.kind === 'read' && node.type.kinds !== Kind.INTEGER) {
      return bounds.get(node.variable) ?? boundOfType(node.type);
    }
    if (node.kind === 'let') {
      const bound = walk(node.value);
      if (!node.variable.isAssigned) bounds.set(node.variable, bound);
      return walk(node.body);
    }
    if (isFloatOperation(node)) return boundOfOperation(node);
    forEachChild(node, walk);
    return boundOfType((node as Node).type);
  }

  for (const lambda of lambdasOf(form)) walk(lambda.body);
}
