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

function branchRecords(file: FileCoverage): string[] {
  const records = file.branches.flatMap((branch, block) => {
    const { whenTrue, whenFalse } = branch;
    return [whenTrue, whenFalse].map(
      (count, arm) =>
        `BRDA:${branch.line},${block},${arm},${whenTrue + whenFalse === 0 ? '-' : count}`,
    );
  });
  return [...records, ...totals('BRF', 'BRH', measure([file], 'branches'))];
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
