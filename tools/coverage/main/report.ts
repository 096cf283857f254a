import { isAbsolute, join, relative } from 'node:path';
import { checkOutputPaths, writeOutputs } from '../../../image/disk/files.ts';
import { type FileCoverage, formatTally, MEASURES, measure } from '../protocol.ts';
import { coverageHtml } from './html.ts';
import { lcovText } from './lcov.ts';

/** Writes index.html and lcov.info, and a summary to standard error. */
export function reportCoverage(recorded: readonly FileCoverage[], directory: string): void {
  const files = recorded.map((file) =>
    isAbsolute(file.name) ? { ...file, name: relative('', file.name) } : file,
  );
  const outputs = [
    { path: join(directory, 'index.html'), contents: coverageHtml(files) },
    { path: join(directory, 'lcov.info'), contents: lcovText(files) },
  ];
  checkOutputPaths(
    outputs.map(({ path }) => path),
    files.map(({ name }) => name),
  );
  writeOutputs(outputs);
  const tallies = MEASURES.map((what) => `${formatTally(measure(files, what))} ${what}`);
  console.error(`Covered ${tallies.join(', ')}. See ${outputs[0].path}`);
}
