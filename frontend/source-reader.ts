import type { Source, Span } from '../ir/source.ts';
import {
  $readSuppress,
  hooks,
  readForm,
  StringInputStream,
  T,
  toBoolean,
  type Value,
  withBinding,
  withExitPoint,
  withHandler,
} from '../runtime-js/index.ts';
import { formSpans } from './compilation.ts';

const sources = new WeakMap<object, Source>();

export function installPositionRecorder(): void {
  hooks.recordForm = (form, stream, start, end) => {
    const source = sources.get(stream);
    if (source !== undefined && !formSpans.has(form)) formSpans.set(form, { source, start, end });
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

  /** By default, where reading has stopped. */
  spanAt(offset = this.stream.index): Span {
    return { source: this.source, start: offset, end: offset };
  }
}
