import { ConscribeError } from '../../../image/protocol/failure.ts';
import type { DebugSession } from './session.ts';
import { printLines } from './terminal.ts';

interface Command {
  /** The name, any short forms, and what follows them. */
  readonly names: readonly string[];
  readonly parameters?: string;
  readonly help: string;
  perform(session: DebugSession, argument: string): Promise<void> | void;
}

const BACKTRACE_FRAMES = 20;

function count(argument: string): number {
  if (/^\d+$/.test(argument)) return Number(argument);
  throw new ConscribeError(argument ? `${argument} is not a number.` : 'A number must follow.');
}

function placing(isTrace: boolean): Command['perform'] {
  return (session, argument) => {
    if (argument === '') return session.listBreakpoints();
    const [, place, condition] = /^(.*?)(?:\s+if\s+(.+))?$/.exec(argument) as string[];
    return session.addBreakpoint(place, condition, isTrace);
  };
}

const COMMANDS: readonly Command[] = [
  {
    names: ['break', 'b'],
    parameters: '[PLACE [if FORM]]',
    help: 'stop at a LINE, FILE:LINE or FUNCTION; alone, list the breakpoints',
    perform: placing(false),
  },
  {
    names: ['trace', 't'],
    parameters: 'PLACE [if FORM]',
    help: "print the locals there, and a function's values, without stopping",
    perform: placing(true),
  },
  {
    names: ['delete', 'd'],
    parameters: '[N]',
    help: 'remove a breakpoint or trace point, or all of them',
    perform: (session, argument) =>
      session.deleteBreakpoint(argument ? count(argument) : undefined),
  },
  {
    names: ['continue', 'c'],
    help: 'run until something stops the program',
    perform: (session) => session.move('continue'),
  },
  {
    names: ['step', 's'],
    help: 'go to the next form, inside this one or in a function that it calls',
    perform: (session) => session.move('step'),
  },
  {
    names: ['next', 'n'],
    help: 'evaluate this form, print its values and go to the next',
    perform: (session) => session.move('next'),
  },
  {
    names: ['finish', 'out'],
    help: "run until this frame's function returns",
    perform: (session) => session.move('finish'),
  },
  {
    names: ['backtrace', 'bt'],
    parameters: '[N]',
    help: 'list the innermost frames',
    perform: (session, argument) =>
      session.backtrace(argument ? count(argument) : BACKTRACE_FRAMES),
  },
  {
    names: ['frame', 'f'],
    parameters: 'N',
    help: 'choose a frame',
    perform: (session, argument) => session.chooseFrame(count(argument)),
  },
  {
    names: ['up'],
    help: "choose the caller's frame",
    perform: (session) => session.chooseFrame(session.frameNumber + 1),
  },
  {
    names: ['down'],
    help: "choose the callee's frame",
    perform: (session) => session.chooseFrame(session.frameNumber - 1),
  },
  {
    names: ['locals'],
    help: "print the frame's variables",
    perform: (session) => session.locals(),
  },
  { names: ['list', 'l'], help: 'show the source here', perform: (session) => session.list() },
  {
    names: ['print', 'p'],
    parameters: 'FORM',
    help: 'evaluate a form in the frame; a list needs no command',
    perform: (session, argument) => session.evaluate(argument),
  },
  {
    names: ['restart', 'r'],
    parameters: 'N',
    help: 'invoke one of the restarts that an error offered',
    perform: (session, argument) => session.invokeRestart(count(argument)),
  },
  { names: ['quit', 'q'], help: 'end the program', perform: (session) => session.quit() },
  { names: ['help', 'h', '?'], help: 'print this', perform: printHelp },
];

export const COMMAND_NAMES = COMMANDS.map(({ names }) => names[0]);

function printHelp(): void {
  const usages = COMMANDS.map(({ names, parameters = '' }) => `${names.join(', ')} ${parameters}`);
  const width = Math.max(...usages.map((usage) => usage.length));
  printLines(...COMMANDS.map(({ help }, index) => `${usages[index].padEnd(width)}  ${help}`));
}

/** It throws a `ConscribeError` for a mistake in the line. */
export async function performCommand(session: DebugSession, line: string): Promise<void> {
  if (line === '') return;
  if (line.startsWith('(')) return session.evaluate(line);
  const [name] = line.split(/\s/, 1);
  const argument = line.slice(name.length).trim();
  const command = COMMANDS.find(({ names }) => names.includes(name.toLowerCase()));
  if (!command) throw new ConscribeError(`There is no command ${name}. Type help for a list.`);
  if (argument && !command.parameters) throw new ConscribeError(`Nothing may follow ${name}.`);
  return command.perform(session, argument);
}
