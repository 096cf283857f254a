import type { BinaryOperator } from 'estree';
import {
  absoluteType,
  differenceType,
  productType,
  sumType,
} from '../../../ir/inference/arithmetic.ts';
import type { ByPrimitive } from '../../../ir/primitive-names.ts';
import type { RuntimeName } from '../../../ir/runtime-names.ts';
import {
  FLOAT_KINDS,
  INT32,
  INTEGER,
  integerRange,
  isOnly,
  isWithin,
  Kind,
  type Type,
} from '../../../ir/types/lattice.ts';
import { callRuntime } from '../calls.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { lowerAs } from '../expressions.ts';
import { atoms, inOrder } from '../operands.ts';
import { coerce, held, type Operand, type Representation } from '../representations.ts';
import { typeTestCode } from '../type-tests.ts';
import { onBoxedFloats } from './boxed-floats.ts';
import type { Call, OpenCoder, OpenCoders } from './coder.ts';
import { atLeast, type FastPathBuilder, fixnumTests, isFixnum, withFixnumPath } from './fixnums.ts';
import {
  allFinite,
  exactRaw,
  type Format,
  formatOf,
  lateTrap,
  lowerFloatOperation,
  mathFunction,
  rawFloat,
} from './floats.ts';
import { modulusOfProduct } from './wide-integers.ts';

const ZERO = integerRange(0, 0);
const NATURAL_INT32 = integerRange(0, INT32.high);

function onFixnums(builder: FastPathBuilder, result: Representation = 'value'): OpenCoder {
  return (node, context) => {
    const code = withFixnumPath(node, context, builder);
    return code && held(result, code);
  };
}

function either(...coders: OpenCoder[]): OpenCoder {
  return (node, context) =>
    coders.reduce<Operand | undefined>((done, coder) => done ?? coder(node, context), undefined);
}

function onFloats(lower: (node: Call, format: Format, context: Context) => Operand): OpenCoder {
  return (node, context) => {
    const format = formatOf(node);
    return format && lower(node, format, context);
  };
}

/** Turns -0 into 0. */
const normalized = (code: js.Expression) => js.binary(code, '+', js.literal(0));

function arithmetic(operator: BinaryOperator, rangeOf: (a: Type, b: Type) => Type): OpenCoder {
  const givesMinusZero = (a: Type, b: Type) => a.low < 0 && b.low <= 0 && b.high >= 0;
  const build: FastPathBuilder['build'] = ([left, right], [a, b]) => {
    const code = js.binary(left, operator, right);
    const isSigned = operator === '*' && (givesMinusZero(a, b) || givesMinusZero(b, a));
    return {
      code: isSigned ? normalized(code) : code,
      range: rangeOf(a, b),
      isOftenWide: operator === '*',
    };
  };
  return either(lowerFloatOperation(operator), onFixnums({ build }), onBoxedFloats);
}

function comparison(operator: BinaryOperator): OpenCoder {
  // JavaScript compares numbers and bigints exactly.
  const isRaw = (type: Type) => isOnly(type, Kind.INTEGER) || isOnly(type, FLOAT_KINDS);
  const direct: OpenCoder = ({ args }, context) => {
    if (!args.every((arg) => isRaw(arg.type))) return undefined;
    const [left, right] = inOrder(
      args.map((arg) => () => exactRaw(arg, context)),
      context,
    );
    const mayMixBigint =
      args[0].type.kinds !== args[1].type.kinds &&
      args.some(({ type }) => type.kinds === Kind.INTEGER && !isFixnum(type));
    const areIntegers = args.every((arg) => arg.type.kinds === Kind.INTEGER);
    const compare = areIntegers ? js.compareIntegers : js.binary;
    return held(
      'boolean',
      compare(left, operator === '===' && mayMixBigint ? '==' : operator, right),
    );
  };
  return either(
    direct,
    onFixnums({ build: ([a, b]) => ({ code: js.binary(a, operator, b) }) }, 'boolean'),
    onBoxedFloats,
  );
}

function extreme(operator: BinaryOperator): OpenCoder {
  const pick = ([a, b]: js.Expression[]) => js.conditional(js.binary(b, operator, a), b, a);
  const floats = onFloats((node, format, context) =>
    held(format, pick(atoms(node.args, context, format))),
  );
  return either(floats, onFixnums({ build: (args) => ({ code: pick(args) }), repeats: true }));
}

