import { ConscribeError } from '../../image/protocol/failure.ts';

const given = process.argv.slice(2);

export const ownArguments = given.includes('--') ? given.slice(0, given.indexOf('--')) : given;

/** What follows `--` is for the Lisp program. */
export const programArguments = given.slice(ownArguments.length + 1);

export function reportFailure(error: unknown): void {
  console.error(error instanceof ConscribeError ? error.message : error);
  process.exitCode = 1;
}

export function print(text: string): void {
  process.stdout.on('error', endAfterWriteError).write(text);
}

function endAfterWriteError(error: NodeJS.ErrnoException): void {
  // Whoever reads the output may stop early.
  if (error.code === 'EPIPE') process.exit();
  console.error(`Cannot write the output: ${error.message}`);
  process.exit(1);
}
