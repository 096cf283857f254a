import type { Source, Span } from '../../ir/source.ts';
import {
  Cons,
  isString,
  isSymbol,
  keywordPackage,
  NIL_SYMBOL,
  prin1Text,
  type Value,
} from '../../runtime-js/index.ts';
import type { Subject } from '../diagnostics/report.ts';
import { possibleNamesIn } from '../mentions.ts';

/** A comment, a string, a character, a parenthesis or a token, in the standard syntax. */
const LEXEME =
  /;.*|#\|[\s\S]*?\|#|"(?:[^"\\]|\\[\s\S])*"|[()]|(?:#\\[\s\S]|\\[\s\S]|\|[^|]*\||[^\s()"';`,])+/g;

interface Token {
  readonly text: string;
  readonly start: number;
  /** 1 for an element of the outermost list. */
  readonly depth: number;
  /** Its place in its list. */
  readonly index: number;
}

function tokensIn({ source, start, end }: Span): Token[] {
  const tokens: Token[] = [];
  const counts = [0];
  for (const { 0: text, index: offset } of source.text.slice(start, end).matchAll(LEXEME)) {
    if (text === ')' && counts.length > 1) counts.pop();
    if (text === ')' || /^(;|#\|)/.test(text)) continue;
    const depth = counts.length - 1;
    const index = counts[depth]++;
    if (text === '(') counts.push(0);
    else tokens.push({ text, start: start + offset, depth, index });
  }
  return tokens;
}

/** The names in a source that has not been read, outside its comments and strings. */
export function namesInCode(source: Source): string[] {
  return tokensIn({ source, start: 0, end: source.text.length })
    .filter(({ text }) => !text.startsWith('"'))
    .flatMap(({ text }) => possibleNamesIn(text));
}

function spells(value: Value): (text: string) => boolean {
  const symbol = isSymbol(value) ? (value ?? NIL_SYMBOL) : undefined;
  if (symbol === undefined || symbol.home === keywordPackage) {
    const printed = prin1Text(value);
    return (text) =>
      isString(value) ? text === printed : text.toUpperCase() === printed.toUpperCase();
  }
  const { name } = symbol;
  return (text) => {
    const bare = text.replace(/^[^:|"]+::?/, '');
    return bare.toUpperCase() === name || bare === `|${name}|`;
  };
}

/** Where an atom stands in the text of a form. Only lists have positions of their own. */
export function findAtom(
  span: Span,
  { role, value }: NonNullable<Subject['atom']>,
): Span | undefined {
  if (value instanceof Cons) return undefined;
  const tokens = tokensIn(span);
  const isSpelling = spells(value);
  const matches = tokens.filter(({ text }) => isSpelling(text));
  const isDefinition = /^def/i.test(tokens[0]?.text ?? '');
  const operands = matches.filter(({ index }) => index > 0);
  const preferred = {
    // In a lambda list, or first in a binding, but not the name of what is defined.
    binding: () =>
      matches.find(({ depth, index }) =>
        depth === 1 ? index > (isDefinition ? 1 : 0) : depth === 2 || index === 0,
      ),
    reference: () => operands[0],
    operand: () => operands.toSorted((one, other) => one.depth - other.depth)[0],
  };
  const token = preferred[role]() ?? (role === 'operand' ? undefined : matches[0]);
  return token && { source: span.source, start: token.start, end: token.start + token.text.length };
}
