export const CHAR_CODE_LIMIT = 0x110000;
export const BASE_CHAR_LIMIT = 128;

/** Interned by `character`, so `===` compares characters. */
export class Character {
  declare readonly code: number;

  constructor(code: number) {
    this.code = code;
  }
}

const latinCharacters = Array.from({ length: 256 }, (_, code) => new Character(code));
/** Pages of 1,024, filled as they are asked for. */
const otherCharacters: Character[][] = new Array(CHAR_CODE_LIMIT >> 10);

export function character(code: number): Character {
  return code < 256 ? latinCharacters[code] : internCharacter(code);
}

function internCharacter(code: number): Character {
  otherCharacters[code >> 10] ??= new Array(1024);
  const page = otherCharacters[code >> 10];
  page[code & 1023] ??= new Character(code);
  return page[code & 1023];
}
