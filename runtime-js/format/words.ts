import { simpleError } from '../conditions/index.ts';
import { type Integer, isInteger, type Optional, type Value } from '../core/index.ts';
import type { LispStream } from '../streams/index.ts';
import { formatInteger } from './integers.ts';
import { AT_FLAG, COLON_FLAG, formatError } from './parameters.ts';

const UNITS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const ILLIONS =
  'm b tr quadr quint sext sept oct non dec undec duodec tredec quattuordec quindec sexdec septendec octodec novemdec vigint'.split(
    ' ',
  );
const IRREGULAR_ORDINALS: Record<string, string | undefined> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function belowThousand(number: number): string {
  if (number < 20) return UNITS[number];
  if (number < 100) {
    return TENS[Math.floor(number / 10) - 2] + (number % 10 ? `-${UNITS[number % 10]}` : '');
  }
  const rest = number % 100;
  return `${UNITS[Math.floor(number / 100)]} hundred${rest ? ` ${belowThousand(rest)}` : ''}`;
}

function cardinal(integer: Integer): string {
  if (integer < 0) return `negative ${cardinal(-integer)}`;
  if (integer === 0) return UNITS[0];
  const groups: string[] = [];
  for (let rest = BigInt(integer), power = 0; rest > 0n; rest /= 1000n, power++) {
    if (power > ILLIONS.length + 1)
      simpleError('Number too large to print in English: ~d', integer);
    const scale = ['', ' thousand'][power] ?? ` ${ILLIONS[power - 2]}illion`;
    if (rest % 1000n) groups.unshift(belowThousand(Number(rest % 1000n)) + scale);
  }
  return groups.join(' ');
}

function ordinal(integer: Integer): string {
  return cardinal(integer).replace(
    /[a-z]+$/,
    (word) => IRREGULAR_ORDINALS[word] ?? `${word.replace(/y$/, 'ie')}th`,
  );
}

function roman(integer: Integer, isOldStyle: boolean): string {
  if (integer < 1 || integer >= (isOldStyle ? 5000 : 4000)) {
    simpleError('Number too large to print in Roman numerals: ~d', integer);
  }
  const numerals = [...`${integer}`].reverse().map((char, place) => {
    const digit = Number(char);
    const [one, five, ten] = 'IVXLCDM'.slice(place * 2);
    if (digit % 5 === 4 && !isOldStyle) return one + (digit === 4 ? five : ten);
    return (digit >= 5 ? five : '') + one.repeat(digit % 5);
  });
  return numerals.reverse().join('');
}

/** `~R` without a radix, or with one that is known only at run time. */
export function formatWords(
  stream: LispStream,
  value: Value,
  flags: number,
  radix?: Optional,
  ...field: Optional[]
): void {
  const hasColon = (flags & COLON_FLAG) !== 0;
  if (radix !== undefined && radix !== null) formatInteger(stream, value, flags, radix, ...field);
  else if (!isInteger(value)) formatError('~s is not of type INTEGER.', value);
  else if (flags & AT_FLAG) stream.writeText(roman(value, hasColon));
  else stream.writeText(hasColon ? ordinal(value) : cardinal(value));
}
