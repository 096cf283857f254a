import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export interface Measurement {
  /** The best of the rounds that the program times itself. */
  readonly milliseconds: number;
  readonly peakMegabytes: number | undefined;
}

export type CommandLine = readonly [program: string, ...args: string[]];

const TIME = '/usr/bin/time';
const hasGnuTime = existsSync(TIME) && spawnSync(TIME, ['-f', '%M', 'true']).status === 0;

export function execute([program, ...args]: CommandLine): { stdout: string; stderr: string } {
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout: 300_000,
  });
  if (status !== 0) throw new Error(error?.message ?? stderr.trim().split('\n', 4).join('\n'));
  return { stdout, stderr };
}

/** Runs a benchmark, which prints `checksum milliseconds` for each round. */
export function measure(command: CommandLine, checksum: string): Measurement {
  const { stdout, stderr } = execute(hasGnuTime ? [TIME, '-f', '%M', ...command] : command);
  const rounds = stdout
    .trim()
    .split('\n')
    .filter((line) => /^\S+ \d+$/.test(line))
    .map((line) => line.split(' '));
  if (rounds.length === 0) throw new Error('It printed no checksum.');
  const wrong = rounds.find(([sum]) => sum !== checksum);
  if (wrong) throw new Error(`The checksum is ${wrong[0]}, not ${checksum}.`);
  return {
    milliseconds: Math.max(1, Math.min(...rounds.map(([, time]) => Number(time)))),
    peakMegabytes: hasGnuTime ? Number(stderr.trim().split('\n').at(-1)) / 1024 : undefined,
  };
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}
