import type { Optional, Value } from '../core/index.ts';
import { formatTo } from '../format/index.ts';
import { readableStream, writableStream } from './designators.ts';
import { endOfFileValue, readLineText } from './input.ts';
import { freshLineOn } from './output.ts';
import { $queryIo } from './terminal.ts';

function ask(yes: string, no: string, control: Value, args: Value[]): boolean {
  const output = writableStream($queryIo.value as Value);
  const input = readableStream($queryIo.value as Value);
  for (;;) {
    freshLineOn(output);
    if (control !== null) {
      formatTo(output, control, args);
      output.writeText(' ');
    }
    output.writeText(`(${yes} or ${no}) `);
    output.flush();
    const line = readLineText(input);
    if (line === '') endOfFileValue(input, undefined, null);
    const answer = line.trim().toLowerCase();
    const word = yes.length === 1 ? answer.charAt(0) : answer;
    if (word === yes || word === no) return word === yes;
    freshLineOn(output);
    output.writeText(`Please type "${yes}" for yes or "${no}" for no.\n`);
  }
}

export function yOrNP(control: Optional = null, ...args: Value[]): boolean {
  return ask('y', 'n', control, args);
}

export function yesOrNoP(control: Optional = null, ...args: Value[]): boolean {
  return ask('yes', 'no', control, args);
}
