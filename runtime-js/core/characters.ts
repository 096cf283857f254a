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
const otherCharacters = new Map<number, Character>();

export function character(code: number): Character {
  return code < 256 ? latinCharacters[code] : internCharacter(code);
}

function internCharacter(code: number): Character {
  let found = otherCharacters.get(code);
  if (found === undefined) {
    found = new Character(code);
    otherCharacters.set(code, found);
  }
  return found;
}
