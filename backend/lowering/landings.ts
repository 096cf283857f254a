import type { Context, Frame } from './context.ts';
import { type Destination, deliverAll } from './destinations.ts';
import * as js from './estree.ts';

// How a non-local exit travels. It is thrown only where no quicker way is known: it jumps to a
// landing in the same function, and a function that `returnsExits` returns undefined with the exit
// point in the values register.

type LandingFrame = Frame & { kind: 'landing' };

function innermostLanding(context: Context): LandingFrame | undefined {
  return context.frames.findLast((frame) => frame.kind === 'landing');
}

export function canLeaveWithoutThrowing(context: Context): boolean {
  return context.returnsExits || innermostLanding(context) !== undefined;
}

/** Sends on its way an exit point that has been loaded with its values. */
export function emitExit(exit: js.Expression, context: Context): void {
  const frame = innermostLanding(context);
  if (frame !== undefined) {
    frame.jump ??= { variable: context.names.fresh('exit'), label: context.names.fresh('left') };
    context.emit(js.assign(js.id(frame.jump.variable), exit));
    context.emit(js.jump('BreakStatement', frame.jump.label));
  } else if (context.returnsExits) {
    context.emit(js.returnStatement(context.call('returnExit', exit)));
  } else {
    context.emit(js.throwStatement(exit));
  }
}

export function emitExitIf(test: js.Expression, exit: js.Expression, context: Context): void {
  context.emit(
    js.ifStatement(
      test,
      context.nested(() => emitExit(exit, context)),
    ),
  );
}

/** The result of a call to a function that `returnsExits`, once an exit has been passed on. */
export function unlessExited(call: js.Expression, context: Context): js.Expression {
  const result = context.temporary(call);
  const hasExited = js.binary(result, '===', js.id('undefined'));
  if (context.returnsExits && innermostLanding(context) === undefined) {
    context.emit(js.ifStatement(hasExited, [js.returnStatement(result)]));
  } else {
    emitExitIf(hasExited, context.call('returnedExit'), context);
  }
  return result;
}

/** Runs `lower` so that the values of an exit to the point called `exit` go to the destination. */
export function emitLanding(
  exit: string,
  destination: Destination,
  context: Context,
  lower: () => void,
): void {
  const frame: LandingFrame = { kind: 'landing' };
  const body = context.within(frame, lower);
  const { jump } = frame;
  const arrived = js.id(jump?.variable ?? 'thrown');
  const receipt = context.nested(() => {
    emitExitIf(context.call('passesBy', arrived, js.id(exit)), arrived, context);
    deliverAll(destination, context.call('land', arrived, js.id(exit)), undefined, context);
  });
  if (jump === undefined) {
    context.emit(js.tryCatch(body, 'thrown', receipt));
    return;
  }
  const finished = context.names.fresh('finished');
  if (!js.endsAbruptly(body)) body.push(js.jump('BreakStatement', finished));
  const attempt = js.tryCatch(body, 'thrown', [js.assign(arrived, js.id('thrown'))]);
  const statements = [js.declare('let', arrived), js.labeled(jump.label, attempt), ...receipt];
  context.emit(js.labeled(finished, js.block(statements)));
}
