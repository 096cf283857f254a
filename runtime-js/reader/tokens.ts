import { downcaseCode, isLowerCode, isUpperCode, upcaseCode } from '../characters/index.ts';
import { typeError } from '../conditions/index.ts';
import {
  character,
  hooks,
  keyword,
  LispSymbol,
  lispString,
  symbolAsValue,
  sys,
  textOfCodes,
  unitsOfCode,
  type Value,
  variable,
} from '../core/index.ts';
import { currentPackage, findPackageNamed, findSymbolIn, internIn } from '../packages/index.ts';
import { type LispStream, StringInputStream } from '../streams/index.ts';
import { readerError, readerOffset, unfinishedInput } from './errors.ts';
import { numberOfToken } from './number-tokens.ts';
import { isInvalidConstituent, type Readtable, type ReadtableCase } from './readtable.ts';
import { strayCharacterNote } from './stray-characters.ts';
import { $readBase, $readSuppress } from './variables.ts';

export interface Token {
  /** With the readtable's case applied and the escape characters removed. */
  readonly text: string;
  /** The positions in `text` of unescaped colons. */
  readonly colons: readonly number[];
  /** Where in `text` the last escape ended, or -1 if there was none. */
  readonly escapeEnd: number;
  readonly start: number;
}

/** True in a feature expression, where a symbol of an unknown package is just an absent feature. */
export const $isReadingFeature = variable(sys('%*READING-FEATURE*'), null);

const COLON = 0x3a;
const NO_COLONS: readonly number[] = [];

/** The usual token, taken straight from the text: ASCII, with no escapes, to be upcased. */
function scanPlainToken(stream: StringInputStream, table: Readtable): Token | undefined {
  const { text } = stream;
  const start = stream.index - 1;
  let colons = NO_COLONS;
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    const syntax = table.asciiSyntax[code];
    if (syntax === 'whitespace' || syntax === 'terminating') break;
    if (syntax !== 'constituent' || code <= 32 || code === 127 || colons.length > 2)
      return undefined;
    if (code === COLON) colons = [...colons, end - start];
  }
  stream.index = end;
  return { text: text.slice(start, end).toUpperCase(), colons, escapeEnd: -1, start };
}

function applyCase(codes: number[], unescaped: number[], letterCase: ReadtableCase): void {
  let mode = letterCase;
  if (mode === 'invert') {
    const hasUpper = unescaped.some((index) => isUpperCode(codes[index]));
    const hasLower = unescaped.some((index) => isLowerCode(codes[index]));
    mode = hasUpper === hasLower ? 'preserve' : hasUpper ? 'downcase' : 'upcase';
  }
  if (mode === 'preserve') return;
  const convert = mode === 'upcase' ? upcaseCode : downcaseCode;
  for (const index of unescaped) codes[index] = convert(codes[index]);
}

/** Reads the token that begins with `first`. It is empty if that is a delimiter or -1. */
export function readToken(stream: LispStream, first: number, table: Readtable): Token {
  if (stream instanceof StringInputStream && table.letterCase === 'upcase' && first >= 0) {
    const plain = scanPlainToken(stream, table);
    if (plain !== undefined) return plain;
  }
  const start = readerOffset(stream, unitsOfCode(first));
  const codes: number[] = [];
  const unescaped: number[] = [];
  const colons: number[] = [];
  let length = 0;
  let escapeEnd = -1;
  let isInBars = false;
  for (let code = first; code >= 0; code = stream.readCode()) {
    const syntax = table.syntaxOf(code);
    if (syntax === 'multiple-escape') {
      isInBars = !isInBars;
      escapeEnd = length;
      continue;
    }
    if (syntax === 'single-escape') {
      code = stream.readCode();
      if (code < 0) unfinishedInput(stream, start, 'escape');
      escapeEnd = length + 1;
    } else if (!isInBars) {
      if (syntax === 'whitespace' || syntax === 'terminating') {
        stream.unreadCode(code);
        break;
      }
      if (syntax === 'constituent' && isInvalidConstituent(code) && $readSuppress.value === null) {
        readerError(stream, readerOffset(stream, 1), '~s must be escaped.', character(code));
      }
      if (code === COLON) colons.push(length);
      unescaped.push(codes.length);
    }
    codes.push(code);
    length += unitsOfCode(code);
  }
  if (isInBars) unfinishedInput(stream, start, '|...| name');
  applyCase(codes, unescaped, table.letterCase);
  return { text: textOfCodes(codes), colons, escapeEnd, start };
}

export function tokenError(
  stream: LispStream,
  token: Token,
  control: string,
  ...args: Value[]
): never {
  return readerError(stream, token.start, control + strayCharacterNote(token.text), ...args);
}

function qualifiedSymbol(stream: LispStream, token: Token): Value {
  const { text, colons } = token;
  const last = colons[colons.length - 1];
  if (last - colons[0] > 1) tokenError(stream, token, 'Too many colons in ~a.', lispString(text));
  const name = text.slice(last + 1);
  if (name === '' && token.escapeEnd <= last) {
    tokenError(stream, token, 'A name must follow the colon in ~a.', lispString(text));
  }
  if (colons[0] === 0) return keyword(name);
  const prefix = text.slice(0, colons[0]);
  const owner = findPackageNamed(prefix);
  if (owner && (colons.length === 2 || owner.name === 'KEYWORD')) {
    return symbolAsValue(internIn(name, owner));
  }
  const symbol = owner?.external.get(name) ?? hooks.missingSymbol?.(prefix, name);
  if (symbol !== undefined) return symbolAsValue(symbol);
  if (owner === undefined) {
    if ($isReadingFeature.value !== null) return new LispSymbol(name);
    return tokenError(stream, token, 'Package ~a does not exist.', lispString(prefix));
  }
  const problem = findSymbolIn(name, owner) === undefined ? 'was not found' : 'is not external';
  const control = `The symbol ~s ${problem} in the ~a package.`;
  return tokenError(stream, token, control, lispString(name), lispString(owner.name ?? prefix));
}

/** The number or symbol that a token stands for. */
export function interpretToken(stream: LispStream, token: Token): Value {
  if ($readSuppress.value !== null) return null;
  const { text } = token;
  if (token.escapeEnd < 0) hooks.checkToken?.(text, stream, token.start);
  if (token.colons.length > 0) return qualifiedSymbol(stream, token);
  const radix = $readBase.value as Value;
  if (typeof radix !== 'number' || radix < 2 || radix > 36) {
    $readBase.value = 10;
    return typeError(radix, '(integer 2 36)');
  }
  if (token.escapeEnd < 0 && (radix > 10 || text.charCodeAt(0) < COLON)) {
    const number = numberOfToken(text, radix, stream, token.start);
    if (number !== undefined) return number;
    if (/^\.+$/.test(text)) {
      tokenError(stream, token, text === '.' ? 'A dot is out of place.' : 'Too many dots.');
    }
  }
  return symbolAsValue(internIn(text, currentPackage()));
}
