import { isRemovable } from '../../ir/effects.ts';
import type { NodeOf, SpecialCell } from '../../ir/nodes.ts';
import { runtimeNameOf } from '../../ir/runtime-names.ts';
import type { LispSymbol } from '../../runtime-js/index.ts';
import type { Context } from './context.ts';
import type { Destination } from './destinations.ts';
import * as js from './estree.ts';
import { lowerAs } from './expressions.ts';
import { camelCase } from './names.ts';
import { toAtom } from './operands.ts';
import { held, type Operand, type Representation, representationOf } from './representations.ts';
import { lowerTo } from './statements.ts';

// A special variable's value is in its symbol, unless it has a cell of its own.

interface Special {
  readonly symbol: LispSymbol;
  readonly cell?: SpecialCell;
}

function storageOf({ cell }: Special): Representation {
  return cell ? representationOf(cell.type) : 'value';
}

/** Each cell's field has a name of its own, so that the engine learns what that one field holds. */
function placeOf({ symbol, cell }: Special, context: Context): ReturnType<typeof js.member> {
  if (cell === undefined) return js.member(context.data(symbol), 'value');
  const field = `$${camelCase(symbol.name)}`;
  const holder = context.module.hoist(cell, `${camelCase(symbol.name)}Cell`, context, () =>
    js.objectWith(field, cell.isAlwaysBound ? js.literal(0) : js.id('undefined')),
  );
  return js.member(holder, field);
}

export function lowerSpecialRead(node: NodeOf<'readSpecial'>, context: Context): Operand {
  const { symbol, cell } = node;
  const value = placeOf(node, context);
  // Built-in variables are never unbound in a conforming program.
  const isBuiltIn = runtimeNameOf(symbol) !== undefined && symbol.value !== undefined;
  if (isBuiltIn || cell?.isAlwaysBound) return held(storageOf(node), value);
  const isBound = js.binary(js.assignment(context.scratch(), value), '!==', js.id('undefined'));
  const failure = context.call('unboundVariable', context.data(symbol));
  return held(storageOf(node), js.conditional(isBound, context.scratch(), failure));
}

/** For an assignment whose value is not wanted. */
export function emitSpecialAssignment(node: NodeOf<'assignSpecial'>, context: Context): void {
  const value = lowerAs(node.value, storageOf(node), context);
  context.emit(js.assign(placeOf(node, context), value));
}

export function lowerSpecialAssignment(node: NodeOf<'assignSpecial'>, context: Context): Operand {
  const storage = storageOf(node);
  const value = toAtom(lowerAs(node.value, storage, context), context);
  context.emit(js.assign(placeOf(node, context), value));
  return held(storage, value);
}

/** Bindings that follow one another share a `finally`, if nothing can go wrong between them. */
export function lowerCellBinding(
  first: NodeOf<'bindSpecial'>,
  destination: Destination,
  context: Context,
): void {
  const restorations: js.Statement[] = [];
  let node = first;
  for (;;) {
    const value = toAtom(lowerAs(node.value, storageOf(node), context), context);
    const hidden = context.temporary(placeOf(node, context), 'hidden');
    context.emit(js.assign(placeOf(node, context), value));
    restorations.unshift(js.assign(placeOf(node, context), hidden));
    const { body } = node;
    if (body.kind !== 'bindSpecial' || !body.cell || !isRemovable(body.value)) break;
    node = body;
  }
  const body = context.nested(() => lowerTo(node.body, destination, context));
  context.emit(js.tryFinally(body, restorations));
}
