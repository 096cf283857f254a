import { evaluate } from '../../../frontend/index.ts';
import { formsBefore } from '../../../frontend/macro-registry.ts';
import { formatFailure } from '../../../image/protocol/failure.ts';
import { describeFailure } from '../../../runtime-js/host/node/unhandled.ts';
import {
  arrayToList,
  bindings,
  cl,
  collectValues,
  consoleOutput,
  flushStandardStreams,
  freshLineOn,
  host,
  prin1Text,
  unbindTo,
  type Value,
  withRestart,
} from '../../../runtime-js/index.ts';
import { say } from '../../common/say.ts';
import type { Entry, Input } from './input.ts';
import type { Interrupts } from './interrupts.ts';

/** For an error that could not be caught where it was signalled. */
export function reportThrown(thrown: unknown): void {
  const failure = describeFailure(thrown);
  freshLineOn(consoleOutput);
  flushStandardStreams();
  host.write(
    2,
    `${failure ? formatFailure(failure) : `Unhandled JavaScript exception: ${thrown}`}\n`,
  );
}

/** Moves `*`, `**` and `***`, or their kin, one place along. */
function remember(name: string, value: Value): void {
  const [last, second, third] = [1, 2, 3].map((count) => cl(name.repeat(count)));
  third.value = second.value;
  second.value = last.value;
  last.value = value;
}

export function evaluateEntry(form: Value): Value[] {
  const values = collectValues(evaluate(form));
  for (const deferred of formsBefore(undefined)) evaluate(deferred);
  return values;
}

export function beginEntry(form: Value): void {
  cl('-').value = form;
}

export function finishEntry(form: Value, values: Value[]): void {
  remember('+', form);
  remember('/', arrayToList(values));
  remember('*', values[0] ?? null);
  for (const value of values) say(prin1Text(value));
}

/** What the top level, the debugger and the stepper have in common. */
export class Listener {
  readonly input: Input;
  private readonly interrupts: Interrupts;

  constructor(input: Input, interrupts: Interrupts) {
    this.input = input;
    this.interrupts = interrupts;
  }

  read(prompt: string): Entry {
    return this.interrupts.suspend(() => this.input.read(prompt));
  }

  /** Runs `body` so that an `abort` restart or Ctrl-C comes back here. Returns false after Ctrl-C. */
  guard(abortReport: string, body: () => void): boolean {
    const mark = bindings.depth;
    const run = () => {
      body();
      return null;
    };
    const runAbortably = () => withRestart(cl('ABORT'), abortReport, run, () => null);
    try {
      if (!this.interrupts.suspend(() => this.interrupts.allow(runAbortably))) {
        this.input.discardLine();
        say('Interrupted.');
        return false;
      }
    } catch (thrown) {
      // Anything else is a transfer of control.
      if (!(thrown instanceof Error)) throw thrown;
      unbindTo(mark);
      reportThrown(thrown);
    }
    return true;
  }

  evaluateAndPrint(abortReport: string, form: Value): void {
    this.guard(abortReport, () => {
      beginEntry(form);
      finishEntry(form, evaluateEntry(form));
    });
  }
}
