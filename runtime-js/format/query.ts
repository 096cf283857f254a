import type { Optional, Value } from '../core/index.ts';
import { $queryIo, freshLineOn, outputStream, readLine } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { formatTo } from './interpreter.ts';

function ask(yes: string, no: string, control: Optional, args: Value[]): boolean {
  const stream = outputStream($queryIo.value);
  for (;;) {
    freshLineOn(stream);
    if (control !== undefined && control !== null) {
      formatTo(stream, control, args);
      stream.writeText(' ');
    }
    stream.writeText(`(${yes} or ${no}) `);
    stream.flush();
    const line = stringText(readLine($queryIo.value)).trim().toLowerCase();
    const answer = yes.length === 1 ? line[0] : line;
    if (answer === yes || answer === no) return answer === yes;
    freshLineOn(stream);
    stream.writeText(`Please type "${yes}" for yes or "${no}" for no.\n`);
  }
}

export function yOrNP(control?: Optional, ...args: Value[]): boolean {
  return ask('y', 'n', control, args);
}

export function yesOrNoP(control?: Optional, ...args: Value[]): boolean {
  return ask('yes', 'no', control, args);
}
