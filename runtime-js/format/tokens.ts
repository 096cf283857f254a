import { character, normalizeInteger, type Value } from '../core/index.ts';
import { AT_FLAG, COLON_FLAG } from './parameters.ts';

/** A constant, or `V`, or `#`. */
export type FormatParameter = Value | 'V' | '#';

export interface FormatToken {
  /** The directive's character, in upper case. */
  readonly name: string;
  readonly flags: number;
  readonly parameters: FormatParameter[];
  /** Where the tilde and that character are in the control string. */
  readonly start: number;
  readonly offset: number;
  /** The name in `~/name/`, or the blanks after a tilde and newline. */
  readonly operand: string;
}

/** Thrown within the parser, which returns it. */
export class FormatSyntaxProblem {
  readonly message: string;
  readonly offset: number;

  constructor(message: string, offset: number) {
    this.message = message;
    this.offset = offset;
  }
}

/** A high surrogate is followed by its mark. */
const PARAMETER = /[+-]?\d+|'.\uffff?|[vV#]|/suy;
const MODIFIERS = /[:@]*/y;
const BLANKS = /[ \t\n\r\f]*/y;

function parameterOf(text: string): FormatParameter {
  if (text === '') return null;
  if (text[0] === "'") return character(text.codePointAt(1) as number);
  return /\d/.test(text) ? normalizeInteger(BigInt(text)) : (text.toUpperCase() as 'V' | '#');
}

/** Splits a control string into literal text and directives. */
export function tokenizeFormat(control: string): (string | FormatToken)[] {
  const tokens: (string | FormatToken)[] = [];
  let index = 0;

  function take(pattern: RegExp): string {
    pattern.lastIndex = index;
    const text = pattern.exec(control)?.[0] ?? '';
    index += text.length;
    return text;
  }

  function directive(): FormatToken {
    const start = index++;
    const parameters = [parameterOf(take(PARAMETER))];
    while (control[index] === ',') {
      index++;
      parameters.push(parameterOf(take(PARAMETER)));
    }
    if (parameters.at(-1) === null) parameters.pop();
    const modifiers = take(MODIFIERS);
    const offset = index++;
    if (offset >= control.length)
      throw new FormatSyntaxProblem('String ended before directive was found', start);
    if (/:.*:|@.*@/.test(modifiers))
      throw new FormatSyntaxProblem('A modifier is repeated', offset);
    const name = control[offset].toUpperCase();
    let operand = name === '\n' ? take(BLANKS) : '';
    if (name === '/') {
      const end = control.indexOf('/', index);
      if (end < 0) throw new FormatSyntaxProblem('No matching closing slash', offset);
      operand = control.slice(index, end);
      index = end + 1;
    }
    const flags =
      (modifiers.includes(':') ? COLON_FLAG : 0) | (modifiers.includes('@') ? AT_FLAG : 0);
    return { name, flags, parameters, start, offset, operand };
  }

  while (index < control.length) {
    tokens.push(control[index] === '~' ? directive() : take(/[^~]+/y));
  }
  return tokens;
}
