import { createInterface } from 'node:readline';
import { isatty } from 'node:tty';
import { readSome, writeAll } from '../../../runtime-js/host/node/descriptors.ts';

const NEWLINE = 10;

export function printLines(...lines: string[]): void {
  writeAll(1, Buffer.from(lines.map((line) => `${line}\n`).join('')), null);
}

/** A byte at a time, which leaves the rest of the input for the program. */
function readPlainLine(): string | undefined {
  const bytes: number[] = [];
  const byte = new Uint8Array(1);
  while (readSome(0, byte, null) === 1) {
    if (byte[0] === NEWLINE) return Buffer.from(bytes).toString();
    bytes.push(byte[0]);
  }
  return bytes.length > 0 ? Buffer.from(bytes).toString() : undefined;
}

/** The debugger holds the terminal only while it waits for a command. */
export class Terminal {
  private history: string[] = [];
  private readonly words: readonly string[];

  /** `words` are offered as completions. */
  constructor(words: readonly string[]) {
    this.words = words;
  }

  /** Undefined at the end of the input. */
  async readLine(prompt: string): Promise<string | undefined> {
    if (isatty(0)) {
      const typed = await this.readEditedLine(prompt);
      if (typed === undefined) printLines('');
      return typed;
    }
    const line = readPlainLine();
    // Nothing else echoes piped commands, and a transcript is hard to follow without them.
    if (line !== undefined) printLines(prompt + line);
    return line;
  }

  private readEditedLine(prompt: string): Promise<string | undefined> {
    const editor = createInterface({
      input: process.stdin,
      output: process.stdout,
      prompt,
      history: this.history,
      completer: (line: string) => {
        const word = line.slice(line.search(/[^\s(]*$/));
        return [this.words.filter((each) => each.startsWith(word)), word];
      },
    });
    editor.on('history', (history: string[]) => {
      this.history = history;
    });
    return new Promise((resolve) => {
      const finish = (line: string | undefined): void => {
        resolve(line);
        editor.close();
      };
      editor.on('line', finish).on('close', () => resolve(undefined));
      // Ctrl-C drops what has been typed.
      editor.on('SIGINT', () => {
        printLines('');
        finish('');
      });
      editor.prompt();
    });
  }
}
