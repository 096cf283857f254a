import { isQuiet } from '../../ir/effects.ts';
import type { Node } from '../../ir/nodes.ts';
import { isOnly, Kind } from '../../ir/types/lattice.ts';
import type { Context } from './context.ts';
import type * as js from './estree.ts';
import { lowerAs } from './expressions.ts';
import type { Representation } from './representations.ts';

/** Whether the expression costs nothing to repeat, and only an emitted assignment can change it. */
function isAtom(code: js.Expression, context: Context): boolean {
  if (code.type === 'UnaryExpression')
    return code.operator === '-' && code.argument.type === 'Literal';
  return (
    code.type === 'Literal' || (code.type === 'Identifier' && !context.volatile.has(code.name))
  );
}

export function toAtom(code: js.Expression, context: Context): js.Expression {
  return isAtom(code, context) ? code : context.temporary(code);
}

/**
 * Lowers operands from left to right. Where one needs statements, those before it are saved in
 * temporaries first. With `asAtoms`, each result may be used any number of times, in any order.
 */
export function inOrder(
  lowerers: readonly (() => js.Expression)[],
  context: Context,
  asAtoms = false,
): js.Expression[] {
  if (lowerers.length === 1 && !asAtoms) return [lowerers[0]()];
  let lastWithStatements = -1;
  const parts = lowerers.map((lower, index) => {
    // Nothing comes before the first, and copying its statements would make a deep chain quadratic.
    const [statements, code] = index === 0 ? [[], lower()] : context.capture(lower);
    if (statements.length > 0) lastWithStatements = index;
    return { statements, code, assignments: context.assignments };
  });
  return parts.map(({ statements, code, assignments }, index) => {
    context.emitAll(statements);
    const mayChange =
      code.type === 'Identifier' &&
      context.mutable.has(code.name) &&
      assignments !== context.assignments;
    if (mayChange) return context.temporary(code);
    const mustWait = index < lastWithStatements && code.type !== 'FunctionExpression';
    return asAtoms || mustWait ? toAtom(code, context) : code;
  });
}

/**
 * The two operands of an operation on integers, each lowered by `lower`, which checks it. Where that
 * has to wait for the second operand, the first is lowered as a value and given to `check`.
 */
export function integerOperands(
  [left, right]: readonly Node[],
  lower: (node: Node) => js.Expression,
  check: (value: js.Expression) => js.Expression,
  context: Context,
): js.Expression[] {
  if (isOnly(left.type, Kind.INTEGER) || isQuiet(right)) {
    return inOrder([() => lower(left), () => lower(right)], context);
  }
  const [value, second] = inOrder(
    [() => lowerAs(left, 'value', context), () => lower(right)],
    context,
    true,
  );
  return [check(value), second];
}

type Wanted = Representation | readonly Representation[];

function lowerers(nodes: readonly Node[], wanted: Wanted, context: Context) {
  return nodes.map(
    (node, index) => () =>
      lowerAs(node, typeof wanted === 'string' ? wanted : wanted[index], context),
  );
}

export function operands(
  nodes: readonly Node[],
  context: Context,
  wanted: Wanted = 'value',
): js.Expression[] {
  return inOrder(lowerers(nodes, wanted, context), context);
}

export function atoms(
  nodes: readonly Node[],
  context: Context,
  wanted: Wanted = 'value',
): js.Expression[] {
  return inOrder(lowerers(nodes, wanted, context), context, true);
}
