import { cl, type LispSymbol } from '../../runtime-js/index.ts';
import { type Node, SpecialCell, type TopLevelForm } from '../nodes.ts';
import { lambdasOf } from '../passes/analyze.ts';
import { forEachNode } from '../traverse.ts';
import { askedIfUnbound, type Exposure } from './exposure.ts';
import { isUsersSymbol } from './ownership.ts';

type Access = Node & { kind: 'readSpecial' | 'assignSpecial' | 'bindSpecial' };

interface Uses {
  readonly accesses: Access[];
  /** The form that gives the variable a value before any other code mentions it. */
  readonly initializer: TopLevelForm | undefined;
  /** How many `defvar` forms ask whether it is bound. */
  queries: number;
}

function isAccess(node: Node): node is Access {
  return (
    node.kind === 'readSpecial' || node.kind === 'assignSpecial' || node.kind === 'bindSpecial'
  );
}

/** The assignment that a `defvar` or `defparameter` comes down to the first time. */
function initializationIn({ thunk: { body } }: TopLevelForm): Access | undefined {
  if (body.kind === 'assignSpecial') return body;
  if (body.kind !== 'if' || body.consequent.kind !== 'assignSpecial') return undefined;
  const isDefvar =
    askedIfUnbound(body.test) === body.consequent.symbol && body.alternative.kind === 'constant';
  return isDefvar ? body.consequent : undefined;
}

function mentions(root: Node, symbol: LispSymbol): boolean {
  let found = false;
  forEachNode(root, (node) => {
    found ||= isAccess(node) && node.symbol === symbol;
  });
  return found;
}

function findUses(forms: readonly TopLevelForm[]): Map<LispSymbol, Uses> {
  const all = new Map<LispSymbol, Uses>();
  const usesOf = (symbol: LispSymbol, initializer?: TopLevelForm): Uses => {
    if (!all.has(symbol)) all.set(symbol, { accesses: [], initializer, queries: 0 });
    return all.get(symbol) as Uses;
  };
  for (const form of forms) {
    const first = initializationIn(form);
    if (first?.kind === 'assignSpecial' && !mentions(first.value, first.symbol)) {
      usesOf(first.symbol, form);
    }
    for (const { body } of lambdasOf(form)) {
      forEachNode(body, (node) => {
        if (isAccess(node)) usesOf(node.symbol).accesses.push(node);
        const asked = askedIfUnbound(node);
        if (asked) usesOf(asked).queries++;
      });
    }
  }
  return all;
}

/** A handler might use one of the restarts that reading an unbound variable offers. */
function mayResumeErrors(exposure: Exposure): boolean {
  const restarts = ['USE-VALUE', 'STORE-VALUE', 'CONTINUE'].map(cl);
  return restarts.some((name) => exposure.functions.has(name)) || exposure.mayDo('reads restarts');
}

/**
 * Gives a cell of its own to each special variable that the program reaches only by its code. Its
 * type can then be inferred, and a binding keeps the hidden value in a local variable.
 * `forms` are in the order in which they run.
 */
export function privatizeSpecials(forms: readonly TopLevelForm[], exposure: Exposure): void {
  // A coroutine swaps its bindings in and out, so they have to be on the stack.
  const hasCoroutines = exposure.mayDo('swaps bindings');
  const mayResume = mayResumeErrors(exposure);
  for (const [symbol, { accesses, initializer, queries }] of findUses(forms)) {
    if (!isUsersSymbol(symbol) || exposure.data.has(symbol)) continue;
    if (hasCoroutines && accesses.some(({ kind }) => kind === 'bindSpecial')) continue;
    if (initializer === undefined && mayResume) continue;
    if (queries > (initializer?.thunk.body.kind === 'if' ? 1 : 0)) continue;
    if (initializer) initializer.thunk.body = initializationIn(initializer) as Access;
    const cell = new SpecialCell(initializer !== undefined);
    for (const access of accesses) access.cell = cell;
  }
}
