import { $compilation } from '../../../frontend/compilation.ts';
import {
  $handlers,
  $standardOutput,
  abort,
  backtraceText,
  type Condition,
  cl,
  computeRestarts,
  conditionText,
  consoleOutput,
  currentFrames,
  elementsOf,
  findRestart,
  hooks,
  invokeRestartInteractively,
  isConditionOfType,
  keywordPackage,
  type LispFrame,
  LispSymbol,
  prin1Text,
  princText,
  type Restart,
  sys,
  type Value,
  variable,
  withBindings,
  withExitPoint,
  withHandler,
} from '../../../runtime-js/index.ts';
import { say } from '../../common/say.ts';
import { evaluateEntry, type Listener } from './listener.ts';

const $debuggerLevel = variable(sys('%DEBUGGER-LEVEL'), 0);
const FRAMES_SHOWN = 100;

/** Whether the last condition that was signalled went to the debugger. */
let wasDebugged = false;

const HELP = `A number, or a restart's name such as :continue, invokes that restart.
  :backtrace  show the calls that are in progress (also :bt)
  :error      show the condition and the restarts again
  :abort      leave this level of the debugger (also Ctrl-D)
Any other form is evaluated here, with the special bindings of the failed computation.`;

/** A keyword, or a symbol that would be of no use as a form. */
export function commandName(form: Value): string | undefined {
  return form instanceof LispSymbol && (form.home === keywordPackage || form.value === undefined)
    ? form.name
    : undefined;
}

/** A report function with a fault of its own must not open the debugger without end. */
function reportSafely(report: () => string): string {
  let text = '(its report could not be printed)';
  withExitPoint((exit) =>
    withHandler(
      (condition) => isConditionOfType(condition, cl('ERROR')) && exit(null),
      () => {
        text = report();
        return null;
      },
    ),
  );
  return text;
}

function restartLines(restarts: readonly Restart[]): string[] {
  const labels = restarts.map(({ name }) => (name ? `[${name.name}]` : ''));
  const width = Math.max(...labels.map((label) => label.length));
  return restarts.map(
    (restart, index) =>
      `  ${index}: ${labels[index].padEnd(width)} ${reportSafely(() => princText(restart))}`,
  );
}

function placeOf({ name, file, line, column }: LispFrame): string {
  return `${name ? ` in ${name}` : ''} at ${file}:${line}:${column}`;
}

function debug(listener: Listener, condition: Condition, level: number): never {
  const restarts = elementsOf(computeRestarts(condition)) as Restart[];
  const frames = currentFrames(FRAMES_SHOWN);
  const place = frames.length > 0 ? placeOf(frames[0]) : '';
  const summary = [
    `Debugger entered on ${prin1Text(condition.type.name)}${place}:`,
    reportSafely(() => conditionText(condition)).replace(/^/gm, '  '),
    'Restarts (type a number, or :help):',
    ...restartLines(restarts),
  ].join('\n');
  const commands = new Map([
    ['BACKTRACE', backtraceText(frames)],
    ['BT', backtraceText(frames)],
    ['ERROR', summary],
    ['HELP', HELP],
  ]);
  const abortReport = `Return to debugger level ${level}.`;

  say(summary);
  for (;;) {
    const entry = listener.read(`${level}] `);
    if (entry === 'end') abort();
    const { form } = entry;
    const command = commandName(form);
    const restart =
      typeof form === 'number'
        ? restarts[form]
        : restarts.find(({ name }) => name && name.name === command);
    const answer = commands.get(command ?? '');
    wasDebugged = true;
    if (restart) listener.guard(abortReport, () => invokeRestartInteractively(restart));
    else if (answer) say(answer);
    else if (typeof form === 'number') say(`There is no restart ${form}.`);
    else listener.evaluateAndPrint(abortReport, form);
  }
}

/** Runs `body` at a prompt of its own, clear of the handlers and redirections around it. */
export function withListenerBindings<Result>(body: () => Result): Result {
  const bindings: [LispSymbol, Value][] = [
    [$handlers, null],
    [$compilation, null],
    [$standardOutput, consoleOutput],
    [cl('*PRINT-READABLY*'), null],
    [cl('*READ-SUPPRESS*'), null],
  ];
  return withBindings(bindings, body);
}

function askForValue(listener: Listener, question: string): Value {
  say(question);
  const entry = listener.read('> ');
  return entry === 'end' ? abort() : (evaluateEntry(entry.form)[0] ?? null);
}

export function installDebugger(listener: Listener): void {
  hooks.unhandled = (condition) => {
    // An error in a callback has no evaluation to return to, and a promise may yet handle it.
    if (findRestart(cl('ABORT')) === null) return;
    const level = ($debuggerLevel.value as number) + 1;
    withBindings([[$debuggerLevel, level]], () =>
      withListenerBindings(() => debug(listener, condition, level)),
    );
  };
  const { beforeSignal } = hooks;
  hooks.beforeSignal = (condition) => {
    wasDebugged = false;
    beforeSignal?.(condition);
  };
  hooks.promptForValue = () => askForValue(listener, 'Enter a form to be evaluated:');
  hooks.promptForPlace = (place, value) => {
    // A handler that continues has nobody to ask.
    if (!wasDebugged) return value;
    const old = `The value of ${prin1Text(place)} is ${prin1Text(value)}.`;
    return askForValue(listener, `${old} Enter a form for its new value:`);
  };
}
