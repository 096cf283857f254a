import type { AreaTable } from '../core/index.ts';
import * as characters from './index.ts';

const COMPARISON = '(character &rest character) -> boolean';
const PREDICATE = '(character) -> boolean';

export const charactersTable = {
  primitives: [
    ['char=', characters.charsSame, COMPARISON, 'pure'],
    ['char/=', characters.charsDistinct, COMPARISON, 'pure'],
    ['char<', characters.charsIncreasing, COMPARISON, 'pure'],
    ['char>', characters.charsDecreasing, COMPARISON, 'pure'],
    ['char<=', characters.charsNondecreasing, COMPARISON, 'pure'],
    ['char>=', characters.charsNonincreasing, COMPARISON, 'pure'],
    ['char-equal', characters.charEqual, COMPARISON, 'pure'],
    ['char-not-equal', characters.charNotEqual, COMPARISON, 'pure'],
    ['char-lessp', characters.charLessp, COMPARISON, 'pure'],
    ['char-greaterp', characters.charGreaterp, COMPARISON, 'pure'],
    ['char-not-greaterp', characters.charNotGreaterp, COMPARISON, 'pure'],
    ['char-not-lessp', characters.charNotLessp, COMPARISON, 'pure'],
    ['characterp', characters.characterp, '(t) -> boolean', 'pure'],
    ['character', characters.designatedCharacter, '(t) -> character', 'flushable'],
    ['alpha-char-p', characters.alphaCharP, PREDICATE, 'pure'],
    ['alphanumericp', characters.alphanumericp, PREDICATE, 'pure'],
    ['graphic-char-p', characters.graphicCharP, PREDICATE, 'pure'],
    ['standard-char-p', characters.standardCharP, PREDICATE, 'pure'],
    ['upper-case-p', characters.upperCaseP, PREDICATE, 'pure'],
    ['lower-case-p', characters.lowerCaseP, PREDICATE, 'pure'],
    ['both-case-p', characters.bothCaseP, PREDICATE, 'pure'],
    ['char-upcase', characters.charUpcase, '(character) -> character', 'pure'],
    ['char-downcase', characters.charDowncase, '(character) -> character', 'pure'],
    [
      'digit-char',
      characters.digitChar,
      '(unsigned-byte &optional (integer 2 36)) -> (or null character)',
      'pure',
    ],
    [
      'digit-char-p',
      characters.digitCharP,
      '(character &optional (integer 2 36)) -> (or null (integer 0 35))',
      'pure',
    ],
    ['char-code', characters.toCode, '(character) -> (integer 0 1114111)', 'pure'],
    ['char-int', characters.toCode, '(character) -> (integer 0 1114111)', 'pure'],
    ['code-char', characters.codeChar, '((integer 0 1114111)) -> character', 'pure'],
    ['char-name', characters.charName, '(character) -> simple-string', 'flushable'],
    ['name-char', characters.nameChar, '(t) -> (or null character)', 'flushable'],
  ],
} as const satisfies AreaTable;
