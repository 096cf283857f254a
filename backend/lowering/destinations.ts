import type { Variable } from '../../ir/nodes.ts';
import type { Context } from './context.ts';
import * as js from './estree.ts';
import {
  coerce,
  held,
  type Operand,
  type Representation,
  representationOf,
} from './representations.ts';

/** `values` means the primary value as itself, with the values register set. */
export type Convention = Representation | 'values';

/** Where a form's result goes. The variables are always new, so no other code can see them early. */
export type Destination =
  | { readonly kind: 'effect' }
  | { readonly kind: 'return'; readonly convention: Convention }
  | { readonly kind: 'assign'; readonly convention: Convention; readonly name: string }
  | { readonly kind: 'variables'; readonly variables: readonly Variable[] };

export const EFFECT: Destination = { kind: 'effect' };

export function takesAllValues(destination: Destination): boolean {
  return (
    destination.kind === 'variables' ||
    (destination.kind !== 'effect' && destination.convention === 'values')
  );
}

/** The representation in which the primary value is wanted, if it is. */
export function wantedBy(destination: Destination): Representation | undefined {
  if (destination.kind === 'effect') return undefined;
  if (destination.kind === 'variables') return representationOf(destination.variables[0].type);
  return destination.convention === 'values' ? 'value' : destination.convention;
}

function hasEffects(code: js.Expression): boolean {
  if (code.type === 'MemberExpression')
    return code.computed || hasEffects(code.object as js.Expression);
  return (
    code.type !== 'Identifier' && code.type !== 'Literal' && code.type !== 'FunctionExpression'
  );
}

export function discard(code: js.Expression, context: Context): void {
  if (hasEffects(code)) context.emit(js.effect(code));
}

function hand(destination: Destination, code: js.Expression, context: Context): void {
  if (destination.kind === 'return') context.emit(js.returnStatement(code));
  else if (destination.kind === 'assign') context.emit(js.assign(js.id(destination.name), code));
  else discard(code, context);
}

/** Assigns the first variables their operands and the rest NIL. */
export function fillVariables(
  variables: readonly Variable[],
  operands: readonly Operand[],
  context: Context,
): void {
  for (const [index, variable] of variables.entries()) {
    const operand = operands[index] ?? held('value', js.literal(null));
    const code = coerce(operand, representationOf(variable.type), context);
    context.emit(js.assign(js.id(context.nameOf(variable)), code));
  }
  for (const extra of operands.slice(variables.length)) discard(extra.code, context);
}

export function deliverOne(destination: Destination, operand: Operand, context: Context): void {
  if (destination.kind === 'variables') {
    fillVariables(destination.variables, [operand], context);
    return;
  }
  const code = coerce(operand, wantedBy(destination) ?? operand.representation, context);
  hand(destination, takesAllValues(destination) ? context.call('oneValue', code) : code, context);
}

/** `primary` sets the values register, or comes straight after what did. */
export function deliverAll(
  destination: Destination,
  primary: js.Expression,
  count: number | undefined,
  context: Context,
): void {
  if (!takesAllValues(destination)) {
    deliverOne(destination, held('value', primary), context);
  } else if (destination.kind === 'variables') {
    const operands = destination.variables.map((_, index) =>
      held('value', index === 0 ? primary : extraValue(index, count, context)),
    );
    fillVariables(destination.variables, operands, context);
  } else {
    hand(destination, primary, context);
  }
}

export function extraValue(
  index: number,
  count: number | undefined,
  context: Context,
): js.Expression {
  const isThere =
    count === undefined
      ? js.binary(context.valuesRegister('count'), '>', js.literal(index))
      : js.literal(count > index);
  return js.conditional(
    isThere,
    js.element(context.valuesRegister('extra'), js.literal(index)),
    js.literal(null),
  );
}

/** Gives `lower` a destination that it can go on from, and finishes the delivery afterwards. */
export function beforeReturning(
  destination: Destination,
  context: Context,
  lower: (inner: Destination) => void,
): void {
  if (destination.kind !== 'return') {
    lower(destination);
    return;
  }
  const name = context.names.fresh('result');
  context.emit(js.declare('let', name));
  lower({ kind: 'assign', convention: destination.convention, name });
  context.emit(js.returnStatement(js.id(name)));
}
