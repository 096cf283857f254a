const SURROGATE = /[\ud800-\udfff]/;

/**
 * In text, this follows a character that is a high surrogate. So however texts are joined, that
 * character never pairs up with the next.
 */
const UNPAIRED = '\uffff';

/**
 * A simple string. It starts as a JavaScript string and moves to an array of code points when it
 * is first written to, or at once if code units and code points would not line up.
 */
export class LispString {
  declare readonly length: number;
  /** The contents as text, or null when they have changed since that was last asked for. */
  declare cachedText: string | null;
  /** Null only while `cachedText` holds text without surrogates. */
  declare codes: number[] | null;
  /** Whether the element type is `base-char`. */
  declare isBase: boolean;

  constructor(length: number, cachedText: string | null, codes: number[] | null) {
    this.length = length;
    this.cachedText = cachedText;
    this.codes = codes;
    this.isBase = false;
  }

  get text(): string {
    this.cachedText ??= textOfCodes(this.codes as number[]);
    return this.cachedText;
  }

  /** The index is not checked. */
  codeAt(index: number): number {
    const codes = this.codes;
    return codes === null ? (this.cachedText as string).charCodeAt(index) : codes[index];
  }

  /** Neither the index nor the code is checked. */
  setCode(index: number, code: number): void {
    this.codes ??= codesOfText(this.cachedText as string);
    this.codes[index] = code;
    this.cachedText = null;
  }
}

export function lispString(text: string): LispString {
  return SURROGATE.test(text)
    ? stringOfCodes(codesOfText(text))
    : new LispString(text.length, text, null);
}

/** The string takes over the array. */
export function stringOfCodes(codes: number[]): LispString {
  return new LispString(codes.length, null, codes);
}

function isHighSurrogate(code: number): boolean {
  return code >> 10 === 0x36;
}

/** How much of a text a character takes up. */
export function unitsOfCode(code: number): number {
  return code > 0xffff || isHighSurrogate(code) ? 2 : 1;
}

export function textOfCode(code: number): string {
  return String.fromCodePoint(code) + (isHighSurrogate(code) ? UNPAIRED : '');
}

/** Text for JavaScript or a terminal, where surrogates do pair up. */
export function outsideText(text: string): string {
  return text.includes(UNPAIRED) ? text.replace(/([\ud800-\udbff])\uffff/g, '$1') : text;
}

export function codesOfText(text: string): number[] {
  const codes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    codes.push(code);
    // Text from outside may have a high surrogate with nothing to follow it.
    if (code > 0xffff || (isHighSurrogate(code) && text[index + 1] === UNPAIRED)) index++;
  }
  return codes;
}

export function textOfCodes(codes: number[]): string {
  // Each code becomes an argument on the stack.
  const chunk = 4096;
  if (codes.length <= chunk) {
    const text = String.fromCodePoint(...codes);
    return SURROGATE.test(text) ? codes.map(textOfCode).join('') : text;
  }
  let text = '';
  for (let start = 0; start < codes.length; start += chunk) {
    text += textOfCodes(codes.slice(start, start + chunk));
  }
  return text;
}

/** The text must be ASCII. */
export function baseString(text: string): LispString {
  const string = lispString(text);
  string.isBase = true;
  return string;
}
