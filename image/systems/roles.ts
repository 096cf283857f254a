// A program uses little of most libraries. So a library's top-level form that only gives one name a
// meaning is linked as a function is: if the program mentions the name.

import { cannotSignal } from '../../ir/effects.ts';
import type { Node, TopLevelForm } from '../../ir/nodes.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import { forEachChild } from '../../ir/traverse.ts';
import { cl, functionCell, LispSymbol, type Value } from '../../runtime-js/index.ts';

/** What a form changes: one symbol's meaning, documentation, or what cannot be told. */
type Change = LispSymbol | 'documentation' | 'unknown';

/** These define the symbol that is their first argument. */
const DEFINERS = new Set<PrimitiveName>([
  '%define-type',
  '%define-condition',
  '%define-condition-accessor',
  '%define-constant',
  '%proclaim-special',
  '%proclaim-global',
]);

/** These define the name that is their second argument. */
const SETTERS = new Set<PrimitiveName>(['(setf fdefinition)', '(setf find-class)']);

/** These can signal, but have not done so when the library was loaded. */
const READERS = new Set<PrimitiveName>([
  'find-symbol',
  'find-class',
  '%unboundp',
  'make-hash-table',
]);

function changeOfCall(
  name: PrimitiveName,
  effects: string | undefined,
  args: Node[],
): Change | undefined {
  const [first, second] = args;
  if (DEFINERS.has(name) && first.kind === 'constant' && first.value instanceof LispSymbol) {
    return first.value;
  }
  if (SETTERS.has(name) && second.kind === 'constant' && second.value !== null) {
    return functionCell(second.value as Value);
  }
  if (effects === 'metadata') return 'documentation';
  // Only a function among its arguments could make it do more than it says.
  const isPlainAdjoin = name === 'adjoin' && args.slice(2).every(({ kind }) => kind === 'constant');
  const isReader = effects !== undefined || cannotSignal(name, args) || READERS.has(name);
  return isReader || isPlainAdjoin ? undefined : 'unknown';
}

function changeOf(node: Node): Change | undefined {
  switch (node.kind) {
    case 'assignSpecial':
      // Code reads a cell without mentioning its symbol.
      return node.cell ? 'unknown' : node.symbol;
    case 'primitive':
      return changeOfCall(node.primitive.name, node.primitive.effects, node.args);
    case 'globalCall':
      if (node.symbol.getter === cl('DOCUMENTATION')) return 'documentation';
      return node.symbol === cl('DOCUMENTATION') ? undefined : 'unknown';
    case 'localCall':
    case 'call':
    case 'callWithValues':
    case 'throw':
    case 'loadTimeValue':
      return 'unknown';
    default:
      return undefined;
  }
}

function changesOf({ thunk }: TopLevelForm): Change[] {
  const changes = new Set<Change>();
  const explore = (node: Node): void => {
    if (node.kind === 'lambda') return;
    const change = changeOf(node);
    if (change !== undefined) changes.add(change);
    forEachChild(node, explore);
  };
  explore(thunk.body);
  return [...changes];
}

/** An optimized form, marked so that the linker may leave it out if that is safe. */
export function withNarrowedRole(form: TopLevelForm): TopLevelForm {
  const [change, ...others] = changesOf(form);
  if (form.defines !== undefined || others.length > 0) return form;
  if (change === 'documentation') return { ...form, isMetadata: true };
  return change instanceof LispSymbol ? { ...form, defines: change } : form;
}
