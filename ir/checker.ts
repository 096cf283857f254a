import {
  type Block,
  type Lambda,
  type LocalFunction,
  type Node,
  parametersOf,
  type Tag,
  type TopLevelForm,
  type Variable,
} from './nodes.ts';
import { forEachChild } from './traverse.ts';

type Binder = Variable | Block | Tag | LocalFunction;

/** Throws if a pass has left the tree ill-formed. `pass` names it in the message. */
export function checkForms(pass: string, forms: readonly TopLevelForm[]): void {
  const inScope = new Set<Binder>(forms.flatMap((form) => form.functions));
  const everBound = new Set<Binder>();
  const visited = new Set<Node | Lambda>();

  function fail(problem: string): never {
    throw new Error(`After the pass "${pass}": ${problem}`);
  }

  function within(binders: readonly Binder[], body: () => void): void {
    for (const binder of binders) {
      if (everBound.has(binder)) fail(`${binder.name} is bound twice`);
      everBound.add(binder);
      inScope.add(binder);
    }
    body();
    for (const binder of binders) inScope.delete(binder);
  }

  function use(binder: Binder): void {
    if (!inScope.has(binder)) fail(`${binder.name} is used outside its scope`);
  }

  function checkLambda(lambda: Lambda): void {
    visited.add(lambda);
    within(parametersOf(lambda), () => check(lambda.body));
  }

  function checkUses(node: Node): void {
    if (node.kind === 'read' || node.kind === 'assign') use(node.variable);
    else if (node.kind === 'return') use(node.block);
    else if (node.kind === 'go') use(node.tag);
    else if ('target' in node) use(node.target);
    if (node.kind === 'sequence' && node.forms.length === 0) fail('a sequence is empty');
    if (node.kind !== 'localCall') return;
    const { name, isEntry, lambda } = node.target;
    if (isEntry) fail(`the entry ${name} is called directly`);
    if (node.args.length !== parametersOf(lambda).length)
      fail(`a call of ${name} does not match its parameters`);
  }

  function check(node: Node): void {
    if (visited.has(node)) fail(`a ${node.kind} node has two parents`);
    visited.add(node);
    checkUses(node);
    const checkChildren = () => forEachChild(node, check);
    switch (node.kind) {
      case 'let':
      case 'bindValues':
        check(node.value);
        within(node.kind === 'let' ? [node.variable] : node.variables, () => check(node.body));
        return;
      case 'check':
        within(node.exact ? [node.exact.variable] : [], checkChildren);
        return;
      case 'lambda':
        checkLambda(node.lambda);
        return;
      case 'loadTimeValue':
        if (!visited.has(node.lambda)) checkLambda(node.lambda);
        return;
      case 'labels':
        within(node.functions, () => {
          for (const fn of node.functions) checkLambda(fn.lambda);
          check(node.body);
        });
        return;
      case 'block':
        within([node.block], checkChildren);
        return;
      case 'tagbody':
        within(
          node.segments.map(({ tag }) => tag),
          checkChildren,
        );
        return;
      default:
        checkChildren();
    }
  }

  for (const { functions, thunk } of forms) {
    for (const fn of functions) checkLambda(fn.lambda);
    checkLambda(thunk);
  }
}
