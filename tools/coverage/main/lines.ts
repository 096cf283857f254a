import type { FileCoverage } from '../protocol.ts';

/** For each line on which forms or functions start, how often the busiest of them ran. */
export function lineCounts(file: FileCoverage): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { line, count } of [...file.forms, ...file.functions]) {
    counts.set(line, Math.max(count, counts.get(line) ?? 0));
  }
  return new Map([...counts].sort(([first], [second]) => first - second));
}
