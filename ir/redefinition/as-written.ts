import { infer } from '../inference/infer.ts';
import type { Versions } from '../inference/versions.ts';
import type { Lambda, TopLevelForm } from '../nodes.ts';
import { definedFunction, isCallOf } from '../operands.ts';
import { lambdasOf } from '../passes/analyze.ts';
import { forEachNode } from '../traverse.ts';
import { EMPTY, union } from '../types/lattice.ts';

function coroutinesOf(forms: readonly TopLevelForm[]): Lambda[] {
  const found: Lambda[] = [];
  for (const { body } of forms.flatMap(lambdasOf)) {
    forEachNode(body, (node) => {
      const [code] = isCallOf(node, '%coroutine') ? node.args : [];
      if (code?.kind === 'lambda') found.push(code.lambda);
    });
  }
  return found;
}

function noteResult(lambda: Lambda): void {
  let yielded = EMPTY;
  forEachNode(lambda.body, (node) => {
    if (isCallOf(node, '%suspend')) yielded = union(yielded, node.args[0].type);
  });
  lambda.asWritten = { type: lambda.body.type, more: lambda.body.more, yielded };
}

/**
 * Infers types as if nothing were ever redefined, for diagnostics and for what JavaScript is told
 * of results. It does so only if `isWanted`, or there is a coroutine, and then returns its versions.
 */
export function inferAsWritten(
  forms: readonly TopLevelForm[],
  isWanted: boolean,
): Versions | undefined {
  const links = forms.flatMap(({ link }) => (link?.isUsed ? [link] : []));
  if (links.length === 0 || !(isWanted || coroutinesOf(forms).length > 0)) return undefined;
  for (const link of links) link.isAssumedIntact = true;
  const versions = infer(forms);
  for (const link of links) link.isAssumedIntact = false;
  coroutinesOf(forms).forEach(noteResult);
  for (const { thunk } of forms) {
    const fn = definedFunction(thunk.body);
    if (fn?.kind === 'localFunction') noteResult(fn.target.lambda);
    else if (fn?.kind === 'lambda') noteResult(fn.lambda);
  }
  return versions;
}
