import {
  areDisjoint,
  FIXNUM,
  intersection,
  isWithin,
  type Type,
} from '../../../ir/types/lattice.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { atoms, operands } from '../operands.ts';
import { held } from '../representations.ts';
import { withBoxedFloatPath } from './boxed-floats.ts';
import type { Call } from './coder.ts';

/** An operation on fixnums, given operands that are fixnums of the types `ranges`. */
export interface FastPath {
  readonly code: js.Expression;
  /** What else must hold for `code` to be right. */
  readonly conditions?: js.Expression[];
  /** Bounds on the exact result, if it might not be a fixnum. */
  readonly range?: Type;
  /** Whether results beyond 32 bits are common enough to deserve a test in place. */
  readonly isOftenWide?: boolean;
}

/** `repeats` says whether the path uses an operand more than once. */
export interface FastPathBuilder {
  readonly build: (args: js.Expression[], ranges: Type[]) => FastPath;
  readonly repeats?: boolean;
  readonly slow?: (args: js.Expression[]) => js.Expression;
}

export function isFixnum(type: Type): boolean {
  return isWithin(type, FIXNUM);
}

export function atLeast(value: js.Expression, known: Type, limit: number): js.Expression[] {
  return known.low >= limit ? [] : [js.compareIntegers(value, '>=', js.literal(limit))];
}

/**
 * Tests that `code`, of the type `range`, is a fixnum, leaving it in the scratch variable. The test
 * for 32 bits comes first, because it costs nothing where the engine is computing in 32 bits.
 */
export function fixnumTests(
  code: js.Expression,
  range: Type,
  isOftenWide: boolean,
  context: Context,
): js.Expression[] {
  if (isFixnum(range)) return [];
  const result = () => context.scratch();
  const isNarrow = js.binary(
    js.binary(js.assignment(result(), code), '|', js.literal(0)),
    '===',
    result(),
  );
  const isWide = js.binary(js.math('abs', result()), '<=', js.literal(FIXNUM.high));
  return [isOftenWide ? js.or(isNarrow, isWide) : isNarrow];
}

/**
 * The fast path with whatever tests the types leave open, and the runtime's function for the rest.
 * The tests stand at each site because the engine gathers its type feedback there.
 */
export function withFixnumPath(
  node: Call,
  context: Context,
  builder: FastPathBuilder,
): js.Expression | undefined {
  const types = node.args.map((arg) => arg.type);
  if (types.some((type) => areDisjoint(type, FIXNUM))) return undefined;
  const ranges = types.map((type) => intersection(type, FIXNUM));
  const trial = builder.build(
    types.map(() => js.literal(0)),
    ranges,
  );
  const overflows = trial.range !== undefined && !isFixnum(trial.range);
  if (types.every(isFixnum) && !trial.conditions?.length && !overflows && !builder.repeats) {
    return builder.build(operands(node.args, context), ranges).code;
  }
  const args = atoms(node.args, context);
  const {
    code,
    conditions = [],
    range = FIXNUM,
    isOftenWide = false,
  } = builder.build(args, ranges);
  const unknown = args.filter(
    (arg, index) => !isFixnum(types[index]) && !isRepeat(arg, args.slice(0, index)),
  );
  const test = js.and(
    ...unknown.map((arg) => js.hasTypeof(arg, 'number')),
    ...conditions,
    ...fixnumTests(code, range, isOftenWide, context),
  );
  if (js.isLiteral(test, true)) return code;
  return js.conditional(
    test,
    overflows ? context.scratch() : code,
    builder.slow?.(args) ??
      withBoxedFloatPath(
        node,
        args.map((arg) => held('value', arg)),
        context,
      ),
  );
}

function isRepeat(arg: js.Expression, earlier: js.Expression[]): boolean {
  return (
    arg.type === 'Identifier' &&
    earlier.some((other) => other.type === 'Identifier' && other.name === arg.name)
  );
}
