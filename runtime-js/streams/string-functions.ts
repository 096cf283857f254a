import { upgradedKind, vectorPushExtend } from '../arrays/index.ts';
import { typeError } from '../conditions/index.ts';
import {
  character,
  codesOfText,
  isString,
  LispArray,
  lispString,
  type Optional,
  TaggedVector,
  type Value,
} from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { boundedText } from './output.ts';
import { columnAfter, LispStream } from './stream.ts';
import { StringInputStream, StringOutputStream } from './string-streams.ts';

class FillPointerStream extends LispStream {
  private readonly string: LispArray;

  constructor(string: LispArray) {
    super();
    this.string = string;
  }

  override get typeName(): string {
    return 'string-stream';
  }

  override get isOutput(): boolean {
    return true;
  }

  override get column(): number {
    return columnAfter(0, stringText(this.string));
  }

  override writeText(text: string): void {
    for (const code of codesOfText(text)) vectorPushExtend(character(code), this.string);
  }

  override position(): number {
    return this.string.fillPointer;
  }
}

export function fillPointerStream(string: Value): LispStream {
  if (isString(string) && string instanceof LispArray && string.fillPointer >= 0) {
    return new FillPointerStream(string);
  }
  return typeError(string, '(and string (satisfies array-has-fill-pointer-p))');
}

export function makeStringInputStream(string: Value, start?: Optional, end?: Optional): LispStream {
  return new StringInputStream(boundedText(string, start, end));
}

export function makeCharacterOutputStream(): StringOutputStream {
  return new StringOutputStream();
}

export function makeStringOutputStream(elementType?: Optional): LispStream {
  const stream = new StringOutputStream();
  if (elementType === undefined) return stream;
  const kind = upgradedKind(elementType);
  if (!['character', 'base-char', 'nil'].includes(kind)) {
    typeError(elementType, '(member character base-char standard-char)');
  }
  stream.kind = kind;
  return stream;
}

export function getOutputStreamString(stream: Value): Value {
  if (!(stream instanceof StringOutputStream)) {
    return typeError(stream, '(and string-stream (satisfies output-stream-p))');
  }
  const text = stream.takeText();
  if (stream.kind === 'nil' && text === '') return new TaggedVector('nil', []);
  const string = lispString(text);
  string.isBase = stream.kind === 'base-char' && !/\P{ASCII}/u.test(text);
  return string;
}
