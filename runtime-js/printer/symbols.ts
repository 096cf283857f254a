import { downcaseCode, isAlphanumericCode, upcaseCode } from '../characters/index.ts';
import { $package, keywordPackage, type LispSymbol, Package } from '../core/index.ts';
import { findSymbolIn } from '../packages/index.ts';
import { isPotentialNumber, readtableCaseOf } from '../reader/index.ts';
import { currentPrintBase } from './numbers.ts';
import { $printCase, $printGensym, $printReadably, isPrintingEscapes } from './variables.ts';

const SYNTAX = /^\.*$|[\p{Cc} "#'(),:;\\`|]/u;
const NON_ASCII = /[^ -~]/;

function mapCodes(text: string, convert: (code: number) => number): string {
  return text.replace(/./gsu, (char) => String.fromCodePoint(convert(char.codePointAt(0) ?? 0)));
}

// JavaScript's own conversions agree with Lisp's only on ASCII.
export function upcasedText(text: string): string {
  return NON_ASCII.test(text) ? mapCodes(text, upcaseCode) : text.toUpperCase();
}

export function downcasedText(text: string): string {
  return NON_ASCII.test(text) ? mapCodes(text, downcaseCode) : text.toLowerCase();
}

/** Converts the first character of each word one way, and the others another. */
function capitalize(name: string, isReadAsUpper: boolean): string {
  let isInWord = false;
  return mapCodes(name, (code) => {
    const wasInWord = isInWord;
    isInWord = isAlphanumericCode(code);
    if (isReadAsUpper) return wasInWord ? downcaseCode(code) : code;
    return wasInWord ? code : upcaseCode(code);
  });
}

/** What is printed readably must read back under the standard readtable. */
function intendedReadCase(): ReturnType<typeof readtableCaseOf> {
  return $printReadably.value === null ? readtableCaseOf() : 'upcase';
}

function inPrintCase(name: string): string {
  const readCase = intendedReadCase();
  if (readCase === 'preserve') return name;
  if (readCase === 'invert') {
    const upper = upcasedText(name);
    const lower = downcasedText(name);
    if (name === upper) return lower;
    return name === lower ? upper : name;
  }
  const printCase = ($printCase.value as LispSymbol).name;
  const isReadAsUpper = readCase === 'upcase';
  if (printCase === 'CAPITALIZE') return capitalize(name, isReadAsUpper);
  if (isReadAsUpper) return printCase === 'UPCASE' ? name : downcasedText(name);
  return printCase === 'UPCASE' ? upcasedText(name) : name;
}

function needsBars(name: string): boolean {
  const readCase = intendedReadCase();
  return (
    SYNTAX.test(name) ||
    (readCase === 'upcase' && name !== upcasedText(name)) ||
    (readCase === 'downcase' && name !== downcasedText(name)) ||
    isPotentialNumber(name, currentPrintBase())
  );
}

export function printedName(name: string): string {
  return needsBars(name) ? `|${name.replace(/[|\\]/g, '\\$&')}|` : inPrintCase(name);
}

function packagePrefix(symbol: LispSymbol): string {
  const { home, name } = symbol;
  if (home === keywordPackage) return ':';
  if (home === null || home.name === null) {
    return $printGensym.value !== null || $printReadably.value !== null ? '#:' : '';
  }
  const current = $package.value;
  let homeName = home.name;
  if (current instanceof Package) {
    if (findSymbolIn(name, current) === symbol) return '';
    for (const [nickname, target] of current.localNicknames) {
      if (target === home) homeName = nickname;
    }
  }
  return printedName(homeName) + (home.external.get(name) === symbol ? ':' : '::');
}

export function printedSymbol(symbol: LispSymbol): string {
  return isPrintingEscapes()
    ? packagePrefix(symbol) + printedName(symbol.name)
    : inPrintCase(symbol.name);
}
