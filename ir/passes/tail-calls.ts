import { matchArguments, shapeOf } from '../arguments.ts';
import {
  branch,
  constant,
  make,
  operation,
  read,
  sequence,
  simpleLambda,
  withTemporaries,
} from '../build.ts';
import { hasDynamicState } from '../effects.ts';
import {
  Block,
  type Lambda,
  LocalFunction,
  type Node,
  type NodeOf,
  parametersOf,
  Tag,
  type TopLevelForm,
  Variable,
} from '../nodes.ts';
import { definedFunction } from '../operands.ts';
import { definedBy } from '../program/exposure.ts';
import { twoWays } from '../redefinition/link.ts';
import { forEachNode, mapChildren, sizeOf } from '../traverse.ts';
import { lambdasOf } from './analyze.ts';
import { expandCall } from './local-calls.ts';

/** Turns self tail calls, and tail calls among the functions of a `labels`, into loops. */
export function loopTailCalls(form: TopLevelForm): void {
  for (const fn of form.functions) loopSelfCalls(fn);
  for (const root of lambdasOf(form)) {
    const pending: Node[] = [];
    forEachNode(root.body, (node) => {
      if (node.kind === 'labels' || definedBy(node)) pending.push(node);
    });
    for (const node of pending) {
      if (node.kind === 'labels') loopGroup(node.functions);
      else loopGlobalSelfCalls(node);
    }
  }
}

function isTailChild(parent: Node, child: Node): boolean {
  switch (parent.kind) {
    case 'if':
      return child !== parent.test;
    case 'sequence':
      return child === parent.forms.at(-1);
    case 'let':
    case 'bindValues':
    case 'block':
      return child === parent.body;
    case 'check':
      return parent.isResultCheck === true && child === parent.value;
    default:
      return false;
  }
}

/** Offers each call in tail position to `replace`. */
export function mapTailCalls(lambda: Lambda, replace: (call: Node) => Node | undefined): void {
  const tailBlocks = new Set<Block>();
  const walk = (node: Node, isTail: boolean): Node => {
    if (node.kind === 'lambda' || hasDynamicState(node)) return node;
    if (node.kind === 'block' && node.block.isNonLocal) return node;
    if (node.kind === 'tagbody' && node.segments.some(({ tag }) => tag.isNonLocal)) return node;
    if (node.kind === 'labels') {
      node.body = walk(node.body, isTail);
      return node;
    }
    if (node.kind === 'block' && isTail) tailBlocks.add(node.block);
    const returnsTail = node.kind === 'return' && tailBlocks.has(node.block);
    mapChildren(node, (child) => walk(child, returnsTail || (isTail && isTailChild(node, child))));
    const isCall = 'args' in node && node.kind !== 'values';
    return (isTail && isCall && replace(node)) || node;
  };
  lambda.body = walk(lambda.body, true);
}

function jump(tag: Tag, variables: readonly Variable[], args: readonly Node[]): Node {
  const changed = variables
    .map((variable, index) => ({ variable, arg: args[index] }))
    .filter(
      ({ variable, arg }) =>
        arg.kind !== 'read' || arg.variable !== variable || variable.isAssigned,
    );
  // The last argument can be assigned at once, since no other is evaluated after it.
  const last = changed.pop();
  return withTemporaries(
    changed.map(({ arg }) => arg),
    (...values) =>
      sequence([
        ...(last ? [make('assign', { variable: last.variable, value: last.arg })] : []),
        ...changed.map(({ variable }, index) =>
          make('assign', { variable, value: values[index]() }),
        ),
        make('go', { tag }),
      ]),
  );
}

/** `asJump` recognizes a call of the function itself, and hands its arguments to `restart`. */
function loopLambda(
  lambda: Lambda,
  asJump: (call: Node, restart: (args: Node[]) => Node) => Node | undefined,
): void {
  const parameters = parametersOf(lambda);
  // A closure must keep the binding of its own iteration.
  const carriers = parameters.map((each) => (each.isCaptured ? new Variable(each.name) : each));
  const tag = new Tag('AGAIN');
  let loops = false;
  mapTailCalls(lambda, (call) =>
    asJump(call, (args) => {
      loops = true;
      return jump(tag, carriers, args);
    }),
  );
  if (!loops) return;
  const value = parameters.reduceRight<Node>(
    (body, variable, index) =>
      variable === carriers[index]
        ? body
        : make('let', { variable, value: read(carriers[index]), body }),
    lambda.body,
  );
  const block = new Block('DONE');
  const segments = [{ tag, body: make('return', { block, value }) }];
  lambda.body = make('block', { block, body: make('tagbody', { segments }) });
  replaceParameters(lambda, (old) => carriers[parameters.indexOf(old)]);
}

function replaceParameters(lambda: Lambda, replace: (old: Variable) => Variable): void {
  lambda.required = lambda.required.map(replace);
  lambda.optional = lambda.optional.map(replace);
  lambda.rest &&= replace(lambda.rest);
  for (const key of lambda.keys ?? []) key.variable = replace(key.variable);
}

export function unlessReplaced(
  { link, args, span }: NodeOf<'localCall'>,
  direct: (args: Node[]) => Node,
): Node {
  return link ? link.guard(args, span, direct) : direct(args);
}

