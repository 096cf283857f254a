import { codeOfName } from '../characters/index.ts';
import { isFunctionDefined } from '../control/index.ts';
import {
  $package,
  character,
  cl,
  elementsOf,
  type Integer,
  isProperList,
  isRational,
  isReal,
  isString,
  keyword,
  keywordPackage,
  LispSymbol,
  lispString,
  list,
  T,
  textOfCode,
  type Value,
  withBinding,
  withBindings,
} from '../core/index.ts';
import { makeComplex } from '../numbers/index.ts';
import { toPathname } from '../pathnames/index.ts';
import { type LispStream, peekCodeOf } from '../streams/index.ts';
import { designatorText } from '../strings/index.ts';
import { findStructure, makeStructureFromInitargs } from '../structures/index.ts';
import { readArray, readBitVector, readVector } from './array-syntax.ts';
import { missingObject, readerError, unfinishedInput } from './errors.ts';
import { isFeaturePresent } from './features.ts';
import { currentReadtable, readOperand, recordedForm } from './forms.ts';
import { readLabelled, readLabelReference } from './labels.ts';
import { $backquoteDepth } from './macro-characters.ts';
import { $isReadingFeature, readToken, tokenError } from './tokens.ts';
import { $readBase, $readEval, $readSuppress } from './variables.ts';

/** `start` is the offset of the `#`. It returns undefined for no values. */
export type SharpsignMacro = (
  stream: LispStream,
  argument: Integer | null,
  start: number,
) => Value | undefined;

const FUNCTION = cl('FUNCTION');
const EVAL = cl('EVAL');

function readFunction(stream: LispStream, _: Value, start: number): Value {
  return recordedForm(list(FUNCTION, readOperand(stream, start)), stream, start);
}

function readCharacter(stream: LispStream, _: Value, start: number): Value {
  const first = stream.readCode();
  if (first < 0) missingObject(stream, start);
  const rest = readToken(stream, stream.readCode(), currentReadtable());
  if ($readSuppress.value !== null) return null;
  if (rest.text === '') return character(first);
  const text = textOfCode(first) + rest.text;
  const code = codeOfName(text);
  if (code !== undefined) return character(code);
  const token = { ...rest, text, start };
  return tokenError(stream, token, 'Unrecognized character name: ~s.', lispString(text));
}

function readUninterned(stream: LispStream): Value {
  const token = readToken(stream, stream.readCode(), currentReadtable());
  if ($readSuppress.value !== null) return null;
  if (token.colons.length > 0) {
    tokenError(stream, token, '#:~a has a package marker.', lispString(token.text));
  }
  return new LispSymbol(token.text);
}

/** For syntax that makes an object out of the one that follows, which commas cannot reach into. */
function converting(
  convert: (operand: Value, refuse: (control: string) => never) => Value,
): SharpsignMacro {
  return (stream, _, start) => {
    const operand = withBinding($backquoteDepth, 0, () => readOperand(stream, start));
    if ($readSuppress.value !== null) return null;
    return convert(operand, (control) => readerError(stream, start, control));
  };
}

const readEvaluated = converting((form, refuse) => {
  if ($readEval.value === null) refuse('#. is not allowed while *READ-EVAL* is false.');
  if (!isFunctionDefined(EVAL)) refuse('#. needs EVAL, which this program was built without.');
  return EVAL.fn(form);
});

const readComplex = converting((parts, refuse) => {
  const [real, imaginary, extra] = isProperList(parts) ? elementsOf(parts) : [];
  const isValid = isReal(real) && isReal(imaginary) && extra === undefined;
  return isValid ? makeComplex(real, imaginary) : refuse('#C needs a list of two real numbers.');
});

const readPathname = converting((name, refuse) =>
  isString(name) ? toPathname(name) : refuse('#P needs a string.'),
);

const readStructure = converting((contents, refuse) => {
  const [name, ...slots] = isProperList(contents) ? elementsOf(contents) : [];
  if (!(name instanceof LispSymbol) || findStructure(name) === undefined) {
    return refuse('#S needs a list that starts with the name of a structure type.');
  }
  if (slots.length % 2 !== 0) refuse('#S needs a value for each slot name.');
  const initargs = slots.map((item, index) => (index % 2 ? item : keyword(designatorText(item))));
  return makeStructureFromInitargs(name, initargs);
});

function readInRadix(stream: LispStream, radix: Integer | null, start: number): Value {
  if ($readSuppress.value !== null) {
    readToken(stream, stream.readCode(), currentReadtable());
    return null;
  }
  if (radix === null || radix < 2 || radix > 36) {
    return readerError(stream, start, '#R needs a radix from 2 to 36.');
  }
  const number = withBinding($readBase, radix, () => readOperand(stream, start));
  if (isRational(number)) return number;
  return readerError(stream, start, 'A rational number in radix ~a must follow.', radix);
}

function conditional(isWanted: boolean): SharpsignMacro {
  return (stream, _, start) => {
    const expression = withBindings(
      [
        [$package, keywordPackage],
        [$readSuppress, null],
        [$isReadingFeature, T],
      ],
      () => readOperand(stream, start),
    );
    if (isFeaturePresent(expression) === isWanted) return readOperand(stream, start);
    withBinding($readSuppress, T, () => readOperand(stream, start));
    return undefined;
  };
}

function skipBlockComment(stream: LispStream, _: Value, start: number): undefined {
  const [sharpsign, bar] = [0x23, 0x7c];
  for (let depth = 1; depth > 0; ) {
    const code = stream.readCode();
    if (code < 0) unfinishedInput(stream, start, '#| comment');
    if (code !== sharpsign && code !== bar) continue;
    if (peekCodeOf(stream) === (code === bar ? sharpsign : bar)) {
      stream.readCode();
      depth += code === bar ? -1 : 1;
    }
  }
}

function refuseSyntax(stream: LispStream, _: Value, start: number): never {
  return readerError(stream, start, 'What follows this # cannot be read.');
}

/** By upper-case sub-character. */
export const SHARPSIGN_MACROS: Readonly<Record<string, SharpsignMacro | undefined>> = {
  '\\': readCharacter,
  "'": readFunction,
  '(': readVector,
  '*': readBitVector,
  ':': readUninterned,
  '.': readEvaluated,
  '=': readLabelled,
  '#': readLabelReference,
  '+': conditional(true),
  '-': conditional(false),
  '|': skipBlockComment,
  A: readArray,
  B: (stream, _, start) => readInRadix(stream, 2, start),
  C: readComplex,
  O: (stream, _, start) => readInRadix(stream, 8, start),
  P: readPathname,
  R: readInRadix,
  S: readStructure,
  X: (stream, _, start) => readInRadix(stream, 16, start),
  ...Object.fromEntries([...'<) \t\n\f\r\b'].map((char) => [char, refuseSyntax])),
};
