// Names for a file's constants that say what they hold: `$nounKey`, `$notFoundText`, `$newline`.

import {
  Character,
  Cons,
  isNumber,
  keywordPackage,
  LispString,
  LispSymbol,
  type Value,
} from '../../runtime-js/index.ts';
import { camelCase } from './names.ts';

const MOST_WORDS = 3;
const LONGEST_WORD = 16;

const SIGN_WORDS: Record<string, string> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'divide',
  '=': 'equal',
  '<': 'less',
  '>': 'greater',
};

/** An operator's signs are spelled out, as in `string=`, but not those around `*name*`. */
export function withSignsInWords(name: string): string {
  if (/^([*+]).+\1$/.test(name)) return name;
  return name.replace(/->/g, ' to ').replace(/[+*/=<>]|-$/g, (sign) => ` ${SIGN_WORDS[sign]} `);
}

function symbolWords({ name, getter }: LispSymbol): string {
  return getter === undefined ? withSignsInWords(name) : `set ${symbolWords(getter)}`;
}

function firstWords(text: string): string {
  const words =
    text
      .slice(0, 100)
      .replace(/~[\d,:@]*./g, ' ')
      .match(/[a-z][a-z0-9]*/gi) ?? [];
  return words
    .filter((word) => word.length <= LONGEST_WORD)
    .slice(0, MOST_WORDS)
    .join(' ');
}

function leadingAtomWords(list: Cons): string {
  const words: string[] = [];
  let rest: Value = list;
  for (let count = 0; count < MOST_WORDS && rest instanceof Cons; count++, rest = rest.cdr) {
    if (rest.car instanceof LispSymbol) words.push(symbolWords(rest.car));
    else if (rest.car instanceof LispString) words.push(rest.car.text.slice(0, 100));
  }
  return firstWords(words.join(' '));
}

function wordsFor(value: Value): string {
  if (value instanceof LispSymbol) {
    return `${symbolWords(value)}${value.home === keywordPackage ? ' key' : ''}`;
  }
  if (value instanceof LispString) {
    return value.text === '\n' ? 'newline' : `${firstWords(value.text)} text`;
  }
  if (value instanceof Cons) return `${leadingAtomWords(value)} list`;
  if (value instanceof Character) return `${firstWords(String.fromCodePoint(value.code))} char`;
  if (Array.isArray(value)) return 'vector';
  return isNumber(value) ? 'number' : 'literal';
}

export function literalName(value: Value): string {
  return camelCase(wordsFor(value));
}
