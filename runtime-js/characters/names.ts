import { CHAR_CODE_LIMIT } from '../core/index.ts';

const CONTROL_NAMES = `Nul Soh Stx Etx Eot Enq Ack Bel Backspace Tab Newline Vt Page Return So Si
Dle Dc1 Dc2 Dc3 Dc4 Nak Syn Etb Can Em Sub Esc Fs Gs Rs Us Space`.split(/\s/);

/** From code 127. */
const HIGH_CONTROL_NAMES = `Rubout C80 C81 Break-Permitted No-Break-Permitted C84 Next-Line
Start-Selected-Area End-Selected-Area Character-Tabulation-Set
Character-Tabulation-With-Justification Line-Tabulation-Set Partial-Line-Forward
Partial-Line-Backward Reverse-Linefeed Single-Shift-Two Single-Shift-Three Device-Control-String
Private-Use-One Private-Use-Two Set-Transmit-State Cancel-Character Message-Waiting
Start-Guarded-Area End-Guarded-Area Start-String C99 Single-Character-Introducer
Control-Sequence-Introducer String-Terminator Operating-System-Command Privacy-Message
Application-Program-Command NO-BREAK_SPACE`.split(/\s/);

const ALIASES: Record<string, number | undefined> = {
  NULL: 0,
  BS: 8,
  HT: 9,
  LINEFEED: 10,
  LF: 10,
  NL: 10,
  FORM: 12,
  FORMFEED: 12,
  FF: 12,
  NP: 12,
  CR: 13,
  ESCAPE: 27,
  ALTMODE: 27,
  ALT: 27,
  SP: 32,
  DELETE: 127,
  DEL: 127,
};

const GREEK_LETTERS = `ALPHA BETA GAMMA DELTA EPSILON ZETA ETA THETA IOTA KAPPA LAMDA MU NU XI
OMICRON PI RHO FINAL_SIGMA SIGMA TAU UPSILON PHI CHI PSI OMEGA`;

/** Runs of Unicode names, each after the hexadecimal code that it starts at. */
const SYMBOL_NAMES = `21 EXCLAMATION_MARK QUOTATION_MARK NUMBER_SIGN DOLLAR_SIGN PERCENT_SIGN
AMPERSAND APOSTROPHE LEFT_PARENTHESIS RIGHT_PARENTHESIS ASTERISK PLUS_SIGN COMMA HYPHEN-MINUS
FULL_STOP SOLIDUS DIGIT_ZERO DIGIT_ONE DIGIT_TWO DIGIT_THREE DIGIT_FOUR DIGIT_FIVE DIGIT_SIX
DIGIT_SEVEN DIGIT_EIGHT DIGIT_NINE COLON SEMICOLON LESS-THAN_SIGN EQUALS_SIGN GREATER-THAN_SIGN
QUESTION_MARK COMMERCIAL_AT 5b LEFT_SQUARE_BRACKET REVERSE_SOLIDUS RIGHT_SQUARE_BRACKET
CIRCUMFLEX_ACCENT LOW_LINE GRAVE_ACCENT 7b LEFT_CURLY_BRACKET VERTICAL_LINE RIGHT_CURLY_BRACKET
TILDE 0a2 CENT_SIGN POUND_SIGN CURRENCY_SIGN YEN_SIGN BROKEN_BAR SECTION_SIGN DIAERESIS
COPYRIGHT_SIGN 0ad SOFT_HYPHEN REGISTERED_SIGN MACRON DEGREE_SIGN PLUS-MINUS_SIGN 0b5 MICRO_SIGN
PILCROW_SIGN MIDDLE_DOT 0d7 MULTIPLICATION_SIGN 0df LATIN_SMALL_LETTER_SHARP_S 0f7 DIVISION_SIGN
1680 OGHAM_SPACE_MARK 2000 EN_QUAD EM_QUAD EN_SPACE EM_SPACE THREE-PER-EM_SPACE FOUR-PER-EM_SPACE
SIX-PER-EM_SPACE FIGURE_SPACE PUNCTUATION_SPACE THIN_SPACE HAIR_SPACE ZERO_WIDTH_SPACE
ZERO_WIDTH_NON-JOINER ZERO_WIDTH_JOINER 2013 EN_DASH EM_DASH 2018 LEFT_SINGLE_QUOTATION_MARK
RIGHT_SINGLE_QUOTATION_MARK 201c LEFT_DOUBLE_QUOTATION_MARK RIGHT_DOUBLE_QUOTATION_MARK 2022 BULLET
2026 HORIZONTAL_ELLIPSIS 2028 LINE_SEPARATOR PARAGRAPH_SEPARATOR 202f NARROW_NO-BREAK_SPACE
205f MEDIUM_MATHEMATICAL_SPACE 20ac EURO_SIGN 3000 IDEOGRAPHIC_SPACE
0feff ZERO_WIDTH_NO-BREAK_SPACE 0fffd REPLACEMENT_CHARACTER`;

/** The marks that make the accented letters of Latin-1. */
const ACCENTS = {
  GRAVE: '\u0300',
  ACUTE: '\u0301',
  CIRCUMFLEX: '\u0302',
  TILDE: '\u0303',
  DIAERESIS: '\u0308',
  RING_ABOVE: '\u030a',
  CEDILLA: '\u0327',
};

let graphicNames: Map<number, string> | undefined;

/** The part of Unicode's names that we carry. The whole would outweigh the rest of the runtime. */
function unicodeNames(): Map<number, string> {
  if (graphicNames !== undefined) return graphicNames;
  const names = new Map<number, string>();
  const addLetter = (script: string, small: string, name: string) => {
    names.set(small.charCodeAt(0), `${script}_SMALL_LETTER_${name}`);
    names.set(small.toUpperCase().charCodeAt(0), `${script}_CAPITAL_LETTER_${name}`);
  };
  for (const letter of 'abcdefghijklmnopqrstuvwxyz') {
    addLetter('LATIN', letter, letter.toUpperCase());
    for (const [accent, mark] of Object.entries(ACCENTS)) {
      const composed = (letter + mark).normalize();
      if (composed.length > 1) continue;
      addLetter('LATIN', composed, `${letter.toUpperCase()}_WITH_${accent}`);
    }
  }
  for (const [index, name] of GREEK_LETTERS.split(/\s/).entries()) {
    addLetter('GREEK', String.fromCharCode(0x3b1 + index), name);
  }
  let code = 0;
  for (const word of SYMBOL_NAMES.split(/\s/)) {
    if (/^\d/.test(word)) code = Number.parseInt(word, 16);
    else names.set(code++, word);
  }
  graphicNames = names;
  return names;
}

/** The name of a space or a character that is not graphic, which is all that the printer needs. */
export function nameOfCode(code: number): string | undefined {
  return CONTROL_NAMES[code] ?? HIGH_CONTROL_NAMES[code - 127];
}

/** Every character has a name, if only its code after a U. */
export function fullNameOfCode(code: number): string {
  return nameOfCode(code) ?? unicodeNames().get(code) ?? `U${code.toString(16).toUpperCase()}`;
}

export function codeOfName(name: string): number | undefined {
  const upper = name.toUpperCase();
  for (let code = 0; code <= 160; code++) {
    if (nameOfCode(code)?.toUpperCase() === upper) return code;
  }
  const hexadecimal = /^U\+?([\dA-F]+)$/.exec(upper);
  if (hexadecimal === null) {
    return ALIASES[upper] ?? [...unicodeNames()].find((entry) => entry[1] === upper)?.[0];
  }
  const code = Number.parseInt(hexadecimal[1], 16);
  return code < CHAR_CODE_LIMIT ? code : undefined;
}
