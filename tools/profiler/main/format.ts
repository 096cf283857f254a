import type { ProfiledFunction, ProfileSummary } from '../api.ts';

const MOST_ROWS = 30;
const MOST_CALLEES = 4;
/** Of all samples. Less than this is noise. */
const LEAST_CALLEE_SHARE = 0.01;

export function formatProfile({ functions, samples, milliseconds }: ProfileSummary): string {
  const percent = (count: number): string => `${((100 * count) / samples).toFixed(1)}%`;
  const isShown = ({ self, total }: ProfiledFunction, rank: number): boolean =>
    (rank < MOST_ROWS && self > 0) || total >= samples / MOST_ROWS;
  const shown = functions.filter(isShown);
  const width = Math.max('Function'.length, ...shown.map(({ name }) => name.length));
  const row = (self: string, total: string, name: string, place = ''): string =>
    `${self.padStart(7)} ${total.padStart(7)}  ${name.padEnd(width)}  ${place}`.trimEnd();

  const rowsOf = ({ name, position, self, total, runtime }: ProfiledFunction): string[] => {
    const place = position && `${position.file}:${position.line}:${position.column}`;
    const callees = runtime
      .slice(0, MOST_CALLEES)
      .filter((callee) => callee.samples >= samples * LEAST_CALLEE_SHARE)
      .map((callee) => `${callee.name} ${percent(callee.samples)}`);
    const detail = callees.length > 0 ? [row('', '', `  of which ${callees.join(', ')}`)] : [];
    return [row(percent(self), percent(total), name, place), ...detail];
  };
  const omitted = functions.length - shown.length;
  return [
    `${samples} samples in ${Math.round(milliseconds)} ms`,
    row('Self', 'Total', 'Function', 'Position'),
    ...shown.flatMap(rowsOf),
    ...(omitted > 0 ? [row('', '', `and ${omitted} more`)] : []),
  ].join('\n');
}
