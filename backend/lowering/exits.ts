import type { Node, NodeOf } from '../../ir/nodes.ts';
import type { Context, Frame } from './context.ts';
import { beforeReturning, type Destination, EFFECT } from './destinations.ts';
import * as js from './estree.ts';
import { lowerAs } from './expressions.ts';
import { emitExit, emitLanding } from './landings.ts';
import { inOrder, operands, toAtom } from './operands.ts';
import { lowerAllValues, lowerTo, preservingValues } from './statements.ts';

// Forms that change the dynamic state, and the jumps that leave them. A jump within a function
// undoes the bindings that it crosses itself; a throw leaves that to whatever catches it.

function unbinding(mark: js.Expression, context: Context): js.Statement {
  return js.effect(context.call('unbindTo', mark));
}

/** Emits `lower`'s statements, then unbinds to `mark`: on the normal way out, by `undo` if given. */
function withDynamicState(
  mark: () => js.Expression,
  context: Context,
  lower: () => void,
  undo?: () => js.Statement[],
): void {
  const frame: Frame = { kind: 'dynamic', mark, needsFinally: false };
  const body = context.within(frame, lower);
  if (frame.needsFinally) context.emit(js.tryFinally(body, [unbinding(mark(), context)]));
  else
    context.emitAll(
      js.endsAbruptly(body) ? body : [...body, ...(undo?.() ?? [unbinding(mark(), context)])],
    );
}

/** The mark to unbind to before jumping to the frame at `index`, if there is one. */
function markCrossed(index: number, context: Context): js.Expression | undefined {
  let mark: js.Expression | undefined;
  let hasPassedCleanup = false;
  for (const frame of context.frames.slice(index + 1).reverse()) {
    if (frame.kind === 'cleanup') hasPassedCleanup = true;
    if (frame.kind !== 'dynamic') continue;
    // A binding outside a cleanup must last until that has run.
    if (hasPassedCleanup) frame.needsFinally = true;
    else mark = frame.mark();
  }
  return mark;
}

export function lowerBinding(
  node: NodeOf<'bindSpecial'> | NodeOf<'progv'>,
  destination: Destination,
  context: Context,
): void {
  const chain: NodeOf<'bindSpecial'>[] = [];
  let body: Node = node;
  for (; body.kind === 'bindSpecial' && !body.cell; body = body.body) chain.push(body);
  const undo: js.Statement[] = [];
  const bindOne = ({ symbol, value }: NodeOf<'bindSpecial'>): js.Expression => {
    const code = lowerAs(value, 'value', context);
    // What a coroutine's binding hides can change while it is suspended.
    if (context.isInCoroutine) return context.call('bind', context.data(symbol), code);
    const bound = toAtom(code, context);
    const place = () => js.member(context.data(symbol), 'value');
    undo.unshift(js.assign(place(), context.temporary(place(), 'hidden')));
    return context.call('bind', context.data(symbol), bound);
  };
  const isProgv = node.kind === 'progv';
  const first = isProgv
    ? context.call('bindAll', ...operands([node.symbols, node.values], context))
    : bindOne(node);
  const mark = context.temporary(first, 'mark');
  // The values come back from local variables, which is quicker than from the stack.
  const quickUndo = () => [
    ...undo,
    js.assign(js.member(context.use('bindings'), 'depth'), { ...mark }),
  ];
  const lowerBody = (inner: Destination) => () => {
    for (const binding of chain.slice(1)) context.emit(js.effect(bindOne(binding)));
    lowerTo(isProgv ? node.body : body, inner, context);
  };
  beforeReturning(destination, context, (inner) =>
    withDynamicState(
      () => ({ ...mark }),
      context,
      lowerBody(inner),
      isProgv || context.isInCoroutine ? undefined : quickUndo,
    ),
  );
}

