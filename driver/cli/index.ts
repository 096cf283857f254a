import { finishThreadsOnSignals } from '../../runtime-js/host/node/signals.ts';
import { run } from '../commands/run.ts';
import { ownArguments, programArguments, reportFailure } from './process.ts';

async function main(): Promise<void> {
  const [command, ...files] = ownArguments;
  if (command === 'run' || command === 'eval') finishThreadsOnSignals();
  // Loading commander takes a sixth of a short script's time, and a plain `run` has nothing to parse.
  if (command === 'run' && files.length > 0 && !files.some((file) => file.startsWith('-'))) {
    process.exitCode = (await run({ files, args: programArguments })).exitCode;
  } else {
    const { program } = await import('./commands.ts');
    await program.parseAsync(ownArguments, { from: 'user' });
  }
}

main().catch(reportFailure);
