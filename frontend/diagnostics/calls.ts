import type { ParameterShape } from '../../ir/arguments.ts';
import type { PrimitiveInfo } from '../../ir/primitives.ts';
import {
  checkFormatControl,
  functionNameOf,
  isString,
  keyword,
  LispSymbol,
  lispString,
  stringText,
  type Value,
} from '../../runtime-js/index.ts';
import { constantValue } from '../syntax.ts';
import type { Severity } from './catalogue.ts';
import { report } from './report.ts';
import type { Site } from './sites.ts';

/** Where the standard functions that take a format control have it. */
const CONTROL_POSITIONS = new Map([
  ['format', 1],
  ...['error', 'warn', 'signal', 'break', 'y-or-n-p', 'yes-or-no-p'].map(
    (name) => [name, 0] as const,
  ),
]);

function describeCount(least: number, most: number): string {
  if (least === most) return `exactly ${least}`;
  if (most === Infinity) return `at least ${least}`;
  return least === 0 ? `at most ${most}` : `${least} to ${most}`;
}

export function checkArguments(
  name: Value,
  { required, optional, hasRest, keys, allowsOtherKeys }: ParameterShape,
  args: readonly Value[],
  site: Site | undefined,
  severity?: Severity,
): void {
  const most = hasRest || keys ? Infinity : required + optional;
  if (args.length < required || args.length > most) {
    const counts = lispString(describeCount(required, most));
    report('argument-count', { site, severity }, name, args.length, counts);
  }
  if (keys === undefined) return;
  const pairs = args.slice(required + optional);
  if (pairs.length % 2 !== 0) {
    report('odd-keywords', { site, severity }, name);
    return;
  }
  const given = pairs.filter((_, index) => index % 2 === 0).map(constantValue);
  const mayAllowOthers = given.includes(undefined) || given.includes(keyword('ALLOW-OTHER-KEYS'));
  for (const key of allowsOtherKeys || mayAllowOthers ? [] : (given as Value[])) {
    if (keys.some((each) => each === key)) continue;
    const spelling = key instanceof LispSymbol ? { name: key, choices: keys } : undefined;
    const atom = { role: 'operand' as const, value: key };
    report('unknown-keyword', { site, severity, atom, spelling }, key, name);
  }
}

export function checkStandardCall(
  { name, symbol, signature }: PrimitiveInfo,
  args: readonly Value[],
  site: Site | undefined,
): void {
  const { required, optional, rest, keys } = signature;
  const shape = {
    required,
    optional,
    hasRest: rest,
    keys: keys?.map(keyword),
    allowsOtherKeys: rest,
  };
  checkArguments(functionNameOf(symbol), shape, args, site);
  const position = CONTROL_POSITIONS.get(name);
  if (position !== undefined && isString(args[position])) {
    checkFormatCall(args[position], args.length - position - 1, site);
  }
}

function checkFormatCall(control: Value, count: number, site: Site | undefined): void {
  const verdict = checkFormatControl(stringText(control));
  if ('error' in verdict) {
    const atom = { role: 'operand' as const, value: control };
    report('format-syntax', { site, atom }, lispString(verdict.error));
  } else if (count < verdict.min) {
    report('format-too-few', { site }, verdict.min, count);
  } else if (count > verdict.max) {
    report('format-too-many', { site }, verdict.max, count);
  }
}
