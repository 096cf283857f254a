import { typeError } from '../conditions/index.ts';
import {
  CHAR_CODE_LIMIT,
  Character,
  character,
  cl,
  constant,
  isString,
  isSymbol,
  type LispString,
  lispString,
  type Optional,
  type Value,
} from '../core/index.ts';
import { asUnsigned } from '../numbers/index.ts';
import { designatedString, designatorText } from '../strings/index.ts';
import { codeOfName, fullNameOfCode } from './names.ts';
import {
  digitWeight,
  downcaseCode,
  isAlphaCode,
  isAlphanumericCode,
  isBothCaseCode,
  isGraphicCode,
  isLowerCode,
  isUpperCode,
  upcaseCode,
} from './properties.ts';

export const $charCodeLimit = constant(cl('CHAR-CODE-LIMIT'), CHAR_CODE_LIMIT);

export function toCode(value: Value): number {
  return value instanceof Character ? value.code : typeError(value, 'character');
}

export function characterp(value: Value): boolean {
  return value instanceof Character;
}

export function codeChar(code: Value): Character {
  return typeof code === 'number' && code >= 0 && code < CHAR_CODE_LIMIT
    ? character(code)
    : typeError(code, '(mod 1114112)');
}

export function designatedCharacter(designator: Value): Character {
  if (designator instanceof Character) return designator;
  if (isString(designator) || isSymbol(designator)) {
    const string = designatedString(designator);
    if (string.length === 1) return character(string.codeAt(0));
  }
  return typeError(designator, 'character');
}

export function alphaCharP(value: Value): boolean {
  return isAlphaCode(toCode(value));
}

export function alphanumericp(value: Value): boolean {
  return isAlphanumericCode(toCode(value));
}

export function graphicCharP(value: Value): boolean {
  return isGraphicCode(toCode(value));
}

export function standardCharP(value: Value): boolean {
  const code = toCode(value);
  return code === 10 || (code >= 32 && code < 127);
}

export function upperCaseP(value: Value): boolean {
  return isUpperCode(toCode(value));
}

export function lowerCaseP(value: Value): boolean {
  return isLowerCode(toCode(value));
}

export function bothCaseP(value: Value): boolean {
  return isBothCaseCode(toCode(value));
}

export function charUpcase(value: Value): Character {
  return character(upcaseCode(toCode(value)));
}

export function charDowncase(value: Value): Character {
  return character(downcaseCode(toCode(value)));
}

export function asRadix(radix: Optional = 10): number {
  return typeof radix === 'number' && radix >= 2 && radix <= 36
    ? radix
    : typeError(radix, '(integer 2 36)');
}

export function digitCharP(value: Value, radix?: Optional): number | null {
  const weight = digitWeight(toCode(value), asRadix(radix));
  return weight < 0 ? null : weight;
}

export function digitChar(value: Value, radix?: Optional): Character | null {
  const weight = Number(asUnsigned(value));
  return weight < asRadix(radix) ? character(weight + (weight < 10 ? 48 : 55)) : null;
}

export function charName(value: Value): LispString {
  return lispString(fullNameOfCode(toCode(value)));
}

export function nameChar(name: Value): Character | null {
  const code = codeOfName(designatorText(name));
  return code === undefined ? null : character(code);
}
