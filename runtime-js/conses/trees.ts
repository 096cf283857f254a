import { Cons, type Optional, type Value } from '../core/index.ts';
import { addAfter, checkList } from './lists.ts';
import { assoc } from './lookup.ts';
import {
  applyKey,
  type Comparison,
  comparisonOf,
  ifMatcher,
  ifNotMatcher,
  itemMatcher,
  keyFunction,
  type Matcher,
} from './matchers.ts';

export function copyTree(tree: Value): Value {
  if (!(tree instanceof Cons)) return tree;
  const head = new Cons(copyTree(tree.car), null);
  let tail = head;
  let rest = tree.cdr;
  for (; rest instanceof Cons; rest = rest.cdr) tail = addAfter(tail, copyTree(rest.car));
  tail.cdr = rest;
  return head;
}

function haveSameLeaves(a: Value, b: Value, same: Comparison): boolean {
  for (; a instanceof Cons; a = a.cdr, b = b.cdr) {
    if (!(b instanceof Cons && haveSameLeaves(a.car, b.car, same))) return false;
  }
  return !(b instanceof Cons) && same(a, b);
}

export function treeEqual(a: Value, b: Value, test?: Optional, testNot?: Optional): boolean {
  return haveSameLeaves(a, b, comparisonOf(test, testNot));
}

/** What takes the place of a subtree, or undefined to look inside it. */
type Replacer = (subtree: Value) => Optional;

/** A list is followed by recursion this far, which needs no arrays, and then by a loop. */
const RECURSIVE_CELLS = 8;

function rebuilt(cell: Cons, head: Value, tail: Value, inPlace: boolean): Cons {
  if (cell.car === head && cell.cdr === tail) return cell;
  if (!inPlace) return new Cons(head, tail);
  cell.car = head;
  cell.cdr = tail;
  return cell;
}

/** Shares the subtrees in which nothing changes, unless `inPlace`, which keeps every cons. */
function rewrite(tree: Value, replace: Replacer, inPlace: boolean, passed = 0): Value {
  let result = replace(tree);
  if (result !== undefined) return result;
  if (!(tree instanceof Cons)) return tree;
  if (passed < RECURSIVE_CELLS) {
    const head = rewrite(tree.car, replace, inPlace);
    return rebuilt(tree, head, rewrite(tree.cdr, replace, inPlace, passed + 1), inPlace);
  }
  const cells: Cons[] = [];
  const heads: Value[] = [];
  let rest: Value = tree;
  while (result === undefined && rest instanceof Cons) {
    cells.push(rest);
    heads.push(rewrite(rest.car, replace, inPlace));
    rest = rest.cdr;
    result = replace(rest);
  }
  return cells.reduceRight(
    (tail: Value, cell, index) => rebuilt(cell, heads[index], tail, inPlace),
    result === undefined ? rest : result,
  );
}

function replacing(replacement: Value, matches: Matcher): Replacer {
  return (subtree) => (matches(subtree) ? replacement : undefined);
}

function lookingUp(alist: Value, key: Optional, test: Optional, testNot: Optional): Replacer {
  const keyOf = keyFunction(key);
  checkList(alist);
  return (subtree) => assoc(applyKey(keyOf, subtree), alist, undefined, test, testNot)?.cdr;
}

export function subst(
  replacement: Value,
  old: Value,
  tree: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return rewrite(tree, replacing(replacement, itemMatcher(old, test, testNot, key)), false);
}

export function substIf(replacement: Value, predicate: Value, tree: Value, key?: Optional): Value {
  return rewrite(tree, replacing(replacement, ifMatcher(predicate, key)), false);
}

export function substIfNot(
  replacement: Value,
  predicate: Value,
  tree: Value,
  key?: Optional,
): Value {
  return rewrite(tree, replacing(replacement, ifNotMatcher(predicate, key)), false);
}

export function sublis(
  alist: Value,
  tree: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return rewrite(tree, lookingUp(alist, key, test, testNot), false);
}

export function nsubst(
  replacement: Value,
  old: Value,
  tree: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return rewrite(tree, replacing(replacement, itemMatcher(old, test, testNot, key)), true);
}

export function nsubstIf(replacement: Value, predicate: Value, tree: Value, key?: Optional): Value {
  return rewrite(tree, replacing(replacement, ifMatcher(predicate, key)), true);
}

export function nsubstIfNot(
  replacement: Value,
  predicate: Value,
  tree: Value,
  key?: Optional,
): Value {
  return rewrite(tree, replacing(replacement, ifNotMatcher(predicate, key)), true);
}

export function nsublis(
  alist: Value,
  tree: Value,
  key?: Optional,
  test?: Optional,
  testNot?: Optional,
): Value {
  return rewrite(tree, lookingUp(alist, key, test, testNot), true);
}
