import { type Integer, Ratio, type Rational, type Value } from '../core/index.ts';
import { arithmeticFault, asRational } from './checks.ts';
import {
  addIntegers,
  divideIntegers,
  gcdOfIntegers,
  multiplyIntegers,
  subtractIntegers,
} from './integers.ts';

export function numerator(value: Value): Integer {
  return value instanceof Ratio ? value.numerator : (asRational(value) as Integer);
}

export function denominator(value: Value): Integer {
  const checked = asRational(value);
  return checked instanceof Ratio ? checked.denominator : 1;
}

/** The terms have no common factor, and the second is not zero. */
function ratioOfCoprimes(top: Integer, bottom: Integer): Rational {
  if (bottom < 0) return ratioOfCoprimes(subtractIntegers(0, top), subtractIntegers(0, bottom));
  return bottom === 1 ? top : new Ratio(top, bottom);
}

export function makeRatio(top: Integer, bottom: Integer): Rational {
  if (bottom === 0) arithmeticFault('division-by-zero', '/', top, bottom);
  const common = gcdOfIntegers(top, bottom);
  return ratioOfCoprimes(divideIntegers(top, common), divideIntegers(bottom, common));
}

// Sums and products cancel factors first, which keeps the greatest common divisors small.

export function sumOfRationals(left: Rational, right: Rational, combine = addIntegers): Rational {
  const common = gcdOfIntegers(denominator(left), denominator(right));
  const leftScale = divideIntegers(denominator(right), common);
  const rightScale = divideIntegers(denominator(left), common);
  const top = combine(
    multiplyIntegers(numerator(left), leftScale),
    multiplyIntegers(numerator(right), rightScale),
  );
  if (top === 0) return 0;
  const rest = gcdOfIntegers(top, common);
  return ratioOfCoprimes(
    divideIntegers(top, rest),
    multiplyIntegers(rightScale, divideIntegers(denominator(right), rest)),
  );
}

export function productOfRationals(left: Rational, right: Rational): Rational {
  const first = gcdOfIntegers(numerator(left), denominator(right));
  const second = gcdOfIntegers(numerator(right), denominator(left));
  return ratioOfCoprimes(
    multiplyIntegers(
      divideIntegers(numerator(left), first),
      divideIntegers(numerator(right), second),
    ),
    multiplyIntegers(
      divideIntegers(denominator(left), second),
      divideIntegers(denominator(right), first),
    ),
  );
}

export function quotientOfRationals(left: Rational, right: Rational): Rational {
  if (right === 0) arithmeticFault('division-by-zero', '/', left, right);
  return productOfRationals(left, ratioOfCoprimes(denominator(right), numerator(right)));
}
