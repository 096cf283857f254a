import { toCode } from '../../characters/index.ts';
import {
  character,
  keyword,
  type Optional,
  stringOfCodes,
  toBoolean,
  twoValues,
  type Value,
} from '../../core/index.ts';
import { elt, length, sequenceBounds, setElt } from '../../sequences/index.ts';
import { NEWLINE_CODE } from '../../streams/index.ts';
import type { GenericFunction } from '../metaobjects.ts';
import {
  type StandardGenericOptions,
  type SystemMethods,
  standardGeneric,
} from '../standard-generics.ts';

type Maker = () => GenericFunction;

export const END_OF_STREAM = keyword('EOF');

const ANY = 'ext:fundamental-stream';
const CHARACTER_INPUT = 'ext:fundamental-character-input-stream';
const CHARACTER_OUTPUT = 'ext:fundamental-character-output-stream';

function operation(
  name: string,
  parameters: string,
  methods: SystemMethods = {},
  options?: StandardGenericOptions,
): Maker {
  return standardGeneric(`ext:stream-${name}`, parameters, methods, options);
}

function doingNothing(name: string, parameters = 'stream'): Maker {
  return operation(name, parameters, { [ANY]: () => null });
}

export const streamReadCharGeneric = operation('read-char', 'stream');
export const streamUnreadCharGeneric = operation('unread-char', 'stream character');
export const streamReadByteGeneric = operation('read-byte', 'stream');
export const streamWriteCharGeneric = operation('write-char', 'stream character');
export const streamWriteByteGeneric = operation('write-byte', 'stream integer');

export const streamClearInputGeneric = doingNothing('clear-input');
export const streamClearOutputGeneric = doingNothing('clear-output');
export const streamFinishOutputGeneric = doingNothing('finish-output');
export const streamForceOutputGeneric = doingNothing('force-output');
export const streamLineColumnGeneric = doingNothing('line-column');
export const streamLineLengthGeneric = doingNothing('line-length');
export const streamFilePositionGeneric = doingNothing('file-position', 'stream &optional position');

export const streamReadCharNoHangGeneric = operation('read-char-no-hang', 'stream', {
  [CHARACTER_INPUT]: (stream: Value) => streamReadCharGeneric()(stream),
});

function peekWith(read: Maker, stream: Value): Value {
  const next = read()(stream);
  if (next !== null && next !== END_OF_STREAM) streamUnreadCharGeneric()(stream, next);
  return next;
}

export const streamPeekCharGeneric = operation('peek-char', 'stream', {
  [CHARACTER_INPUT]: (stream: Value) => peekWith(streamReadCharGeneric, stream),
});

export const streamListenGeneric = operation('listen', 'stream', {
  [CHARACTER_INPUT]: (stream: Value) =>
    (peekWith(streamReadCharNoHangGeneric, stream) ?? END_OF_STREAM) !== END_OF_STREAM,
});

function readLineSingly(stream: Value): Value {
  const codes: number[] = [];
  for (;;) {
    const next = streamReadCharGeneric()(stream);
    if (next === END_OF_STREAM || next === character(NEWLINE_CODE)) {
      return twoValues(stringOfCodes(codes), toBoolean(next === END_OF_STREAM));
    }
    codes.push(toCode(next));
  }
}

export const streamReadLineGeneric = operation(
  'read-line',
  'stream',
  { [CHARACTER_INPUT]: readLineSingly },
  { returnsValues: true },
);

function readingWith(read: Maker) {
  return (stream: Value, sequence: Value, start: Optional, end: Optional): number => {
    const [from, to] = sequenceBounds(start, end, length(sequence));
    for (let index = from; index < to; index++) {
      const next = read()(stream);
      if (next === END_OF_STREAM) return index;
      setElt(next, sequence, index);
    }
    return to;
  };
}

function writingWith(write: Maker) {
  return (stream: Value, sequence: Value, start: Optional, end: Optional): Value => {
    const [from, to] = sequenceBounds(start, end, length(sequence));
    for (let index = from; index < to; index++) write()(stream, elt(sequence, index));
    return sequence;
  };
}

export const streamReadSequenceGeneric = operation(
  'read-sequence',
  'stream sequence &optional start end',
  {
    'ext:fundamental-binary-input-stream': readingWith(streamReadByteGeneric),
    [CHARACTER_INPUT]: readingWith(streamReadCharGeneric),
  },
);

export const streamWriteStringGeneric = operation(
  'write-string',
  'stream string &optional start end',
  {
    [CHARACTER_OUTPUT]: writingWith(streamWriteCharGeneric),
  },
);

export const streamWriteSequenceGeneric = operation(
  'write-sequence',
  'stream sequence &optional start end',
  {
    'ext:fundamental-binary-output-stream': writingWith(streamWriteByteGeneric),
    [CHARACTER_OUTPUT]: writingWith(streamWriteCharGeneric),
    [`${CHARACTER_OUTPUT} string`]: (
      stream: Value,
      text: Value,
      start: Value = 0,
      end: Value = null,
    ) => streamWriteStringGeneric()(stream, text, start, end ?? length(text)),
  },
);

export const streamStartLinePGeneric = operation('start-line-p', 'stream', {
  [CHARACTER_OUTPUT]: (stream: Value) => streamLineColumnGeneric()(stream) === 0,
});

export const streamTerpriGeneric = operation('terpri', 'stream', {
  [CHARACTER_OUTPUT]: (stream: Value) =>
    void streamWriteCharGeneric()(stream, character(NEWLINE_CODE)),
});

export const streamFreshLineGeneric = operation('fresh-line', 'stream', {
  [CHARACTER_OUTPUT](stream: Value) {
    if (streamStartLinePGeneric()(stream) !== null) return false;
    streamTerpriGeneric()(stream);
    return true;
  },
});

export const streamAdvanceToColumnGeneric = operation('advance-to-column', 'stream column', {
  [CHARACTER_OUTPUT](stream: Value, target: number) {
    const column = streamLineColumnGeneric()(stream);
    if (typeof column !== 'number') return false;
    for (let count = column; count < target; count++)
      streamWriteCharGeneric()(stream, character(32));
    return true;
  },
});
