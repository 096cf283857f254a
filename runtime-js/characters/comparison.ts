import type { Value } from '../core/index.ts';
import { toCode } from './characters.ts';
import { downcaseCode } from './properties.ts';

type CharacterTest = (...characters: Value[]) => boolean;

function foldedCode(value: Value): number {
  return downcaseCode(toCode(value));
}

/** Checks the type of every argument, even once the answer is known. */
function ordered(key: typeof toCode, test: (difference: number) => boolean): CharacterTest {
  return (...characters) => {
    let holds = true;
    let previous = key(characters[0]);
    for (let index = 1; index < characters.length; index++) {
      const code = key(characters[index]);
      holds &&= test(previous - code);
      previous = code;
    }
    return holds;
  };
}

function distinct(key: typeof toCode): CharacterTest {
  return (...characters) =>
    characters.length === 2
      ? key(characters[0]) !== key(characters[1])
      : new Set(characters.map(key)).size === characters.length;
}

export const charsSame = ordered(toCode, (difference) => difference === 0);
export const charsDistinct = distinct(toCode);
export const charsIncreasing = ordered(toCode, (difference) => difference < 0);
export const charsDecreasing = ordered(toCode, (difference) => difference > 0);
export const charsNondecreasing = ordered(toCode, (difference) => difference <= 0);
export const charsNonincreasing = ordered(toCode, (difference) => difference >= 0);
export const charNotEqual = distinct(foldedCode);
export const charLessp = ordered(foldedCode, (difference) => difference < 0);
export const charGreaterp = ordered(foldedCode, (difference) => difference > 0);
export const charNotGreaterp = ordered(foldedCode, (difference) => difference <= 0);
export const charNotLessp = ordered(foldedCode, (difference) => difference >= 0);

/** Apart from the others, since it is common in loops over text. */
export function charEqual(...characters: Value[]): boolean {
  const first = foldedCode(characters[0]);
  if (characters.length === 2) return first === foldedCode(characters[1]);
  return characters.map(foldedCode).every((code) => code === first);
}
