import type { RuntimeName } from '../../ir/runtime-names.ts';
import {
  ALL_KINDS,
  type ArrayShape,
  BOXED_KINDS,
  DOUBLE_KINDS,
  FIXNUM,
  intersection,
  isWithin,
  Kind,
  makeType,
  SINGLE_KINDS,
  type Type,
  withKinds,
} from '../../ir/types/lattice.ts';
import { isTypedKind, TYPED_ARRAYS } from '../../runtime-js/index.ts';
import type { Context } from './context.ts';
import * as js from './estree.ts';

const CLASSES: [kinds: number, name: RuntimeName][] = [
  [SINGLE_KINDS, 'SingleFloat'],
  [DOUBLE_KINDS, 'DoubleFloat'],
  [Kind.RATIO, 'Ratio'],
  [Kind.COMPLEX, 'Complex'],
  [Kind.CHARACTER, 'Character'],
];

const equals = (left: js.Expression, right: string | number | boolean | null) =>
  js.binary(left, '===', js.literal(right));

/**
 * Tests a value that is known to be within `known` against the exact type `wanted`.
 * `expectsSuccess` chooses a test that is quicker on a match and slower on a mix of shapes.
 */
export function typeTestCode(
  value: js.Expression,
  known: Type,
  wanted: Type,
  context: Context,
  expectsSuccess = false,
): js.Expression {
  if (isWithin(known, wanted)) return js.literal(true);
  const { kinds } = intersection(known, wanted);
  if (kinds & Kind.OTHER) {
    // No test picks out the other objects, so they are what is left over.
    const isWhole = (kind: number) => isWithin(withKinds(known, known.kinds & kind), wanted);
    const doubtful = Object.values(Kind).reduce(
      (all, kind) => (isWhole(kind) ? all : all | kind),
      0,
    );
    const isDoubtful = typeTestCode(value, known, makeType(doubtful), context);
    return js.or(
      js.not(isDoubtful),
      typeTestCode(value, known, withKinds(wanted, wanted.kinds & doubtful), context),
    );
  }
  const isInstance = (name: RuntimeName) => js.binary(value, 'instanceof', context.use(name));
  const tests: js.Expression[] = [];
  if (kinds & Kind.MISSING) tests.push(js.binary(value, '===', js.id('undefined')));
  if (kinds & Kind.NULL) tests.push(equals(value, null));
  if (kinds & Kind.INTEGER) tests.push(integerTest(value, known, wanted));
  if (kinds & Kind.CONS) {
    const mayReadField = expectsSuccess && !(known.kinds & ~ALL_KINDS);
    const field =
      kinds & Kind.NULL || !(known.kinds & Kind.NULL)
        ? js.member(value, 'cdr')
        : js.optionalMember(value, 'cdr');
    tests.push(mayReadField ? js.binary(field, '!==', js.id('undefined')) : isInstance('Cons'));
  }
  if (kinds & Kind.OTHER_SYMBOL) {
    const excludesTrue = known.kinds & ~kinds & Kind.TRUE;
    tests.push(
      js.and(
        isInstance('LispSymbol'),
        excludesTrue ? js.binary(value, '!==', context.use('T')) : js.literal(true),
      ),
    );
  } else if (kinds & Kind.TRUE) {
    tests.push(js.binary(value, '===', context.use('T')));
  }
  const isAnyBox = (kinds & BOXED_KINDS) === BOXED_KINDS;
  if (isAnyBox) tests.push(isInstance('BoxedNumber'));
  for (const [mask, name] of CLASSES) {
    if (kinds & mask && !(isAnyBox && mask & BOXED_KINDS)) tests.push(isInstance(name));
  }
  if (kinds & Kind.FUNCTION) tests.push(js.hasTypeof(value, 'function'));
  if (kinds & Kind.ARRAY) tests.push(arrayTest(value, wanted.array, context));
  if (kinds & Kind.STRUCTURE) {
    const brand = wanted.structure?.brand;
    tests.push(brand === undefined ? isInstance('Structure') : brandTest(value, known, brand));
  }
  return js.or(...tests);
}

