import { BuiltIn, cl, type Value, variable } from '../core/index.ts';

export type CharacterSyntax =
  | 'constituent'
  | 'whitespace'
  | 'terminating'
  | 'non-terminating'
  | 'single-escape'
  | 'multiple-escape';

export type ReadtableCase = 'upcase' | 'downcase' | 'preserve' | 'invert';

/** The functions of a dispatching character, by the code of the upper-case sub-character. */
export interface DispatchTable {
  /** Whether sub-characters that have no entry mean what they do after the standard `#`. */
  readonly isSharpsign: boolean;
  readonly entries: Map<number, Value>;
}

const STANDARD_SYNTAX = Array.from({ length: 128 }, (_, code): CharacterSyntax => {
  const char = String.fromCharCode(code);
  if ('\t\n\f\r '.includes(char)) return 'whitespace';
  if ('"\'(),;`'.includes(char)) return 'terminating';
  if (char === '#') return 'non-terminating';
  if (char === '|') return 'multiple-escape';
  return char === '\\' ? 'single-escape' : 'constituent';
});

/**
 * It holds only the macro functions that differ from the standard ones, so the printer can consult
 * a readtable without linking the reader.
 */
export class Readtable extends BuiltIn {
  letterCase: ReadtableCase = 'upcase';
  asciiSyntax = [...STANDARD_SYNTAX];
  otherSyntax = new Map<number, CharacterSyntax>();
  macros = new Map<number, Value>();
  dispatchTables = new Map<number, DispatchTable>([
    [0x23, { isSharpsign: true, entries: new Map() }],
  ]);

  get typeName(): string {
    return 'readtable';
  }

  syntaxOf(code: number): CharacterSyntax {
    return code < 128 ? this.asciiSyntax[code] : (this.otherSyntax.get(code) ?? 'constituent');
  }
}

export const standardReadtable = new Readtable();
export const $readtable = variable(cl('*READTABLE*'), new Readtable());

/** For the printer, which must work even while `*readtable*` holds something else. */
function effectiveReadtable(): Readtable {
  return $readtable.value instanceof Readtable ? $readtable.value : standardReadtable;
}

export function readtableCaseOf(): ReadtableCase {
  return effectiveReadtable().letterCase;
}

export function isWhitespaceSyntax(code: number): boolean {
  return effectiveReadtable().syntaxOf(code) === 'whitespace';
}

/** Backspace, Rubout and white space, which a token may hold only if they are escaped. */
export function isInvalidConstituent(code: number): boolean {
  return code === 8 || code === 127 || STANDARD_SYNTAX[code] === 'whitespace';
}
