import type { Outcome } from './execute.ts';
import type { Probe } from './probe.ts';
import type { Program } from './program.ts';

export interface Difference {
  /** The probe at fault, if that is known. */
  readonly tag?: number;
  readonly expected: string;
  readonly actual: string;
}

const FLOAT = /-?\d+\.\d+(?:[ed]-?\d+)?/g;
const ERROR_LINE = /^\d+: :[A-Z]+-ERROR$/;

/** Leaves out what docs/conformance.md lists as printed differently. */
export function normalized(line: string): string {
  return line
    .replace(/#<(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>/g, '#<>')
    .replace(/#\\+(?:\w+_[\w-]+|U[\dA-F]{4,}|[^\0-~])/gu, '#\\?');
}

/** By tag. A line without one continues the line before it. */
function linesByTag(output: string): Map<number, string[]> {
  const lines = new Map<number, string[]>();
  for (const line of output.split(/\n(?=\d+: )|\n$/).filter(Boolean)) {
    const tag = Number.parseInt(line, 10) || 0;
    lines.set(tag, [...(lines.get(tag) ?? []), normalized(line)]);
  }
  return lines;
}

function areClose(expected: string, actual: string): boolean {
  const shape = (line: string) => line.replace(FLOAT, (text) => (text.includes('d') ? 'd' : 'f'));
  const floats = (line: string) =>
    (line.match(FLOAT) ?? []).map((text) => Number(text.replace('d', 'e')));
  const [left, right] = [floats(expected), floats(actual)];
  const tolerance = 1e-5 * Math.max(1e-2, ...left.map(Math.abs));
  return (
    shape(expected) === shape(actual) &&
    left.every((value, index) => Math.abs(value - right[index]) <= tolerance)
  );
}

function firstDifference(expected: string[], actual: string[], probe?: Probe) {
  if (probe?.hasOpenErrors && expected.some((line) => ERROR_LINE.test(line))) return undefined;
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    const [left = 'nothing', right = 'nothing'] = [expected[index], actual[index]];
    // An error that SBCL gives no particular type may have any.
    const isAnyError = left.endsWith(': :OTHER-ERROR') && ERROR_LINE.test(right);
    const agrees = left === right || isAnyError || (probe?.isInexact && areClose(left, right));
    if (!agrees) return { expected: left, actual: right };
  }
  return undefined;
}

/** The message alone, which stays the same as a program shrinks. */
export function gistOf(failure: string): string {
  const lines = failure.split('\n').filter((line) => line.trim() !== '');
  const message = lines.findLast((line) => /\berror: |Unhandled |^\w*Error\b/.test(line));
  return (message ?? lines[0] ?? '').replace(/^\S+\.lisp:\d+:\d+: /, '').slice(0, 300);
}

/** Whether the compiler said, with a position, that it needs an `eval-when`. */
export function isRefusal({ failure = '' }: Outcome): boolean {
  return /\.lisp:\d+:\d+/.test(failure) && /eval-when/i.test(failure.replace(/^\s*\d+ \|.*/gm, ''));
}

/** At most one for each probe. */
export function differencesOf(program: Program, expected: Outcome, actual: Outcome): Difference[] {
  if (actual.failure !== undefined) return [{ expected: 'an end', actual: gistOf(actual.failure) }];
  const [left, right] = [linesByTag(expected.output), linesByTag(actual.output)];
  return [...new Set([...left.keys(), ...right.keys()])].flatMap((tag) => {
    const probe = program.probes.get(tag);
    const difference = firstDifference(left.get(tag) ?? [], right.get(tag) ?? [], probe);
    return difference ? { tag, ...difference } : [];
  });
}
