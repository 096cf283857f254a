import { type FileCoverage, measure, type Tally, tallyOf } from '../protocol.ts';
import { lineCounts } from './lines.ts';

/** A record is a line, and some readers take a comma to end a name. */
function asField(name: string): string {
  return name.replace(/[\r\n,]/g, '_');
}

function totals(found: string, hit: string, { covered, total }: Tally): string[] {
  return [`${found}:${total}`, `${hit}:${covered}`];
}

function functionRecords(file: FileCoverage): string[] {
  const uses = new Map<string, number>();
  for (const { name } of file.functions) uses.set(name, (uses.get(name) ?? 0) + 1);
  // lcov knows a function by its name alone.
  const functions = file.functions.map(({ name, line, column, count }) => ({
    line,
    count,
    name: asField(uses.get(name) === 1 ? name : `${name}@${line}:${column}`),
  }));
  return [
    ...functions.map(({ line, name }) => `FN:${line},${name}`),
    ...functions.map(({ count, name }) => `FNDA:${count},${name}`),
    ...totals('FNF', 'FNH', measure([file], 'functions')),
  ];
}

interface Arm {
  readonly line: number;
  readonly block: number;
  readonly arm: number;
  /** Undefined if its test never ran. */
  readonly count: number | undefined;
}

function testArms({ branches }: FileCoverage): Arm[] {
  return branches.flatMap(({ line, whenTrue, whenFalse }, block) =>
    [whenTrue, whenFalse].map((count, arm) => ({
      line,
      block,
      arm,
      count: whenTrue + whenFalse === 0 ? undefined : count,
    })),
  );
}

/**
 * lcov refuses a line that ran while none of its branches did, as when it holds a lambda that was
 * never called. Such a line gets an arm for the way past its tests, which stay uncovered.
 */
function passingArms(file: FileCoverage, arms: readonly Arm[]): Arm[] {
  const untested = new Set(arms.map(({ line }) => line));
  for (const { line, count } of arms) if (count !== undefined) untested.delete(line);
  return [...lineCounts(file)]
    .filter(([line, count]) => count > 0 && untested.has(line))
    .map(([line, count]) => ({ line, block: file.branches.length, arm: 0, count }));
}

function branchRecords(file: FileCoverage): string[] {
  const tests = testArms(file);
  const arms = [...tests, ...passingArms(file, tests)].sort(
    (first, second) => first.line - second.line,
  );
  return [
    ...arms.map(({ line, block, arm, count }) => `BRDA:${line},${block},${arm},${count ?? '-'}`),
    ...totals('BRF', 'BRH', tallyOf(arms.map(({ count }) => count ?? 0))),
  ];
}

function lineRecords(file: FileCoverage): string[] {
  const counts = lineCounts(file);
  const records = [...counts].map(([line, count]) => `DA:${line},${count}`);
  return [...records, ...totals('LF', 'LH', tallyOf([...counts.values()]))];
}

export function lcovText(files: readonly FileCoverage[]): string {
  const lines = files.flatMap((file) => [
    'TN:',
    `SF:${file.name.replace(/[\r\n]/g, '_')}`,
    ...functionRecords(file),
    ...branchRecords(file),
    ...lineRecords(file),
    'end_of_record',
  ]);
  return lines.map((line) => `${line}\n`).join('');
}
