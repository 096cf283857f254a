import { consoleOutput, freshLineOn } from '../../runtime-js/index.ts';

/** Prints a tool's message on a line of its own, among the program's output. */
export function say(text: string): void {
  freshLineOn(consoleOutput);
  consoleOutput.writeText(`${text}\n`);
}