export function lowerUnwindProtect(
  node: NodeOf<'unwindProtect'>,
  destination: Destination,
  context: Context,
): void {
  const mark = context.temporary(js.member(context.use('bindings'), 'depth'), 'mark');
  // A count left by earlier code would have the cleanup save values that nothing wants.
  context.emit(js.assign(context.valuesRegister('count'), js.literal(1)));
  const body = context.within({ kind: 'cleanup' }, () => lowerTo(node.body, destination, context));
  const cleanup = context.nested(() => {
    context.emit(unbinding(mark, context));
    preservingValues(context, () => lowerTo(node.cleanup, EFFECT, context));
  });
  context.emit(js.tryFinally(body, cleanup));
}

/** Makes an exit point called `name`, and runs `lower` during its extent. */
export function withExitPoint(
  name: string,
  tag: js.Expression[],
  context: Context,
  lower: () => void,
): void {
  context.emit(js.declare('const', name, context.call('establishExit', ...tag)));
  withDynamicState(() => js.member(js.id(name), 'mark'), context, lower);
}

export function lowerBlock(
  node: NodeOf<'block'>,
  destination: Destination,
  context: Context,
): void {
  const { block } = node;
  const lowerBody = (inner: Destination): js.Statement[] => {
    const frame: Frame = { kind: 'block', block, destination: inner };
    const body = context.within(frame, () => lowerTo(node.body, inner, context));
    return frame.label === undefined ? body : [js.labeled(frame.label, js.block(body))];
  };
  if (!block.isNonLocal) {
    context.emitAll(lowerBody(destination));
    return;
  }
  const exit = context.nameOf(block);
  beforeReturning(destination, context, (inner) =>
    withExitPoint(exit, [], context, () =>
      emitLanding(exit, inner, context, () => context.emitAll(lowerBody(inner))),
    ),
  );
}

export function lowerCatch(
  node: NodeOf<'catch'>,
  destination: Destination,
  context: Context,
): void {
  const exit = context.names.fresh('catcher');
  const tag = lowerAs(node.tag, 'value', context);
  beforeReturning(destination, context, (inner) =>
    withExitPoint(exit, [tag], context, () =>
      emitLanding(exit, inner, context, () => lowerTo(node.body, inner, context)),
    ),
  );
}

export function lowerThrow(node: NodeOf<'throw'>, context: Context): void {
  const args = inOrder(
    [() => lowerAs(node.tag, 'value', context), () => lowerAllValues(node.value, context)],
    context,
  );
  emitExit(context.call('exitToTag', ...args), context);
}

export function lowerReturn({ block, value }: NodeOf<'return'>, context: Context): void {
  const index = context.frames.findLastIndex(
    (frame) => frame.kind === 'block' && frame.block === block,
  );
  const frame = context.frames[index];
  if (frame?.kind !== 'block') {
    const primary = lowerAllValues(value, context);
    emitExit(context.call('exitTo', js.id(context.nameOf(block)), primary), context);
    return;
  }
  const mark = markCrossed(index, context);
  const statements = context.nested(() => {
    if (mark === undefined) {
      lowerTo(value, frame.destination, context);
      return;
    }
    beforeReturning(frame.destination, context, (inner) => {
      lowerTo(value, inner, context);
      context.emit(unbinding(mark, context));
    });
  });
  context.emitAll(statements);
  if (frame.destination.kind === 'return' || js.endsAbruptly(statements)) return;
  frame.label ??= context.nameOf(block);
  context.emit(js.jump('BreakStatement', frame.label));
}

export function lowerGo({ tag }: NodeOf<'go'>, context: Context): void {
  const index = context.frames.findLastIndex(
    (frame) => frame.kind === 'tags' && frame.tags.has(tag),
  );
  const frame = context.frames[index];
  if (frame?.kind !== 'tags') {
    const { exit, state } = context.remoteTags.get(tag) as { exit: string; state: number };
    emitExit(context.call('exitTo', js.id(exit), js.literal(state)), context);
    return;
  }
  const mark = markCrossed(index, context);
  if (mark !== undefined) context.emit(unbinding(mark, context));
  frame.tags.get(tag)?.();
}
