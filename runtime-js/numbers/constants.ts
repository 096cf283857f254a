import {
  cl,
  constant,
  DoubleFloat,
  ext,
  MOST_NEGATIVE_FIXNUM,
  MOST_POSITIVE_FIXNUM,
  SingleFloat,
} from '../core/index.ts';

function single(name: string, value: number, home = cl) {
  return constant(home(name), new SingleFloat(value));
}

function double(name: string, value: number, home = cl) {
  return constant(home(name), new DoubleFloat(value));
}

const LARGEST_SINGLE = 3.4028234663852886e38;
const INFINITY = Number.POSITIVE_INFINITY;

export const $mostPositiveFixnum = constant(cl('MOST-POSITIVE-FIXNUM'), MOST_POSITIVE_FIXNUM);
export const $mostNegativeFixnum = constant(cl('MOST-NEGATIVE-FIXNUM'), MOST_NEGATIVE_FIXNUM);
export const $pi = double('PI', Math.PI);

export const $mostPositiveShortFloat = single('MOST-POSITIVE-SHORT-FLOAT', LARGEST_SINGLE);
export const $leastPositiveShortFloat = single('LEAST-POSITIVE-SHORT-FLOAT', 2 ** -149);
export const $leastPositiveNormalizedShortFloat = single(
  'LEAST-POSITIVE-NORMALIZED-SHORT-FLOAT',
  2 ** -126,
);
export const $mostNegativeShortFloat = single('MOST-NEGATIVE-SHORT-FLOAT', -LARGEST_SINGLE);
export const $leastNegativeShortFloat = single('LEAST-NEGATIVE-SHORT-FLOAT', -(2 ** -149));
export const $leastNegativeNormalizedShortFloat = single(
  'LEAST-NEGATIVE-NORMALIZED-SHORT-FLOAT',
  -(2 ** -126),
);
export const $shortFloatEpsilon = single('SHORT-FLOAT-EPSILON', 2 ** -24 + 2 ** -47);
export const $shortFloatNegativeEpsilon = single(
  'SHORT-FLOAT-NEGATIVE-EPSILON',
  2 ** -25 + 2 ** -48,
);

export const $mostPositiveSingleFloat = single('MOST-POSITIVE-SINGLE-FLOAT', LARGEST_SINGLE);
export const $leastPositiveSingleFloat = single('LEAST-POSITIVE-SINGLE-FLOAT', 2 ** -149);
export const $leastPositiveNormalizedSingleFloat = single(
  'LEAST-POSITIVE-NORMALIZED-SINGLE-FLOAT',
  2 ** -126,
);
export const $singleFloatPositiveInfinity = single('SINGLE-FLOAT-POSITIVE-INFINITY', INFINITY, ext);
export const $mostNegativeSingleFloat = single('MOST-NEGATIVE-SINGLE-FLOAT', -LARGEST_SINGLE);
export const $leastNegativeSingleFloat = single('LEAST-NEGATIVE-SINGLE-FLOAT', -(2 ** -149));
export const $leastNegativeNormalizedSingleFloat = single(
  'LEAST-NEGATIVE-NORMALIZED-SINGLE-FLOAT',
  -(2 ** -126),
);
export const $singleFloatNegativeInfinity = single(
  'SINGLE-FLOAT-NEGATIVE-INFINITY',
  -INFINITY,
  ext,
);
export const $singleFloatEpsilon = single('SINGLE-FLOAT-EPSILON', 2 ** -24 + 2 ** -47);
export const $singleFloatNegativeEpsilon = single(
  'SINGLE-FLOAT-NEGATIVE-EPSILON',
  2 ** -25 + 2 ** -48,
);

export const $mostPositiveDoubleFloat = double('MOST-POSITIVE-DOUBLE-FLOAT', Number.MAX_VALUE);
export const $leastPositiveDoubleFloat = double('LEAST-POSITIVE-DOUBLE-FLOAT', Number.MIN_VALUE);
export const $leastPositiveNormalizedDoubleFloat = double(
  'LEAST-POSITIVE-NORMALIZED-DOUBLE-FLOAT',
  2 ** -1022,
);
export const $doubleFloatPositiveInfinity = double('DOUBLE-FLOAT-POSITIVE-INFINITY', INFINITY, ext);
export const $mostNegativeDoubleFloat = double('MOST-NEGATIVE-DOUBLE-FLOAT', -Number.MAX_VALUE);
export const $leastNegativeDoubleFloat = double('LEAST-NEGATIVE-DOUBLE-FLOAT', -Number.MIN_VALUE);
export const $leastNegativeNormalizedDoubleFloat = double(
  'LEAST-NEGATIVE-NORMALIZED-DOUBLE-FLOAT',
  -(2 ** -1022),
);
export const $doubleFloatNegativeInfinity = double(
  'DOUBLE-FLOAT-NEGATIVE-INFINITY',
  -INFINITY,
  ext,
);
export const $doubleFloatEpsilon = double('DOUBLE-FLOAT-EPSILON', 2 ** -53 + 2 ** -105);
export const $doubleFloatNegativeEpsilon = double(
  'DOUBLE-FLOAT-NEGATIVE-EPSILON',
  2 ** -54 + 2 ** -106,
);

export const $mostPositiveLongFloat = double('MOST-POSITIVE-LONG-FLOAT', Number.MAX_VALUE);
export const $leastPositiveLongFloat = double('LEAST-POSITIVE-LONG-FLOAT', Number.MIN_VALUE);
export const $leastPositiveNormalizedLongFloat = double(
  'LEAST-POSITIVE-NORMALIZED-LONG-FLOAT',
  2 ** -1022,
);
export const $mostNegativeLongFloat = double('MOST-NEGATIVE-LONG-FLOAT', -Number.MAX_VALUE);
export const $leastNegativeLongFloat = double('LEAST-NEGATIVE-LONG-FLOAT', -Number.MIN_VALUE);
export const $leastNegativeNormalizedLongFloat = double(
  'LEAST-NEGATIVE-NORMALIZED-LONG-FLOAT',
  -(2 ** -1022),
);
export const $longFloatEpsilon = double('LONG-FLOAT-EPSILON', 2 ** -53 + 2 ** -105);
export const $longFloatNegativeEpsilon = double(
  'LONG-FLOAT-NEGATIVE-EPSILON',
  2 ** -54 + 2 ** -106,
);

export const $booleClr = constant(cl('BOOLE-CLR'), 0);
export const $booleSet = constant(cl('BOOLE-SET'), 1);
export const $boole1 = constant(cl('BOOLE-1'), 2);
export const $boole2 = constant(cl('BOOLE-2'), 3);
export const $booleC1 = constant(cl('BOOLE-C1'), 4);
export const $booleC2 = constant(cl('BOOLE-C2'), 5);
export const $booleAnd = constant(cl('BOOLE-AND'), 6);
export const $booleIor = constant(cl('BOOLE-IOR'), 7);
export const $booleXor = constant(cl('BOOLE-XOR'), 8);
export const $booleEqv = constant(cl('BOOLE-EQV'), 9);
export const $booleNand = constant(cl('BOOLE-NAND'), 10);
export const $booleNor = constant(cl('BOOLE-NOR'), 11);
export const $booleAndc1 = constant(cl('BOOLE-ANDC1'), 12);
export const $booleAndc2 = constant(cl('BOOLE-ANDC2'), 13);
export const $booleOrc1 = constant(cl('BOOLE-ORC1'), 14);
export const $booleOrc2 = constant(cl('BOOLE-ORC2'), 15);
