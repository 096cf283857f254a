import { readSources } from '../../image/disk/files.ts';
import { build } from '../commands/build.ts';
import { watchFiles } from '../commands/watch.ts';
import type { BuildOptions } from '../options.ts';
import { formatSizeReport } from '../output/size-report.ts';
import { print, reportFailure } from './process.ts';

export interface BuildFlags extends Omit<BuildOptions, 'files' | 'outFile' | 'systems'> {
  readonly system?: string[];
  readonly output: string;
  readonly report?: boolean;
  readonly watch?: boolean;
}

export async function buildCommand(files: string[], flags: BuildFlags): Promise<void> {
  const buildOnce = async (): Promise<readonly string[]> => {
    const result = await build({ ...flags, files, systems: flags.system, outFile: flags.output });
    if (flags.report) print(formatSizeReport(result));
    if (flags.watch) console.error(`Built ${flags.output}`);
    return result.inputs;
  };
  if (!flags.watch) {
    await buildOnce();
    return;
  }
  // A file that is missing from the start is a mistake in the command.
  readSources(files, flags.system);
  watchFiles(files, () =>
    buildOnce().catch((error) => {
      reportFailure(error);
      return [];
    }),
  );
}