function quotient(rounding: 'floor' | 'ceil' | 'trunc'): OpenCoder {
  const ofFloat: OpenCoder = (node, context) => {
    const [dividend, divisor] = node.args;
    const format = formatOf(dividend);
    if (divisor.kind !== 'constant' || divisor.value !== 1) return undefined;
    if (isOnly(dividend.type, Kind.INTEGER))
      return held('value', lowerAs(dividend, 'value', context));
    if (format === undefined) return undefined;
    const [raw] = atoms([dividend], context, format);
    const slow = callRuntime(
      node,
      [coerce(held(format, raw), 'value', context), js.literal(1)],
      context,
    );
    const tests = fixnumTests(normalized(js.math(rounding, raw)), INTEGER, true, context);
    return held('value', js.conditional(js.and(...tests), context.scratch(), slow));
  };
  const builderIn =
    (context: Context): FastPathBuilder['build'] =>
    ([a, b], [dividend, divisor]) => {
      const ratio = js.binary(a, '/', b);
      const conditions = atLeast(b, divisor, 1);
      const rounded = js.math(rounding, ratio);
      const general = rounding === 'floor' || dividend.low >= 0 ? rounded : normalized(rounded);
      if (rounding === 'ceil') return { code: general, conditions };
      // This form lets the engine divide as integers.
      const isNarrow = typeTestCode(
        a,
        dividend,
        rounding === 'floor' ? NATURAL_INT32 : INT32,
        context,
      );
      const code = js.conditional(isNarrow, js.binary(ratio, '|', js.literal(0)), general);
      return { code, conditions };
    };
  return either(ofFloat, (node, context) => {
    const repeats = !isWithin(node.args[0].type, NATURAL_INT32);
    return onFixnums({ build: builderIn(context), repeats })(node, context);
  });
}

const modulus = onFixnums({
  build: ([a, b], [dividend, divisor]) => {
    const code = js.binary(a, '%', b);
    const narrows = !isWithin(dividend, INT32) && isWithin(divisor, INT32);
    return {
      code: narrows ? js.binary(code, '|', js.literal(0)) : code,
      conditions: [...atLeast(a, dividend, 0), ...atLeast(b, divisor, 1)],
    };
  },
});

/** The low bits of a two's complement are its modulus, whatever its sign. */
const modulusByPowerOfTwo: OpenCoder = ({ args: [dividend, divisor] }, context) => {
  const size = divisor.kind === 'constant' ? divisor.value : undefined;
  const isPowerOfTwo =
    typeof size === 'number' && size > 0 && size <= 2 ** 30 && !(size & (size - 1));
  if (!isPowerOfTwo || !isFixnum(dividend.type)) return undefined;
  return held('value', js.binary(lowerAs(dividend, 'value', context), '&', js.literal(size - 1)));
};

const ROUNDINGS = {
  '%floor': 'floor',
  '%ceiling': 'ceiling',
  '%truncate': 'truncate',
  '%round': 'round',
} as const satisfies ByPrimitive<RuntimeName>;

const remainder: OpenCoder = (node, context) => {
  const rounding = ROUNDINGS[node.detail?.origin as keyof typeof ROUNDINGS];
  const slow = (args: js.Expression[]) =>
    callRuntime(node, [...args, context.use(rounding)], context);
  const build: FastPathBuilder['build'] = ([a, b, q]) => ({
    code: js.binary(a, '-', js.binary(q, '*', b)),
  });
  return held(
    'value',
    withFixnumPath(node, context, { build, slow }) ?? slow(atoms(node.args, context)),
  );
};

const conversion = onFloats(({ args }, format: Format, context) =>
  // A prototype is there only for its type, which is known.
  held(
    format,
    inOrder(
      [
        () => rawFloat(args[0], format, context),
        ...args.slice(1).map((arg) => () => exactRaw(arg, context)),
      ],
      context,
      args.length > 1,
    )[0],
  ),
);

export function numberCoders(): OpenCoders {
  const negateFloat = onFloats(({ args }, format, context) =>
    held(format, js.unary('-', lowerAs(args[0], format, context))),
  );
  const isFloatOperand =
    (coder: OpenCoder): OpenCoder =>
    (node, context) =>
      node.args.every((arg) => formatOf(arg) === formatOf(node)) ? coder(node, context) : undefined;
  return {
    '%add': arithmetic('+', sumType),
    '%subtract': arithmetic('-', differenceType),
    '%multiply': arithmetic('*', productType),
    '%divide': either(lowerFloatOperation('/'), onBoxedFloats),
    '%trap-float': lateTrap,
    '%all-finite': allFinite,
    '%negate': either(
      isFloatOperand(negateFloat),
      onFixnums({
        build: ([a], [range]) => ({
          code: js.binary(js.literal(0), '-', a),
          range: differenceType(ZERO, range),
        }),
      }),
    ),
    abs: either(
      mathFunction('abs', false),
      onFixnums({
        build: ([a], [range]) => ({ code: js.math('abs', a), range: absoluteType(range) }),
      }),
    ),
    '%=': comparison('==='),
    '%<': comparison('<'),
    '%<=': comparison('<='),
    '%>': comparison('>'),
    '%>=': comparison('>='),
    '%max': isFloatOperand(extreme('>')),
    '%min': isFloatOperand(extreme('<')),
    '%floor': quotient('floor'),
    '%ceiling': quotient('ceil'),
    '%truncate': quotient('trunc'),
    '%remainder': remainder,
    mod: either(modulusByPowerOfTwo, modulusOfProduct, modulus),
    rem: modulus,
    '%to-double': conversion,
    '%to-single': conversion,
    float: (node, context) =>
      node.args.every(({ type }) => type.kinds === Kind.INTEGER || isOnly(type, FLOAT_KINDS)) &&
      node.args[1]?.type.kinds !== Kind.INTEGER
        ? conversion(node, context)
        : undefined,
    sqrt: either(mathFunction('sqrt', false), onBoxedFloats),
    sin: mathFunction('sin', true),
    cos: mathFunction('cos', true),
    exp: mathFunction('exp', true),
    log: mathFunction('log', true),
  };
}
