import type { AreaTable } from '../core/index.ts';
import { coerceSequence } from '../sequences/index.ts';
import * as types from './index.ts';

export const typesTable = {
  primitives: [
    ['typep', types.typep, '(t t &optional t) -> boolean', 'calls methods'],
    ['subtypep', types.subtypep, '(t t &optional t) -> (values t t)', 'calls methods'],
    [
      'type-of',
      types.typeOf,
      '(t) -> t',
      'flushable',
      'names types',
      'names (bit character complex cons null rational vector)',
    ],
    ['coerce', types.coerce, '(t t) -> t', 'calls methods', 'evaluates lambdas'],
    [
      'upgraded-complex-part-type',
      types.upgradedComplexPartType,
      '(t &optional t) -> t',
      'calls methods',
      'names (rational float)',
    ],
    ['%define-type', types.defineType, '(symbol function) -> symbol', 'writes types'],
    ['%type-expander', types.typeExpander, '(t) -> t', 'only reads', 'names anything'],
    ['%coerce-sequence', coerceSequence, '(t t) -> sequence', 'calls methods'],
    ['%coerce-to-character', types.coerceToCharacter, '(t) -> character', 'only reads'],
    ['%coerce-to-function', types.coerceToFunction, '(t) -> function', 'evaluates lambdas'],
  ],
} as const satisfies AreaTable;
