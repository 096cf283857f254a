import { typeError } from '../conditions/index.ts';
import { toFunction } from '../control/index.ts';
import {
  bind,
  Cons,
  character,
  hooks,
  type LispSymbol,
  type List,
  mv,
  sys,
  unbindTo,
  type Value,
  variable,
} from '../core/index.ts';
import { type LispStream, StringInputStream } from '../streams/index.ts';
import { missingObject, readerError, readerOffset, unfinishedInput } from './errors.ts';
import { readDispatch, STANDARD_MACROS } from './macro-characters.ts';
import { $readtable, Readtable } from './readtable.ts';
import { interpretToken, readToken } from './tokens.ts';
import { $readSuppress, DESTRUCTIVE_SPLICE_MARK, SPLICE_MARK } from './variables.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Called for each list read from a string, with UTF-16 offsets into the stream's text. */
    recordForm?(form: Cons, stream: StringInputStream, startIndex: number, endIndex: number): void;
    /** Called for each token without escapes that is to be a symbol or a number. */
    checkToken?(text: string, stream: LispStream, startIndex: number): void;
    /** Offers a symbol for a qualified name that would be an error. */
    missingSymbol?(prefix: string, name: string): LispSymbol | undefined;
  }
}

/** How deep lists, quotes and other macro characters may be nested. */
const NESTING_LIMIT = 1000;

const $nesting = variable(sys('%*READER-NESTING*'), 0);

export function currentReadtable(): Readtable {
  const table = $readtable.value as Value;
  if (table instanceof Readtable) return table;
  $readtable.value = new Readtable();
  return typeError(table, 'readtable');
}

export function recordedForm<Form extends Value>(
  form: Form,
  stream: LispStream,
  start: number,
): Form {
  if (form instanceof Cons && stream instanceof StringInputStream) {
    hooks.recordForm?.(form, stream, start, stream.index);
  }
  return form;
}

export function isSpliceForm(form: Value): boolean {
  return form instanceof Cons && (form.car === SPLICE_MARK || form.car === DESTRUCTIVE_SPLICE_MARK);
}

function nextNonBlank(stream: LispStream): number {
  const table = currentReadtable();
  let code = stream.readCode();
  while (code >= 0 && table.syntaxOf(code) === 'whitespace') code = stream.readCode();
  return code;
}

/** Calls a reader macro function. Undefined if it returns no values. */
export function callReaderMacro(
  macro: Value,
  stream: LispStream,
  ...args: Value[]
): Value | undefined {
  const result = toFunction(macro)(stream.lispObject, ...args);
  return mv.count === 0 ? undefined : result;
}

/** Reads what begins with `code`. Undefined if that is a comment or the like. */
function readFrom(stream: LispStream, code: number): Value | undefined {
  const table = currentReadtable();
  const syntax = table.syntaxOf(code);
  if (syntax !== 'terminating' && syntax !== 'non-terminating') {
    return interpretToken(stream, readToken(stream, code, table));
  }
  const depth = ($nesting.value as number) + 1;
  if (depth > NESTING_LIMIT) {
    readerError(stream, readerOffset(stream, 1), 'Nested more than ~a levels deep.', NESTING_LIMIT);
  }
  const mark = bind($nesting, depth);
  const custom = table.macros.get(code);
  const result =
    custom === undefined
      ? (table.dispatchTables.has(code) ? readDispatch : STANDARD_MACROS[code])(stream, code)
      : callReaderMacro(custom, stream, character(code));
  unbindTo(mark);
  return result;
}

/** The next object, as a recursive `read` gives it. Undefined at the end of the stream. */
export function readObject(stream: LispStream): Value | undefined {
  for (let code = nextNonBlank(stream); code >= 0; code = nextNonBlank(stream)) {
    const object = readFrom(stream, code);
    if (object !== undefined) return $readSuppress.value === null ? object : null;
  }
  return undefined;
}

/** The object that has to follow the syntax that began at `start`. */
export function readOperand(stream: LispStream, start: number): Value {
  const object = readObject(stream);
  return object === undefined ? missingObject(stream, start) : object;
}

function isConsingDot(stream: LispStream, code: number): boolean {
  if (code !== 0x2e || currentReadtable().syntaxOf(code) !== 'constituent') return false;
  const next = stream.readCode();
  if (next < 0) return true;
  stream.unreadCode(next);
  const syntax = currentReadtable().syntaxOf(next);
  return syntax === 'whitespace' || syntax === 'terminating';
}

function readDottedTail(
  stream: LispStream,
  closer: number,
  start: number,
  isFirst: boolean,
): Value {
  const dot = readerOffset(stream, 1);
  if (isFirst) readerError(stream, dot, 'Nothing comes before the dot in a list.');
  const tail = readElements(stream, closer, start, false);
  if (tail === null) return readerError(stream, dot, 'Nothing follows the dot in a list.');
  if (tail.cdr !== null)
    readerError(stream, dot, 'More than one object follows the dot in a list.');
  if (isSpliceForm(tail.car)) readerError(stream, dot, 'A list cannot be spliced in after a dot.');
  return tail.car;
}

/** The objects up to the character `closer`, of a list that opened at `start`. */
export function readElements(
  stream: LispStream,
  closer: number,
  start: number,
  allowsDot: boolean,
): List {
  const head = new Cons(null, null);
  let last = head;
  for (let code = nextNonBlank(stream); code !== closer; code = nextNonBlank(stream)) {
    if (code < 0) unfinishedInput(stream, start, 'list');
    if (allowsDot && $readSuppress.value === null && isConsingDot(stream, code)) {
      last.cdr = readDottedTail(stream, closer, start, last === head);
      break;
    }
    const object = readFrom(stream, code);
    if (object !== undefined) {
      const cell = new Cons(object, null);
      last.cdr = cell;
      last = cell;
    }
  }
  return $readSuppress.value === null ? (head.cdr as List) : null;
}
