import { positionOf } from '../../ir/source.ts';
import type { FileCoverage, Stretch } from './data.ts';

export function lineOf(file: FileCoverage, { start }: Stretch): number {
  return positionOf(file, start).line;
}

/** For each line on which forms or functions start, how often the busiest of them ran. */
export function lineCounts(file: FileCoverage): Map<number, number> {
  const counts = new Map<number, number>();
  for (const item of [...file.forms, ...file.functions]) {
    const line = lineOf(file, item);
    counts.set(line, Math.max(item.count, counts.get(line) ?? 0));
  }
  return new Map([...counts].sort(([first], [second]) => first - second));
}
