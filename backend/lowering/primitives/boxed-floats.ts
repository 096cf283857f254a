import type { ByPrimitive } from '../../../ir/primitive-names.ts';
import { DOUBLE, DOUBLE_KINDS, SINGLE_KINDS, type Type } from '../../../ir/types/lattice.ts';
import { callRuntime } from '../calls.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { atoms } from '../operands.ts';
import { coerce, held, type Operand, representationOf } from '../representations.ts';
import type { Call, OpenCoder } from './coder.ts';
import { isFixnum } from './fixnums.ts';
import { type Format, finitenessTest, formatOf, rounded } from './floats.ts';

// Where an operand's type is unknown but floats are about, the float case is written out at the
// site. The engine then removes the boxes that pass between neighbouring operations.

type Builder = (...raw: js.Expression[]) => js.Expression;

const infix =
  (operator: Parameters<typeof js.binary>[1]): Builder =>
  (left, right) =>
    js.binary(left, operator, right);

const OPERATIONS: ByPrimitive<Builder> = {
  '%add': infix('+'),
  '%subtract': infix('-'),
  '%multiply': infix('*'),
  '%divide': infix('/'),
  '%negate': (value) => js.unary('-', value),
  abs: (value) => js.math('abs', value),
  sqrt: (value) => js.math('sqrt', value),
  '%=': infix('==='),
  '%<': infix('<'),
  '%<=': infix('<='),
  '%>': infix('>'),
  '%>=': infix('>='),
};

const CLASS_NAMES = { single: 'SingleFloat', double: 'DoubleFloat' } as const;

function admits(type: Type, format: Format): boolean {
  return (type.kinds & (format === 'double' ? DOUBLE_KINDS : SINGLE_KINDS)) !== 0;
}

/** The format of a known operand, or else the widest that the unit has constants of. */
function likelyFormat({ args }: Call, context: Context): Format | undefined {
  const known = args.map(formatOf);
  const candidates = known.some(Boolean) ? known : [...context.module.floatFormats];
  const format = (['double', 'single'] as const).find((each) => candidates.includes(each));
  const fits = (type: Type) => format && (admits(type, format) || isFixnum(type));
  return args.every(({ type }) => fits(type)) && !args.every(({ type }) => isFixnum(type))
    ? format
    : undefined;
}

/** The runtime's function, behind the case in which the operands are floats of the likely format. */
export function withBoxedFloatPath(
  node: Call,
  args: readonly Operand[],
  context: Context,
): js.Expression {
  const general = callRuntime(
    node,
    args.map((arg) => coerce(arg, 'value', context)),
    context,
  );
  const build = OPERATIONS[node.primitive.name];
  const format = likelyFormat(node, context);
  if (build === undefined || format === undefined) return general;
  const isComparison = node.primitive.signature.returns === 'boolean';
  const floatClass = () => context.use(CLASS_NAMES[format]);
  const hasKnownFloat = args.some((arg) => arg.representation === format);
  const tests: js.Expression[] = [];
  const raw = args.map(({ code, representation }, index) => {
    if (representation === format) return code;
    const converted = isComparison ? code : rounded(code, format);
    if (isFixnum(node.args[index].type)) return converted;
    const isFloat = js.binary(code, 'instanceof', floatClass());
    const isNumber = js.hasTypeof(code, 'number');
    tests.push(hasKnownFloat ? js.or(isFloat, isNumber) : isFloat);
    const value = js.member(code, 'value');
    return hasKnownFloat ? js.conditional(isNumber, converted, value) : value;
  });
  if (isComparison) return js.conditional(js.and(...tests), build(...raw), general);
  // Whatever traps, or has a complex result, is left to the runtime.
  const succeeds = finitenessTest(rounded(build(...raw), format), DOUBLE, context);
  return js.conditional(
    js.and(...tests, succeeds),
    js.construct(floatClass(), [context.scratch()]),
    general,
  );
}

export const onBoxedFloats: OpenCoder = (node, context) => {
  if (likelyFormat(node, context) === undefined) return undefined;
  const wanted = node.args.map((arg) => representationOf(arg.type));
  const args = atoms(node.args, context, wanted).map((code, index) => held(wanted[index], code));
  const isComparison = node.primitive.signature.returns === 'boolean';
  return held(isComparison ? 'boolean' : 'value', withBoxedFloatPath(node, args, context));
};