function loopSelfCalls(fn: LocalFunction): void {
  loopLambda(fn.lambda, (call, restart) =>
    call.kind === 'localCall' && call.target === fn ? unlessReplaced(call, restart) : undefined,
  );
}

function loopGlobalSelfCalls(definition: Node): void {
  const value = definedFunction(definition);
  if (value?.kind !== 'lambda') return;
  const cell = definedBy(definition);
  const shape = shapeOf(value.lambda);
  loopLambda(value.lambda, (call, restart) => {
    if (call.kind !== 'globalCall' || !call.mayBeDirect || call.symbol !== cell) return undefined;
    return twoWays(call.args, (copies) => {
      const general = { ...call, args: copies() };
      const again = matchArguments(shape, copies(), restart);
      const isCurrent = operation('%is-current', [], undefined, { cell });
      return again ? branch(isCurrent, again, general) : general;
    });
  });
}

/** The sets of functions that can reach one another, or one that can reach itself, by tail calls. */
export function tailCycles(functions: readonly LocalFunction[]): LocalFunction[][] {
  const callees = new Map(functions.map((fn) => [fn, new Set<LocalFunction>()]));
  for (const [fn, called] of callees) {
    mapTailCalls(fn.lambda, (call) => {
      if (call.kind === 'localCall' && callees.has(call.target)) called.add(call.target);
      return undefined;
    });
  }
  // A set's iterator sees what is added to it, which makes this the transitive closure.
  for (const reached of callees.values()) {
    for (const fn of reached) for (const next of callees.get(fn) ?? []) reached.add(next);
  }
  const done = new Set<LocalFunction>();
  const cycles: LocalFunction[][] = [];
  for (const [fn, reached] of callees) {
    if (done.has(fn) || !reached.has(fn)) continue;
    const cycle = [...reached].filter((other) => callees.get(other)?.has(fn));
    for (const member of cycle) done.add(member);
    cycles.push(cycle);
  }
  return cycles;
}

function loopGroup(functions: LocalFunction[]): void {
  for (const cycle of tailCycles(functions)) {
    if (cycle.length === 1) loopSelfCalls(cycle[0]);
    else functions.push(mergeCycle(cycle));
  }
}

/** Beyond this, one function would be too large for the engine to optimize well. */
const LARGEST_MERGED = 1200;

/**
 * Does the same for top-level functions. Their code moves to the last one's place, so they must be
 * defined in a row, with nothing between them that could run one. The forms must have been analyzed.
 */
export function loopTopLevelTailCalls(forms: readonly TopLevelForm[]): void {
  let row: TopLevelForm[] = [];
  const endRow = (): void => {
    for (const cycle of tailCycles(row.flatMap((form) => form.functions))) {
      const size = cycle.reduce((sum, fn) => sum + sizeOf(fn.lambda.body), 0);
      if (cycle.length === 1 || size > LARGEST_MERGED) continue;
      const home = row.findLast((form) => form.functions.some((fn) => cycle.includes(fn)));
      home?.functions.push(Object.assign(mergeCycle(cycle), { isTopLevel: true }));
    }
    row = [];
  };
  for (const form of forms) {
    if (form.defines !== undefined) row.push(form);
    else if (!form.isMetadata) endRow();
  }
  endRow();
}

/** One function that holds every body in a loop. Each member becomes a call that selects its own. */
function mergeCycle(cycle: readonly LocalFunction[]): LocalFunction {
  const merged = new LocalFunction(cycle.map((fn) => fn.name).join('-OR-'));
  const selector = new Variable('start');
  const block = new Block('DONE');
  const width = Math.max(...cycle.map((fn) => parametersOf(fn.lambda).length));
  const carriers = Array.from({ length: width }, () => new Variable('argument'));
  const tags = cycle.map((fn) => new Tag(fn.name));
  const dispatch = tags.map((tag, index) =>
    branch(operation('eq', [read(selector), constant(index)]), make('go', { tag }), constant(null)),
  );
  const segments = cycle.map(({ lambda }, index) => {
    mapTailCalls(lambda, (call) => {
      if (call.kind !== 'localCall' || !cycle.includes(call.target)) return undefined;
      const tag = tags[cycle.indexOf(call.target)];
      return unlessReplaced(call, (args) => jump(tag, carriers.slice(0, args.length), args));
    });
    const value = expandCall(lambda, carriers.map(read));
    replaceParameters(lambda, (old) => new Variable(old.name));
    const own = parametersOf(lambda).map(read);
    const args = [constant(index), ...carriers.map((_, at) => own[at] ?? constant(null))];
    lambda.body = make('localCall', { target: merged, args });
    return { tag: tags[index], body: make('return', { block, value }) };
  });
  const start = { tag: new Tag('START'), body: sequence(dispatch.slice(1)) };
  const body = make('block', { block, body: make('tagbody', { segments: [start, ...segments] }) });
  merged.lambda = simpleLambda(null, [selector, ...carriers], body);
  merged.lambda.asksForTailCalls = cycle.some(({ lambda }) => lambda.asksForTailCalls);
  return merged;
}
