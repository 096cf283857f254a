import type { AreaTable } from '../core/index.ts';
import { coerceSequence } from '../sequences/index.ts';
import * as types from './index.ts';

export const typesTable = {
  primitives: [
    ['typep', types.typep, '(t t &optional t) -> boolean'],
    ['subtypep', types.subtypep, '(t t &optional t) -> (values t t)'],
    ['type-of', types.typeOf, '(t) -> t', 'flushable'],
    ['coerce', types.coerce, '(t t) -> t'],
    ['upgraded-complex-part-type', types.upgradedComplexPartType, '(t &optional t) -> t'],
    ['%define-type', types.defineType, '(symbol function) -> symbol'],
    ['%coerce-sequence', coerceSequence, '(t t) -> sequence'],
    ['%coerce-to-character', types.coerceToCharacter, '(t) -> character'],
    ['%coerce-to-function', types.coerceToFunction, '(t) -> function'],
  ],
} as const satisfies AreaTable;
