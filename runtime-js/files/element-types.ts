import { simpleError } from '../conditions/index.ts';
import { cl, keyword, list, type Optional } from '../core/index.ts';
import { BIVALENT_LAYOUT, type ElementLayout } from '../streams/index.ts';
import { isSubtype } from '../types/index.ts';

const LARGEST_ELEMENT = 128;

/** Integers take 1, 2, 4 or a multiple of 8 octets. */
export function elementLayout(type: Optional = cl('CHARACTER')): ElementLayout {
  if (type === keyword('DEFAULT')) return BIVALENT_LAYOUT;
  if (type === cl('CHARACTER') || isSubtype(type, cl('CHARACTER'))) {
    return { ...BIVALENT_LAYOUT, hasIntegers: false };
  }
  for (let size = 1; size <= LARGEST_ELEMENT; size += Math.min(size, 8)) {
    for (const isSigned of [false, true]) {
      const name = cl(isSigned ? 'SIGNED-BYTE' : 'UNSIGNED-BYTE');
      if (type === name || isSubtype(type, list(name, 8 * size))) {
        return { hasCharacters: false, hasIntegers: true, size, isSigned };
      }
    }
  }
  return simpleError('~s cannot be the element type of a file.', type);
}
