import { downcaseCode, isAlphanumericCode, upcaseCode } from '../characters/index.ts';
import { codesOfText } from '../core/index.ts';
import { downcasedText, upcasedText } from '../printer/index.ts';
import { LispStream } from '../streams/stream.ts';
import type { FormatArguments } from './arguments.ts';
import type { FormatClause, FormatEscape } from './control.ts';
import { AT_FLAG, COLON_FLAG } from './parameters.ts';

class CaseConvertingStream extends LispStream {
  readonly target: LispStream;
  flags: number;
  isInWord = false;

  constructor(target: LispStream, flags: number) {
    super();
    this.target = target;
    this.flags = flags;
  }

  override get isOutput(): boolean {
    return true;
  }

  override writeText(text: string): void {
    if (this.flags === 0) this.target.writeText(downcasedText(text));
    else if (this.flags === (COLON_FLAG | AT_FLAG)) this.target.writeText(upcasedText(text));
    else for (const code of codesOfText(text)) this.writeCode(code);
  }

  override writeCode(code: number): void {
    const startsWord = !this.isInWord && isAlphanumericCode(code);
    const isUpper = this.flags === (COLON_FLAG | AT_FLAG) || (this.flags !== 0 && startsWord);
    this.isInWord = isAlphanumericCode(code);
    // After the first word's capital, `~@(` is like `~(`.
    if (startsWord && this.flags === AT_FLAG) this.flags = 0;
    this.target.writeCode(isUpper ? upcaseCode(code) : downcaseCode(code));
  }

  override get column(): number {
    return this.target.column;
  }
}

/** `~(`. The outermost conversion wins. */
export function formatCase(
  stream: LispStream,
  args: FormatArguments,
  flags: number,
  [body]: FormatClause[],
): FormatEscape {
  return body(
    stream instanceof CaseConvertingStream ? stream : new CaseConvertingStream(stream, flags),
    args,
  );
}
