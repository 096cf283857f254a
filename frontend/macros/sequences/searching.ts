import type { PrimitiveName } from '../../../ir/primitive-names.ts';
import { Cons, isProperList, lisp, type Value } from '../../../runtime-js/core/index.ts';
import { length } from '../../../runtime-js/index.ts';
import type { Transform } from '../../macro-table.ts';
import { constantValue, temporary } from '../../syntax.ts';
import { callOf, isLiteralFunction, literalKeywords, type Transforms } from './call-syntax.ts';
import { increment, Loop } from './loops.ts';

/** Finishes a loop over `sequence`, given the form that says whether an element matches. */
type Search = (loop: Loop, sequence: Value, matches: (element: Value) => Value) => Value;

function searchTransform(search: Search, variant: '' | '-if' | '-if-not'): Transform {
  return ([criterion, sequenceForm, ...rest]) => {
    const options = literalKeywords(rest, variant === '' ? ['key', 'test'] : ['key']);
    if (sequenceForm === undefined || options === undefined) return undefined;
    const functions = [...Object.values(options), ...(variant === '' ? [] : [criterion])];
    if (functions.length === 0 || !functions.every(isLiteralFunction)) return undefined;
    const loop = new Loop();
    const item = variant === '' ? loop.variable('ITEM', criterion) : null;
    return search(loop, loop.variable('SEQUENCE', sequenceForm), (element) => {
      const key = options.key ? callOf(options.key, element) : element;
      if (variant === '') return callOf(options.test ?? lisp`#'eql`, item, key);
      return variant === '-if' ? callOf(criterion, key) : lisp`(not ${callOf(criterion, key)})`;
    });
  };
}

function pairSearch(side: Value): Search {
  return (loop, alist, matches) => {
    const pair = loop.elementsOfList(alist);
    const isFound = lisp`(if ${pair} ${matches(lisp`(${side} ${pair})`)})`;
    return loop.build(lisp`(if ${isFound} ${loop.exit(pair)})`, null);
  };
}

type SearchName = 'assoc' | 'rassoc' | 'member' | 'find' | 'position' | 'count' | 'remove';

const SEARCHES: Record<SearchName, Search> = {
  assoc: (...args) => pairSearch(lisp`car`)(...args),
  rassoc: (...args) => pairSearch(lisp`cdr`)(...args),
  member(loop, list, matches) {
    const cell = loop.tailsOf(list);
    return loop.build(lisp`(if ${matches(lisp`(car ${cell})`)} ${loop.exit(cell)})`, null);
  },
  find(loop, sequence, matches) {
    const element = loop.elementsOf(sequence);
    return loop.build(lisp`(if ${matches(element)} ${loop.exit(element)})`, null);
  },
  position(loop, sequence, matches) {
    const element = loop.elementsOf(sequence);
    return loop.build(lisp`(if ${matches(element)} ${loop.exit(loop.counter())})`, null);
  },
  count(loop, sequence, matches) {
    const element = loop.elementsOf(sequence);
    const total = loop.variable('COUNT', 0);
    return loop.build(lisp`(if ${matches(element)} ${increment(total)})`, total);
  },
  remove(loop, sequence, matches) {
    const element = loop.elementsOf(sequence);
    const kept = loop.collector();
    return loop.build(
      lisp`(if ${matches(element)} nil ${kept.add(element)})`,
      lisp`(if (listp ${sequence}) (%truly-the list ${kept.result}) (%list-like ${sequence} ${kept.result}))`,
    );
  },
};

const UNROLL_LIMIT = 8;

/** A search of a short constant list is a chain of comparisons. */
function constantMember([itemForm, listForm, ...rest]: Value[]): Value | undefined {
  const list = listForm === undefined || rest.length > 0 ? undefined : constantValue(listForm);
  if (!(list instanceof Cons && isProperList(list)) || length(list) > UNROLL_LIMIT)
    return undefined;
  const item = temporary('ITEM');
  const chain = (tail: Value): Value =>
    tail instanceof Cons ? lisp`(if (eql ${item} '${tail.car}) '${tail} ${chain(tail.cdr)})` : null;
  return lisp`(let ((${item} ${itemForm})) ${chain(list)})`;
}

export const searchingTransforms: Transforms = Object.entries(SEARCHES).flatMap(([base, search]) =>
  (['', '-if', '-if-not'] as const).map((variant): [PrimitiveName, Transform] => {
    const general = searchTransform(search, variant);
    const name = `${base as SearchName}${variant}` as const;
    if (name !== 'member') return [name, general];
    return [name, (args, ...context) => constantMember(args) ?? general(args, ...context)];
  }),
);
