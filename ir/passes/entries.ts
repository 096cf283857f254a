import { afterArguments } from '../arguments.ts';
import { make, read, sequence } from '../build.ts';
import { isQuiet } from '../effects.ts';
import {
  type Lambda,
  LocalFunction,
  type Node,
  type NodeOf,
  parametersOf,
  type TopLevelForm,
  Variable,
} from '../nodes.ts';
import { forEachNode, rewriteBody } from '../traverse.ts';
import { lambdasOf } from './analyze.ts';

type Check = NodeOf<'check'>;

interface Uses {
  readonly calls: NodeOf<'localCall'>[];
  readonly references: NodeOf<'localFunction'>[];
  /** Those of its parameters that its callers are to make. */
  readonly checks: [index: number, check: Check][];
}

/**
 * Gives each local function one calling convention. One that is both called and used as an object
 * gets a separate entry. The checks of its parameters move to its callers, where they can often be
 * proven, so that it can take them unboxed. The forms must have been analyzed.
 */
export function splitEntries(forms: readonly TopLevelForm[]): void {
  const uses = new Map<LocalFunction, Uses>();
  const groups: { functions: LocalFunction[] }[] = [...forms];
  const usesOf = (fn: LocalFunction): Uses => {
    if (!uses.has(fn)) uses.set(fn, { calls: [], references: [], checks: [] });
    return uses.get(fn) as Uses;
  };
  for (const lambda of forms.flatMap(lambdasOf)) {
    forEachNode(lambda.body, (node) => {
      if (node.kind === 'labels') groups.push(node);
      else if (node.kind === 'localCall') usesOf(node.target).calls.push(node);
      else if (node.kind === 'localFunction') usesOf(node.target).references.push(node);
      else if (node.kind === 'globalFunction') node.sealed = undefined;
    });
  }
  for (const group of groups) {
    group.functions = group.functions.flatMap((fn) => split(fn, usesOf(fn)));
  }
  if ([...uses.values()].every(({ checks }) => checks.length === 0)) return;
  for (const lambda of forms.flatMap(lambdasOf)) {
    rewriteBody(lambda, (node) =>
      node.kind === 'localCall' ? withChecks(node, usesOf(node.target).checks) : node,
    );
  }
}

function withChecks(call: NodeOf<'localCall'>, checks: Uses['checks']): Node {
  const checked = (args: Node[]): Node => {
    for (const [index, check] of checks) args[index] = { ...check, value: args[index] };
    call.args = args;
    return call;
  };
  const first = Math.min(...checks.map(([index]) => index));
  return call.args.slice(first + 1).every(isQuiet)
    ? checked(call.args)
    : afterArguments(call.args, checked);
}

function split(fn: LocalFunction, { calls, references, checks }: Uses): LocalFunction[] {
  if (calls.length === 0) {
    fn.isEntry = true;
    return [fn];
  }
  const functions = [fn];
  if (references.length > 0) {
    const entry = new LocalFunction(`${fn.name}-ENTRY`);
    entry.isEntry = true;
    entry.isTopLevel = fn.isTopLevel;
    entry.lambda = forwardingLambda(fn);
    for (const reference of references) reference.target = entry;
    functions.push(entry);
  }
  // A replacement must get its arguments unchecked.
  if (calls.some((call) => call.link)) return functions;
  checks.push(...takeParameterChecks(fn.lambda));
  return functions;
}

export function forwardingLambda(target: LocalFunction): Lambda {
  const twin = (variable: Variable) => new Variable(variable.name);
  const { required, optional, rest, keys } = target.lambda;
  const lambda = {
    ...target.lambda,
    required: required.map(twin),
    optional: optional.map(twin),
    rest: rest && twin(rest),
    keys: keys?.map((key) => ({ ...key, variable: twin(key.variable) })),
  };
  lambda.body = make('localCall', { target, args: parametersOf(lambda).map(read) }, lambda.span);
  return lambda;
}

/** Whether the function may have checks for its callers to make. */
export function checksParameters({ body }: Lambda): boolean {
  const first = body.kind === 'let' ? body.value : body.kind === 'sequence' ? body.forms[0] : body;
  return first.kind === 'check';
}

/** Removes the checks of required parameters that open the body, innermost first. */
function takeParameterChecks(lambda: Lambda): [index: number, check: Check][] {
  const taken: [number, Check][] = [];
  for (;;) {
    const { body } = lambda;
    if (body.kind !== 'let' && body.kind !== 'sequence') return taken;
    const checks: Check[] = [];
    let inner: Node = body.kind === 'let' ? body.value : body.forms[0];
    for (; inner.kind === 'check' && inner.exact === undefined; inner = inner.value) {
      checks.unshift(inner);
    }
    if (checks.length === 0 || inner.kind !== 'read') return taken;
    const index = lambda.required.indexOf(inner.variable);
    if (index < 0 || inner.variable.reads !== 1 || inner.variable.isAssigned) return taken;
    for (const check of checks) taken.push([index, check]);
    if (body.kind === 'let') lambda.required[index] = body.variable;
    lambda.body = body.kind === 'let' ? body.body : sequence(body.forms.slice(1));
  }
}
