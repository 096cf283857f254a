import type { ProgramRequest, ProgramResult } from '../host.ts';
import { errorCode, loadLazily } from './descriptors.ts';
import { platformPath } from './platform-paths.ts';
import { openSharedPipe } from './shared-pipe.ts';

export function runNodeProgram(request: ProgramRequest): ProgramResult {
  const { program, args, input, output, error, directory, environment } = request;
  if (output === 'pipe' && error === 'output') return runWithOnePipe(request);
  const isPiped = input instanceof Uint8Array;
  const result = loadLazily('node:child_process').spawnSync(program, args, {
    input: isPiped ? input : undefined,
    stdio: [isPiped ? 'pipe' : input, output, error === 'output' ? output : error],
    cwd: directory && platformPath(directory),
    env: environment,
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  // A program need not read all its input.
  if (result.error !== undefined && errorCode(result.error) !== 'EPIPE') throw result.error;
  const signal = result.signal && loadLazily('node:os').constants.signals[result.signal];
  return {
    exitCode: result.status ?? signal ?? 0,
    isSignaled: result.status === null,
    output: result.stdout,
    error: result.stderr,
  };
}

function runWithOnePipe(request: ProgramRequest): ProgramResult {
  const pipe = openSharedPipe();
  let result: ProgramResult;
  let output: Uint8Array;
  try {
    result = runNodeProgram({ ...request, output: pipe.descriptor });
  } finally {
    output = pipe.finish();
  }
  return { ...result, output };
}
