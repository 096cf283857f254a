import { host } from '../host.ts';
import { finishProgram } from '../process.ts';
import { blockFor, errorCode, isTerminal, pollInput, writeAll } from './descriptors.ts';
import { readInput } from './polled-input.ts';

/** What a shell reports for a program that a closed pipe has ended. */
const BROKEN_PIPE_STATUS = 141;

let isInstalled = false;

/** Gives the runtime the process: its output streams, arguments, environment, clock and exit. */
export function installNodeConsole(): void {
  if (isInstalled) return;
  isInstalled = true;
  let hasWriteFailed = false;
  host.write = (channel, data) => {
    if (hasWriteFailed) return;
    try {
      writeAll(channel, typeof data === 'string' ? Buffer.from(data) : data, null);
    } catch (error) {
      const isPipeClosed = errorCode(error) === 'EPIPE';
      if (!isPipeClosed && channel === 1) {
        host.write(2, `Cannot write the output: ${(error as Error).message}\n`);
      }
      hasWriteFailed = true;
      process.exit(isPipeClosed ? BROKEN_PIPE_STATUS : 1);
    }
  };
  host.isTerminal = isTerminal;
  host.args = process.argv.slice(2);
  host.env = process.env;
  host.exit = (code) => process.exit(code);
  host.whenUncaught = (thrown, finish) =>
    process.once('uncaughtException', (error) => {
      if (error !== thrown) throw error;
      finish();
    });
  host.runTime = () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  };
  host.sleep = blockFor;
  process.on('exit', finishProgram);
}

export function installNodeInput(): void {
  host.readInput = readInput;
  host.pollInput = pollInput;
}
