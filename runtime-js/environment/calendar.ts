import { typeError } from '../conditions/index.ts';
import {
  cl,
  type Integer,
  isInteger,
  isRational,
  list,
  normalizeInteger,
  type Optional,
  toBoolean,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { host } from '../host/index.ts';
import { divide, multiply } from '../numbers/index.ts';

export const UNIVERSAL_TIME_OF_1970 = 2208988800;
/** The calendar repeats, weekdays and all, every 400 years. That keeps any time within `Date`. */
const SECONDS_PER_CYCLE = 146097n * 86400n;

export function getUniversalTime(): number {
  return Math.floor(host.now() / 1000) + UNIVERSAL_TIME_OF_1970;
}

function dateOfTime(time: number): Date {
  return new Date((time - UNIVERSAL_TIME_OF_1970) * 1000);
}

function localSecondsWest(date: Date): number {
  return Math.round(date.getTimezoneOffset()) * 60;
}

function secondsWest(zone: Value): number {
  const seconds = isRational(zone) ? multiply(zone, 3600) : null;
  const isValid = typeof seconds === 'number' && Math.abs(seconds) <= 86400;
  return isValid ? seconds : typeError(zone, '(or null (rational -24 24))');
}

export function decodeUniversalTime(time: Value, zone: Optional = null): Value {
  if (!isInteger(time) || time < 0) return typeError(time, 'unsigned-byte');
  const cycles = BigInt(time) / SECONDS_PER_CYCLE;
  // Later cycles map to the second, so that they do not get the time zones of the 20th century.
  const skipped = cycles > 1n ? cycles - 1n : 0n;
  const reduced = Number(BigInt(time) - skipped * SECONDS_PER_CYCLE);
  const moment = dateOfTime(reduced);
  const west = zone === null ? localSecondsWest(moment) : secondsWest(zone);
  const seasons = [0, 6].map((month) => new Date(moment.getFullYear(), month, 1));
  const isDaylight = zone === null && Math.max(...seasons.map(localSecondsWest)) - west >= 3600;
  const date = dateOfTime(reduced - west);
  return valuesOfArray([
    date.getUTCSeconds(),
    date.getUTCMinutes(),
    date.getUTCHours(),
    date.getUTCDate(),
    date.getUTCMonth() + 1,
    normalizeInteger(BigInt(date.getUTCFullYear()) + skipped * 400n),
    (date.getUTCDay() + 6) % 7,
    toBoolean(isDaylight),
    zone ?? divide(west + (isDaylight ? 3600 : 0), 3600),
  ]);
}

export function getDecodedTime(): Value {
  return decodeUniversalTime(getUniversalTime());
}

function field(value: Value, low: number, high: number): number {
  const isValid = typeof value === 'number' && value >= low && value <= high;
  return isValid ? value : typeError(value, list(cl('INTEGER'), low, high));
}

/** A year below 100 means the one within 50 years of now. */
function fullYear(year: Value): bigint {
  if (!isInteger(year) || year < 0 || (year > 99 && year < 1899)) {
    return typeError(year, '(or (mod 100) (integer 1899))');
  }
  if (year > 99) return BigInt(year);
  const earliest = new Date(host.now()).getFullYear() - 50;
  return BigInt(earliest + ((Number(year) - (earliest % 100) + 100) % 100));
}

export function encodeUniversalTime(
  second: Value,
  minute: Value,
  hour: Value,
  day: Value,
  month: Value,
  year: Value,
  zone: Optional = null,
): Integer {
  const wholeYear = fullYear(year);
  const skipped = wholeYear < 2700n ? 0n : (wholeYear - 2300n) / 400n;
  const fields = [
    Number(wholeYear - skipped * 400n),
    field(month, 1, 12) - 1,
    field(day, 1, 31),
    field(hour, 0, 23),
    field(minute, 0, 59),
    field(second, 0, 59),
  ] as const;
  const west = zone === null ? localSecondsWest(new Date(...fields)) : secondsWest(zone);
  const reduced = Date.UTC(...fields) / 1000 + UNIVERSAL_TIME_OF_1970 + west;
  if (reduced < 0) typeError(reduced, 'unsigned-byte');
  return normalizeInteger(BigInt(reduced) + skipped * SECONDS_PER_CYCLE);
}
