// Our own UIOP is known to have no hidden effects. So each of its variables, macros, classes,
// generic functions and properties is linked as a function is: if the program mentions the name.

import type { Node, TopLevelForm } from '../../ir/nodes.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import type { PrimitiveInfo } from '../../ir/primitives.ts';
import { forEachChild } from '../../ir/traverse.ts';
import { LispSymbol } from '../../runtime-js/index.ts';
import { withNarrowedRole } from './roles.ts';

const DEFINERS = new Set<PrimitiveName>([
  '%define-class',
  '%define-generic',
  '%define-method',
  '(setf get)',
]);

/** Macros and documentation are metadata, which would otherwise be kept all or not at all. */
function isDefiner({ name, effects }: PrimitiveInfo): boolean {
  return DEFINERS.has(name) || effects === 'metadata';
}

/** The symbol of the outermost definition or assignment. */
function subjectOf(node: Node): LispSymbol | undefined {
  if (node.kind === 'lambda') return undefined;
  if (node.kind === 'assignSpecial') return node.cell ? undefined : node.symbol;
  if (node.kind === 'primitive' && isDefiner(node.primitive)) {
    const name = node.args[node.primitive.name === '(setf get)' ? 1 : 0];
    if (name.kind === 'constant' && name.value instanceof LispSymbol) return name.value;
  }
  let subject: LispSymbol | undefined;
  forEachChild(node, (child) => {
    subject ??= subjectOf(child);
  });
  return subject;
}

export function withSupportRole(form: TopLevelForm): TopLevelForm {
  const subject = form.defines ?? subjectOf(form.thunk.body);
  return subject ? { ...form, defines: subject, isMetadata: false } : withNarrowedRole(form);
}
