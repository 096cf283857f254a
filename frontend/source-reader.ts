import type { Source, Span } from '../ir/source.ts';
import {
  $readSuppress,
  hooks,
  lispString,
  readErrorOffset,
  readForm,
  StringInputStream,
  strayCharacterNote,
  T,
  toBoolean,
  type Value,
  withBinding,
  withExitPoint,
  withHandler,
} from '../runtime-js/index.ts';
import { $compilation, formSpans, spanOf } from './compilation.ts';
import { report } from './diagnostics/report.ts';

const BLANKS = /(?:\s+|;.*)*/y;

const sources = new WeakMap<object, Source>();

export function installPositionRecorder(): void {
  hooks.recordForm = (form, stream, start, end) => {
    const source = sources.get(stream);
    if (source !== undefined && !formSpans.has(form)) formSpans.set(form, { source, start, end });
  };
  // The error that such a character leads to may be far away, and about another name.
  hooks.checkToken = (text, stream, start) => {
    const source = sources.get(stream);
    const note = source && $compilation.value !== null && strayCharacterNote(text);
    if (!source || !note) return;
    const span = { source, start, end: start + text.length };
    // Inside a word, a typographic quote may be meant as an apostrophe.
    const severity = /^\p{L}+\u2019\p{L}*$/u.test(text) ? 'style-warning' : 'warning';
    report('stray-character', { site: undefined, span, severity }, lispString(note.trim()));
  };
}

/** Reads a source form by form, recording where each list stands. */
export class SourceReader {
  private readonly source: Source;
  private readonly stream: StringInputStream;

  constructor(source: Source) {
    this.source = source;
    this.stream = new StringInputStream(source.text);
    sources.set(this.stream, source);
  }

  /** Undefined at the end. */
  next(): Value | undefined {
    return readForm(this.stream, undefined);
  }

  /** Whether all that is left is blank lines and line comments. */
  isAtEnd(): boolean {
    BLANKS.lastIndex = this.stream.index;
    BLANKS.test(this.source.text);
    return BLANKS.lastIndex === this.source.text.length;
  }

  /** Moves past a form that could not be read from `start` on. Returns whether there is more to read. */
  skipUnreadable(start: number): boolean {
    const stopped = this.stream.index;
    this.stream.index = start;
    const skip = () => withBinding($readSuppress, T, () => this.next() !== undefined);
    const isSkipped = withExitPoint((exit) =>
      withHandler(
        () => exit(null),
        () => toBoolean(skip()),
      ),
    );
    // What cannot even be skipped is a stray parenthesis, or else has no end.
    const isStray =
      isSkipped === null &&
      this.source.text[this.stream.index - 1] === ')' &&
      this.stream.index === stopped;
    return isSkipped !== null || isStray;
  }

  /** Of the form just read. Only lists are recorded, so an atom is taken to be the last word. */
  spanOfLast(form: Value): Span {
    const recorded = spanOf(form);
    if (recorded !== undefined) return recorded;
    const { text } = this.source;
    let end = this.stream.index;
    if (/\s/.test(text[end - 1])) end--;
    let start = end;
    while (start > 0 && !/[ \t\n\f)]/.test(text[start - 1])) start--;
    return { source: this.source, start, end };
  }

  /** Where reading has stopped, if the error is one of `#.` or of a reader macro. */
  spanOfError(condition: object): Span {
    return this.spanAt(readErrorOffset(condition, this.stream));
  }

  /** By default, where reading has stopped. */
  spanAt(offset = this.stream.index): Span {
    return { source: this.source, start: offset, end: offset };
  }
}
