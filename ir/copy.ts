import { Block, type Lambda, LocalFunction, type Node, Tag, Variable } from './nodes.ts';
import { mapChildren } from './traverse.ts';

type Binder = Variable | Block | Tag | LocalFunction;

/** A deep copy in which everything that the function binds is new. It needs analysis afterwards. */
export function copyLambda(original: Lambda): Lambda {
  const renamed = new Map<Binder, Binder>();
  const current = <B extends Binder>(binder: B): B => (renamed.get(binder) ?? binder) as B;

  function rename<B extends Binder>(old: B, fresh: B): B {
    renamed.set(old, Object.assign(fresh, old));
    return fresh;
  }

  const newVariable = (variable: Variable) => rename(variable, new Variable(variable.name));

  // The body is left to the caller, since `mapChildren` reaches it.
  function copyHeader(lambda: Lambda): Lambda {
    return {
      ...lambda,
      required: lambda.required.map(newVariable),
      optional: lambda.optional.map(newVariable),
      rest: lambda.rest && newVariable(lambda.rest),
      keys: lambda.keys?.map((key) => ({ ...key, variable: newVariable(key.variable) })),
    };
  }

  function copyBinders(node: Node): void {
    switch (node.kind) {
      case 'let':
        node.variable = newVariable(node.variable);
        return;
      case 'bindValues':
        node.variables = node.variables.map(newVariable);
        return;
      case 'check':
        node.exact &&= { variable: newVariable(node.exact.variable), test: node.exact.test };
        return;
      case 'lambda':
        node.lambda = copyHeader(node.lambda);
        return;
      case 'labels':
        node.functions = node.functions.map((old) => rename(old, new LocalFunction(old.name)));
        for (const fresh of node.functions) fresh.lambda = copyHeader(fresh.lambda);
        return;
      case 'block':
        node.block = rename(node.block, new Block(node.block.name));
        return;
      case 'tagbody':
        node.segments = node.segments.map(({ tag, body }) => ({
          tag: rename(tag, new Tag(tag.name)),
          body,
        }));
        return;
      case 'read':
      case 'assign':
        node.variable = current(node.variable);
        return;
      case 'localFunction':
      case 'localCall':
        node.target = current(node.target);
        return;
      case 'return':
        node.block = current(node.block);
        return;
      case 'go':
        node.tag = current(node.tag);
        return;
      default:
    }
  }

  function copy(old: Node): Node {
    // Copies share a load-time value, as they must: it is evaluated once.
    if (old.kind === 'loadTimeValue') return { ...old };
    const node = { ...old };
    if ('args' in node) node.args = [...node.args];
    if (node.kind === 'sequence') node.forms = [...node.forms];
    copyBinders(node);
    mapChildren(node, copy);
    return node;
  }

  const lambda = copyHeader(original);
  lambda.body = copy(original.body);
  return lambda;
}
