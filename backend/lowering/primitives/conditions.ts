import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { canLeaveWithoutThrowing, emitExit, emitExitIf } from '../landings.ts';
import { atoms, operands } from '../operands.ts';
import { held } from '../representations.ts';
import type { OpenCoder, OpenCoders } from './coder.ts';

function signalling(
  conditionOf: (args: js.Expression[], context: Context) => js.Expression,
): OpenCoder {
  return ({ args }, context) => {
    if (!canLeaveWithoutThrowing(context)) return undefined;
    emitExit(context.call('exitForError', conditionOf(operands(args, context), context)), context);
    return held('value', js.literal(null));
  };
}

export function conditionCoders(): OpenCoders {
  return {
    error: signalling((args, context) => context.call('errorCondition', ...args)),
    '%signal-error': signalling(([condition]) => condition),
    '%finish-exit': ({ args }, context) => {
      const [outcome] = atoms(args, context);
      emitExitIf(js.binary(outcome, 'instanceof', context.use('ExitPoint')), outcome, context);
      return held('value', outcome);
    },
  };
}
