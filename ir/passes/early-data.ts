// A function's literals and symbols are made just ahead of the first form that has them. So a copy
// of the function in an earlier form would make them earlier.

import {
  Character,
  Cons,
  isNumber,
  LispString,
  LispSymbol,
  type Optional,
  type Package,
  userPackage,
} from '../../runtime-js/index.ts';
import type { Lambda, Node, TopLevelForm } from '../nodes.ts';
import { runtimeNameOf } from '../runtime-names.ts';
import { forEachNode } from '../traverse.ts';

function dataIn(node: Node): Optional[] {
  if (node.kind === 'constant') return [node.value];
  if (node.kind === 'check') return [node.specifier];
  if (node.kind === 'lambda') return [node.lambda.name];
  if (node.kind === 'labels') return node.functions.map(({ lambda }) => lambda.name);
  if (node.kind === 'primitive') return [node.detail?.layout?.name, node.detail?.cell];
  return 'symbol' in node ? [node.symbol] : [];
}

function homeOf(symbol: LispSymbol): Package | null {
  return (symbol.getter ?? symbol).home;
}

/** Whether all the function's data can be made when `form` is loaded, whatever is defined later. */
export function canMakeDataAt(form: TopLevelForm, { body }: Lambda): boolean {
  const ownPackage = form.defines ? homeOf(form.defines) : userPackage;
  // A set's iterator sees what is added to it.
  const data = new Set<Optional>();
  forEachNode(body, (node) => {
    for (const value of dataIn(node)) data.add(value);
  });
  for (const value of data) {
    if (value instanceof Cons) {
      data.add(value.car).add(value.cdr);
    } else if (value instanceof LispSymbol) {
      const home = homeOf(value);
      const isThere = home === null || home === ownPackage || runtimeNameOf(home) !== undefined;
      if (!isThere) return false;
    } else if (
      value &&
      !isNumber(value) &&
      !(value instanceof Character || value instanceof LispString)
    ) {
      return false;
    }
  }
  return true;
}
