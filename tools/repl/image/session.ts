import type { Tool } from '../../../image/jobs/tool.ts';
import { loadSystems } from '../../../image/systems/loading.ts';
import { session } from '../../../image/systems/session.ts';
import { reportUnhandledErrors } from '../../../runtime-js/host/node/unhandled.ts';
import {
  CONSCRIBE_VERSION,
  consoleOutput,
  currentPackage,
  freshLineOn,
  ProgramExit,
  type Value,
} from '../../../runtime-js/index.ts';
import { say } from '../../common/say.ts';
import { REPL, type ReplStart } from '../protocol.ts';
import { awaitsAtTopLevel, startAwaiting } from './awaiting.ts';
import { installDebugger } from './debugger.ts';
import { Input } from './input.ts';
import { Interrupts } from './interrupts.ts';
import { type LineSource, pipedLines, terminalLines } from './lines.ts';
import { beginEntry, finishEntry, Listener, reportThrown } from './listener.ts';
import { installStepper } from './stepper.ts';

const TO_TOP_LEVEL = 'Return to the top level.';

function prompt(): string {
  const { name, nicknames } = currentPackage();
  const [shortest] = [name ?? '?', ...nicknames].sort((one, other) => one.length - other.length);
  return `${shortest}> `;
}

function handleThrown(thrown: unknown): void {
  if (thrown instanceof ProgramExit) thrown.finish();
  else reportThrown(thrown);
}

async function awaitAndPrint(listener: Listener, lines: LineSource, form: Value): Promise<void> {
  let finished: Promise<Value[] | undefined> | undefined;
  const wasLeftAlone = listener.guard(TO_TOP_LEVEL, () => {
    beginEntry(form);
    finished = startAwaiting(form, TO_TOP_LEVEL);
  });
  // Ctrl-C can land after the task has started, and has then been answered already.
  if (!wasLeftAlone) return;
  const outcome = await Promise.race([finished, lines.cancellation()]);
  if (typeof outcome === 'string') say(outcome);
  else if (outcome) listener.guard(TO_TOP_LEVEL, () => finishEntry(form, outcome));
}

/** Reads, evaluates and prints until the input ends, and then ends the thread. */
async function runRepl({ terminal }: ReplStart): Promise<void> {
  reportUnhandledErrors();
  process.on('uncaughtException', handleThrown);
  const lines = terminal ? terminalLines(terminal) : pipedLines();
  const input = new Input(lines, terminal !== undefined);
  const listener = new Listener(input, new Interrupts(terminal?.flags));
  installDebugger(listener);
  installStepper(listener);
  if (terminal) say(`Conscribe ${CONSCRIBE_VERSION}. Ctrl-C interrupts, and Ctrl-D leaves.`);
  for (;;) {
    const entry = await input.readWhenIdle(prompt());
    if (entry === 'end') break;
    try {
      if (awaitsAtTopLevel(entry.form)) await awaitAndPrint(listener, lines, entry.form);
      else listener.evaluateAndPrint(TO_TOP_LEVEL, entry.form);
    } catch (thrown) {
      handleThrown(thrown);
    }
  }
  freshLineOn(consoleOutput);
  new ProgramExit(input.wasCutShort ? 1 : 0).finish();
}

export const replTool: Tool<null, null> = {
  key: REPL,
  perform(_input, { systems = [] }) {
    session.isInteractive = true;
    loadSystems(systems);
    return null;
  },
  proceed: (start) => runRepl(start as ReplStart),
};
