import { upcaseCode } from '../characters/index.ts';
import {
  character,
  cl,
  type Integer,
  lispString,
  list,
  normalizeInteger,
  sys,
  textOfCode,
  type Value,
  variable,
  withBinding,
} from '../core/index.ts';
import { type LispStream, readLineText } from '../streams/index.ts';
import { missingObject, readerError, readerOffset, unfinishedInput } from './errors.ts';
import {
  callReaderMacro,
  currentReadtable,
  isSpliceForm,
  readElements,
  readOperand,
  recordedForm,
} from './forms.ts';
import { SHARPSIGN_MACROS } from './sharpsign.ts';
import {
  $readSuppress,
  DESTRUCTIVE_SPLICE_MARK,
  QUASIQUOTE_MARK,
  SPLICE_MARK,
  UNQUOTE_MARK,
} from './variables.ts';

/** Called with its character already read. It returns undefined for no values. */
export type ReaderMacro = (stream: LispStream, code: number) => Value | undefined;

export const $backquoteDepth = variable(sys('%*BACKQUOTE-DEPTH*'), 0);

const QUOTE = cl('QUOTE');

function readList(stream: LispStream): Value {
  const start = readerOffset(stream, 1);
  return recordedForm(readElements(stream, 0x29, start, true), stream, start);
}

function readStrayParenthesis(stream: LispStream): never {
  return readerError(stream, readerOffset(stream, 1), 'Unmatched close parenthesis.');
}

function readQuote(stream: LispStream): Value {
  const start = readerOffset(stream, 1);
  return recordedForm(list(QUOTE, readOperand(stream, start)), stream, start);
}

function skipComment(stream: LispStream): undefined {
  readLineText(stream);
}

function readString(stream: LispStream, closer: number): Value {
  const start = readerOffset(stream, 1);
  const table = currentReadtable();
  let text = '';
  for (let code = stream.readCode(); code !== closer; code = stream.readCode()) {
    if (code >= 0 && table.syntaxOf(code) === 'single-escape') code = stream.readCode();
    if (code < 0) {
      const isMistyped = /[\u201c\u201d]/.test(text);
      const what = isMistyped ? 'string, which a typographic quote does not close' : 'string';
      unfinishedInput(stream, start, what);
    }
    text += textOfCode(code);
  }
  return lispString(text);
}

function readAtDepth(stream: LispStream, start: number, change: number): Value {
  const depth = ($backquoteDepth.value as number) + change;
  return withBinding($backquoteDepth, depth, () => readOperand(stream, start));
}

function readBackquote(stream: LispStream): Value {
  const start = readerOffset(stream, 1);
  const template = readAtDepth(stream, start, 1);
  if (isSpliceForm(template)) {
    readerError(stream, start, 'A list cannot be spliced in right after a backquote.');
  }
  return recordedForm(list(QUASIQUOTE_MARK, template), stream, start);
}

function readComma(stream: LispStream): Value {
  const start = readerOffset(stream, 1);
  if ($backquoteDepth.value === 0) {
    if ($readSuppress.value !== null) return null;
    readerError(stream, start, 'Comma not inside a backquote.');
  }
  const next = stream.readCode();
  let mark = UNQUOTE_MARK;
  if (next === 0x40) mark = SPLICE_MARK;
  else if (next === 0x2e) mark = DESTRUCTIVE_SPLICE_MARK;
  else if (next >= 0) stream.unreadCode(next);
  return list(mark, readAtDepth(stream, start, -1));
}

export function readDispatch(stream: LispStream, code: number): Value | undefined {
  const start = readerOffset(stream, 1);
  let digits = '';
  let subCode = stream.readCode();
  for (; subCode >= 0x30 && subCode <= 0x39; subCode = stream.readCode()) digits += subCode - 0x30;
  if (subCode < 0) missingObject(stream, start);
  const argument: Integer | null = digits === '' ? null : normalizeInteger(BigInt(digits));
  const table = currentReadtable().dispatchTables.get(code);
  const key = upcaseCode(subCode);
  const custom = table?.entries.get(key);
  if (custom) return callReaderMacro(custom, stream, character(subCode), argument);
  if (custom === undefined && table?.isSharpsign) {
    const standard = SHARPSIGN_MACROS[String.fromCodePoint(key)];
    if (standard !== undefined) return standard(stream, argument, start);
  }
  // Another implementation's syntax, in code that is being skipped.
  if ($readSuppress.value !== null) return undefined;
  const control = 'No dispatch function is defined for ~s after ~s.';
  return readerError(stream, start, control, character(subCode), character(code));
}

export const STANDARD_MACROS: Readonly<Record<number, ReaderMacro>> = {
  34: readString,
  35: readDispatch,
  39: readQuote,
  40: readList,
  41: readStrayParenthesis,
  44: readComma,
  59: skipComment,
  96: readBackquote,
};
