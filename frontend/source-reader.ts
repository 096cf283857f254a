import type { Source, Span } from '../ir/source.ts';
import { hooks, readForm, StringInputStream, type Value } from '../runtime-js/index.ts';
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

  /** By default, where reading has stopped. */
  spanAt(offset = this.stream.index): Span {
    return { source: this.source, start: offset, end: offset };
  }
}
