import { toCode, upcaseCode } from '../characters/index.ts';
import { simpleError, typeError } from '../conditions/index.ts';
import { wrongArgumentCount } from '../control/index.ts';
import {
  type Integer,
  isKeyword,
  isSymbol,
  keyword,
  type LispFunction,
  noValues,
  type Optional,
  oneValue,
  T,
  toBoolean,
  twoValues,
  type Value,
} from '../core/index.ts';
import { inputStream, type LispStream } from '../streams/index.ts';
import { readerOffset } from './errors.ts';
import { currentReadtable } from './forms.ts';
import { readDispatch, STANDARD_MACROS } from './macro-characters.ts';
import {
  type CharacterSyntax,
  type DispatchTable,
  Readtable,
  type ReadtableCase,
  standardReadtable,
} from './readtable.ts';
import { SHARPSIGN_MACROS } from './sharpsign.ts';

const LETTER_CASES: readonly ReadtableCase[] = ['upcase', 'downcase', 'preserve', 'invert'];

function toReadtable(value: Value): Readtable {
  return value instanceof Readtable ? value : typeError(value, 'readtable');
}

function designatedReadtable(designator: Optional): Readtable {
  return designator === undefined
    ? currentReadtable()
    : toReadtable(designator ?? standardReadtable);
}

function changeableReadtable(designator: Optional): Readtable {
  const table = designatedReadtable(designator);
  return table === standardReadtable
    ? simpleError('The standard readtable cannot be changed.')
    : table;
}

const lispFunctions = new Map<object, LispFunction>();

/** The one Lisp function that stands for a built-in reader macro. */
function lispFunctionFor(
  macro: object,
  arity: number,
  call: (stream: LispStream, args: Value[]) => Value | undefined,
): LispFunction {
  const found =
    lispFunctions.get(macro) ??
    ((...args: Value[]) => {
      if (args.length !== arity) wrongArgumentCount(null, args.length, arity, arity);
      const result = call(inputStream(args[0]), args);
      return result === undefined ? noValues() : oneValue(result);
    });
  lispFunctions.set(macro, found);
  return found;
}

function macroFunctionOf(code: number, table: Readtable): Value {
  const syntax = table.syntaxOf(code);
  if (syntax !== 'terminating' && syntax !== 'non-terminating') return null;
  const macro = table.dispatchTables.has(code) ? readDispatch : STANDARD_MACROS[code];
  return (
    table.macros.get(code) ??
    lispFunctionFor(macro, 2, (stream, args) => macro(stream, toCode(args[1])))
  );
}

function setSyntax(
  table: Readtable,
  code: number,
  syntax: CharacterSyntax,
  macro: Value,
  dispatch?: DispatchTable,
): Value {
  if (code < 128) table.asciiSyntax[code] = syntax;
  else table.otherSyntax.set(code, syntax);
  if (macro === null) table.macros.delete(code);
  else table.macros.set(code, macro);
  if (dispatch === undefined) table.dispatchTables.delete(code);
  else table.dispatchTables.set(code, dispatch);
  return T;
}

function copyDispatchTable({ isSharpsign, entries }: DispatchTable): DispatchTable {
  return { isSharpsign, entries: new Map(entries) };
}

function macroSyntax(isNonTerminating: Optional = null): CharacterSyntax {
  return isNonTerminating === null ? 'terminating' : 'non-terminating';
}

function checkFunctionDesignator(value: Value): Value {
  return typeof value === 'function' || isSymbol(value)
    ? value
    : typeError(value, '(or function symbol)');
}

export function readtablep(value: Value): boolean {
  return value instanceof Readtable;
}

export function copyReadtable(from?: Optional, to: Optional = null): Readtable {
  const source = designatedReadtable(from);
  const copy = to === null ? new Readtable() : changeableReadtable(to);
  copy.letterCase = source.letterCase;
  copy.asciiSyntax = [...source.asciiSyntax];
  copy.otherSyntax = new Map(source.otherSyntax);
  copy.macros = new Map(source.macros);
  copy.dispatchTables = new Map(
    [...source.dispatchTables].map(([code, table]) => [code, copyDispatchTable(table)]),
  );
  return copy;
}

export function readtableCase(table: Value): Value {
  return keyword(toReadtable(table).letterCase.toUpperCase());
}

export function setReadtableCase(mode: Value, table: Value): Value {
  changeableReadtable(toReadtable(table)).letterCase =
    LETTER_CASES.find((each) => isKeyword(mode) && mode.name === each.toUpperCase()) ??
    typeError(mode, '(member :upcase :downcase :preserve :invert)');
  return mode;
}

export function getMacroCharacter(char: Value, designator?: Optional): Value {
  const code = toCode(char);
  const table = designatedReadtable(designator);
  const isNonTerminating = table.syntaxOf(code) === 'non-terminating';
  return twoValues(macroFunctionOf(code, table), toBoolean(isNonTerminating));
}

export function setMacroCharacter(
  char: Value,
  macro: Value,
  isNonTerminating?: Optional,
  designator?: Optional,
): Value {
  const code = toCode(char);
  const table = changeableReadtable(designator);
  if (macro === null) typeError(macro, '(or function (and symbol (not null)))');
  // The dispatch table stays, for a function that goes on to call the one it replaces.
  const dispatch = table.dispatchTables.get(code);
  return setSyntax(
    table,
    code,
    macroSyntax(isNonTerminating),
    checkFunctionDesignator(macro),
    dispatch,
  );
}

export function setSyntaxFromChar(
  toChar: Value,
  fromChar: Value,
  to?: Optional,
  from: Optional = null,
): Value {
  const source = designatedReadtable(from);
  const code = toCode(fromChar);
  const dispatch = source.dispatchTables.get(code);
  return setSyntax(
    changeableReadtable(to),
    toCode(toChar),
    source.syntaxOf(code),
    macroFunctionOf(code, source),
    dispatch && copyDispatchTable(dispatch),
  );
}

export function makeDispatchMacroCharacter(
  char: Value,
  isNonTerminating?: Optional,
  designator?: Optional,
): Value {
  const dispatch = { isSharpsign: false, entries: new Map() };
  const table = changeableReadtable(designator);
  return setSyntax(table, toCode(char), macroSyntax(isNonTerminating), null, dispatch);
}

function dispatchTableOf(char: Value, table: Readtable): DispatchTable {
  return (
    table.dispatchTables.get(toCode(char)) ??
    simpleError('~s is not a dispatching macro character.', char)
  );
}

export function getDispatchMacroCharacter(
  char: Value,
  subChar: Value,
  designator?: Optional,
): Value {
  const { isSharpsign, entries } = dispatchTableOf(char, designatedReadtable(designator));
  const key = upcaseCode(toCode(subChar));
  const standard = key < 128 ? SHARPSIGN_MACROS[String.fromCharCode(key)] : undefined;
  if (entries.has(key) || !isSharpsign || standard === undefined) return entries.get(key) ?? null;
  return lispFunctionFor(standard, 3, (stream, args) =>
    standard(stream, args[2] as Integer | null, readerOffset(stream, 2)),
  );
}

export function setDispatchMacroCharacter(
  char: Value,
  subChar: Value,
  macro: Value,
  designator?: Optional,
): Value {
  const { entries } = dispatchTableOf(char, changeableReadtable(designator));
  const key = upcaseCode(toCode(subChar));
  if (key >= 0x30 && key <= 0x39) simpleError('The digit ~s cannot be a sub-character.', subChar);
  entries.set(key, checkFunctionDesignator(macro));
  return T;
}
