import type { AreaTable } from '../core/index.ts';
import {
  ambiguousPredicateMethods,
  installMatchConditions,
  MATCH_CONDITION_NAMES,
  noNextPredicateMethod,
  noPatternMatches,
  noPredicateMethod,
} from './failures.ts';
import {
  addPredicateMethod,
  checkDispatcher,
  noteGenericDefinition,
  noteMethodDefinition,
  notePatternDefinition,
} from './registry.ts';

export const matchTable = {
  primitives: [
    ['%no-match', noPatternMatches, '(t) -> nil', 'calls methods'],
    ['%no-predicate-method', noPredicateMethod, '(t t) -> nil', 'calls methods'],
    ['%no-next-predicate-method', noNextPredicateMethod, '(t t) -> nil', 'calls methods'],
    ['%ambiguous-methods', ambiguousPredicateMethods, '(t t t) -> nil', 'calls methods'],
    ['%note-pattern', notePatternDefinition, '(t t) -> t', 'metadata'],
    ['%note-predicate-generic', noteGenericDefinition, '(t t) -> t', 'metadata'],
    ['%note-predicate-method', noteMethodDefinition, '(t t) -> t', 'metadata'],
    ['%add-predicate-method', addPredicateMethod, '(t t t) -> t', 'writes methods'],
    ['%check-dispatcher', checkDispatcher, '(t t) -> t', 'writes methods'],
  ],
  features: [{ install: installMatchConditions, whenMentions: MATCH_CONDITION_NAMES }],
  symbols: MATCH_CONDITION_NAMES,
} as const satisfies AreaTable;