function brandTest(value: js.Expression, known: Type, brand: string): js.Expression {
  if (known.kinds & Kind.MISSING) return equals(js.optionalMember(value, brand), true);
  // The engine compiles this better than `?.`, which also looks for undefined.
  const isThere = known.kinds & Kind.NULL ? js.not(equals(value, null)) : js.literal(true);
  return js.and(isThere, equals(js.member(value, brand), true));
}

/** On a mix of numbers and objects, `===` by itself is a call into the engine. */
export function equalsInteger(
  value: js.Expression,
  known: Type,
  integer: js.Expression,
): js.Expression {
  const isNumber = known.kinds === Kind.INTEGER ? js.literal(true) : js.hasTypeof(value, 'number');
  return js.and(isNumber, js.binary(value, '===', integer));
}

function integerTest(value: js.Expression, known: Type, wanted: Type): js.Expression {
  const integers = intersection(known, makeType(Kind.INTEGER));
  const matching = intersection(integers, wanted);
  if (matching.low === matching.high && isWithin(matching, FIXNUM))
    return equalsInteger(value, known, js.literal(matching.low));
  const isNumber = isWithin(known, FIXNUM) ? js.literal(true) : js.hasTypeof(value, 'number');
  const isSmall = isWithin(matching, FIXNUM);
  const isInteger =
    known.kinds === Kind.INTEGER
      ? js.literal(true)
      : js.or(isNumber, js.hasTypeof(value, 'bigint'));
  const possible = isSmall ? intersection(integers, FIXNUM) : integers;
  return js.and(
    isSmall ? isNumber : isInteger,
    possible.low < wanted.low
      ? js.compareIntegers(value, '>=', js.literal(wanted.low))
      : js.literal(true),
    possible.high > wanted.high
      ? js.compareIntegers(value, '<=', js.literal(wanted.high))
      : js.literal(true),
  );
}

function arrayTest(
  value: js.Expression,
  shape: ArrayShape | undefined,
  context: Context,
): js.Expression {
  const { element, dimensions, isSimple = false } = shape ?? {};
  const hasSize = (length: js.Expression, size?: number) =>
    size === undefined ? js.literal(true) : equals(length, size);
  if (isSimple && element !== undefined && dimensions?.length === 1) {
    return js.and(
      simpleVectorTest(value, element, context),
      hasSize(js.member(value, 'length'), dimensions[0]),
    );
  }
  if (isSimple && element !== undefined && element !== 'string' && dimensions !== undefined) {
    const sizes = () => js.member(value, 'dimensions');
    return js.and(
      js.binary(value, 'instanceof', context.use('LispArray')),
      js.member(value, 'isSimple'),
      equals(js.member(value, 'kind'), element),
      hasSize(js.member(sizes(), 'length'), dimensions.length),
      ...dimensions.map((size, axis) => hasSize(js.element(sizes(), js.literal(axis)), size)),
    );
  }
  const isAnyVector = !isSimple && dimensions?.length === 1 && dimensions[0] === undefined;
  if (isAnyVector && element === undefined) return context.call('isVector', value);
  if (isAnyVector && element === 'string') return context.call('isString', value);
  if (!isSimple && element === undefined && dimensions === undefined)
    return context.call('isArray', value);
  const sizes = dimensions
    ? js.array(dimensions.map((size) => js.literal(size ?? null)))
    : js.literal(null);
  return context.call(
    'isArrayOfShape',
    value,
    js.literal(element ?? null),
    sizes,
    js.literal(isSimple),
  );
}

function simpleVectorTest(value: js.Expression, element: string, context: Context): js.Expression {
  if (element === 't') return js.call(js.member(js.id('Array'), 'isArray'), [value]);
  if (isTypedKind(element))
    return js.binary(value, 'instanceof', js.id(TYPED_ARRAYS[element].name));
  if (!['string', 'character', 'base-char'].includes(element)) {
    return js.and(
      js.binary(value, 'instanceof', context.use('TaggedVector')),
      equals(js.member(value, 'kind'), element),
    );
  }
  const isString = js.binary(value, 'instanceof', context.use('LispString'));
  const isBase = js.member(value, 'isBase');
  if (element === 'string') return js.or(isString, context.call('isNilVector', value));
  return js.and(isString, element === 'base-char' ? isBase : js.not(isBase));
}
