import type { Worker } from 'node:worker_threads';
import { readSources } from '../../image/disk/files.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { COMMAND_NAMES, performCommand } from '../../tools/debugger/main/commands.ts';
import { Connection, ProgramEnded } from '../../tools/debugger/main/connection.ts';
import { DebugSession } from '../../tools/debugger/main/session.ts';
import { printLines, Terminal } from '../../tools/debugger/main/terminal.ts';
import { DEBUGGER, type DebuggableProgram } from '../../tools/debugger/protocol.ts';
import { performToolJob } from '../jobs/tools.ts';
import type { ProgramOptions, RunResult } from '../options.ts';

const PROMPT = 'debug> ';

/** Runs files under the debugger, which takes its commands from this process's standard input. */
export async function debug({
  files = [],
  systems,
  asSbcl,
  tailCalls,
  args,
}: ProgramOptions): Promise<RunResult> {
  let driven: Promise<number | undefined> | undefined;
  const { exitCode } = await performToolJob(
    DEBUGGER,
    { input: readSources(files, systems), systems, asSbcl, tailCalls, isProgram: true },
    {
      args,
      drive(program, thread) {
        driven = drive(program, thread);
        // A fault of the debugger's own must not leave the program waiting for ever.
        driven.catch(() => thread.terminate());
      },
    },
  );
  const chosenCode = await driven;
  if (driven && chosenCode === undefined) printLines(`The program ended with status ${exitCode}.`);
  return { exitCode: chosenCode ?? exitCode };
}

/** Gives an exit status if it was the user who ended the program. */
async function drive(program: DebuggableProgram, thread: Worker): Promise<number | undefined> {
  const connection = new Connection(thread);
  const session = new DebugSession(program, connection);
  const terminal = new Terminal(COMMAND_NAMES);
  // With this listener gone, a second Ctrl-C ends even code that never reaches another form.
  const interrupt = (): void => {
    printLines(' Stopping at the next form. Ctrl-C again ends the program.');
    connection.ask('interrupt').catch(() => {});
  };
  try {
    await connection.open();
    await session.proceed();
    for (;;) {
      const line = (await terminal.readLine(PROMPT)) ?? 'quit';
      process.once('SIGINT', interrupt);
      await performCommand(session, line.trim()).catch(reportMistake);
      process.off('SIGINT', interrupt);
    }
  } catch (thrown) {
    if (!(thrown instanceof ProgramEnded)) throw thrown;
    return session.exitCode;
  } finally {
    process.off('SIGINT', interrupt);
    connection.close();
  }
}

function reportMistake(thrown: unknown): void {
  if (!(thrown instanceof ConscribeError)) throw thrown;
  printLines(thrown.message);
}
