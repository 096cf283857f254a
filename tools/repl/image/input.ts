import { SourceReader } from '../../../frontend/source-reader.ts';
import {
  type Condition,
  cl,
  conditionText,
  consoleOutput,
  flushStandardStreams,
  freshLineOn,
  host,
  isConditionOfType,
  readErrorOffset,
  T,
  type Value,
  withBinding,
  withExitPoint,
  withHandler,
} from '../../../runtime-js/index.ts';
import type { LineSource, Lines } from './lines.ts';

export type Entry = { readonly form: Value } | 'end';

interface Reading {
  /** Undefined if the text has only comments, or if it could not be read. */
  readonly form?: Value;
  readonly error?: Condition;
  readonly end: number;
}

function readFirstForm(text: string): Reading {
  const reader = new SourceReader({ name: '<repl>', text });
  let form: Value | undefined;
  const error = withExitPoint((exit) =>
    withHandler(
      (condition) => isConditionOfType(condition, cl('ERROR')) && exit(condition),
      () => {
        form = reader.next();
        return null;
      },
    ),
  ) as Condition | null;
  return { form, error: error ?? undefined, end: reader.spanAt().start };
}

function isUnfinished({ error }: Reading): boolean {
  return (
    !!error && isConditionOfType(error, cl('END-OF-FILE')) && readErrorOffset(error) !== undefined
  );
}

/** What the user types, shared between the REPL and programs that read standard input. */
export class Input {
  readonly isTerminal: boolean;
  /** Whether the input ended inside a form. */
  wasCutShort = false;
  private readonly source: LineSource;
  private pending = '';
  /** What has been written since the last newline, which the line editor must not erase. */
  private partialLine = '';

  constructor(source: LineSource, isTerminal: boolean) {
    this.source = source;
    this.isTerminal = isTerminal;
    const { pollInput, write } = host;
    host.readInput = (into) => this.readForProgram(into);
    host.pollInput = (into) =>
      this.pending === '' ? pollInput?.(into) : this.readForProgram(into);
    host.write = (channel, data) => {
      if (typeof data === 'string')
        this.partialLine = /[^\n]*$/.exec((this.partialLine + data).slice(-200))?.[0] ?? '';
      write(channel, data);
    };
  }

  read(prompt: string): Entry {
    for (;;) {
      const entry = this.takeForm() ?? this.accept(this.source.read(this.prepare(prompt)));
      if (entry !== undefined) return entry;
    }
  }

  async readWhenIdle(prompt: string): Promise<Entry> {
    await new Promise(setImmediate);
    for (;;) {
      const entry =
        this.takeForm() ?? this.accept(await this.source.readWhenIdle(this.prepare(prompt)));
      if (entry !== undefined) return entry;
    }
  }

  /** After Ctrl-C, the rest of a line is no longer wanted. */
  discardLine(): void {
    if (this.isTerminal) this.pending = '';
  }

  private prepare(prompt: string): string {
    if (this.isTerminal) freshLineOn(consoleOutput);
    flushStandardStreams();
    return this.pending === '' ? prompt : ' '.repeat(prompt.length);
  }

  private accept(lines: Lines): 'end' | undefined {
    if (typeof lines === 'object') {
      this.pending += lines.text;
      return undefined;
    }
    if (lines === 'end' && this.pending !== '' && !this.isTerminal) {
      this.wasCutShort = true;
      this.complain(readFirstForm(this.pending).error);
    }
    this.pending = '';
    return lines === 'end' ? lines : undefined;
  }

  /** Undefined if more lines are needed. */
  private takeForm(): Entry | undefined {
    while (this.pending !== '') {
      const reading = readFirstForm(this.pending);
      if (isUnfinished(reading)) return undefined;
      let { end } = reading;
      if (reading.error) {
        // The rest of a bad form must not be taken for forms of its own.
        const skipped = withBinding(cl('*READ-SUPPRESS*'), T, () => readFirstForm(this.pending));
        if (isUnfinished(skipped)) return undefined;
        end = Math.max(skipped.end, end, 1);
        this.complain(reading.error);
      }
      this.pending = this.pending.slice(end).replace(/^[ \t]*\n/, '');
      if (reading.form !== undefined) return { form: reading.form };
    }
    return undefined;
  }

  private complain(error: Condition | undefined): void {
    freshLineOn(consoleOutput);
    if (error) host.write(2, `Cannot read the form: ${conditionText(error)}\n`);
  }

  /** A line at a time, so that the stream's buffer takes nothing that is meant for the REPL. */
  private readForProgram(into: Uint8Array): number {
    if (this.pending === '') this.accept(this.source.read(this.partialLine));
    this.partialLine = '';
    const line = this.pending.slice(0, this.pending.indexOf('\n') + 1);
    const { read, written } = new TextEncoder().encodeInto(line, into);
    this.pending = this.pending.slice(read);
    return written;
  }
}
