import {
  type Block,
  type Lambda,
  type LocalFunction,
  type Node,
  parametersOf,
  type Tag,
  type TopLevelForm,
  type Variable,
} from '../nodes.ts';
import { elementAccess } from '../operands.ts';
import { mapChildren } from '../traverse.ts';

/** Everything that a top-level form binds. */
export interface Bindings {
  readonly variables: Variable[];
  readonly functions: LocalFunction[];
}

/** Counts uses, and finds what is assigned and what is reached from an inner function. */
export function analyze(form: TopLevelForm): Bindings {
  const bindings: Bindings = { variables: [], functions: [] };
  let owner = form.thunk;
  let assigned: Set<Variable> | undefined;

  function bind(variable: Variable): void {
    variable.owner = owner;
    variable.reads = 0;
    variable.isAssigned = false;
    variable.isCaptured = false;
    variable.isIndexed = false;
    bindings.variables.push(variable);
  }

  function establish(target: Block | Tag): void {
    target.owner = owner;
    target.jumps = 0;
    target.isNonLocal = false;
  }

  function jumpTo(target: Block | Tag): void {
    target.jumps++;
    if (target.owner !== owner) target.isNonLocal = true;
  }

  function enter(lambda: Lambda): void {
    const outer = owner;
    owner = lambda;
    for (const parameter of parametersOf(lambda)) bind(parameter);
    walk(lambda.body);
    owner = outer;
  }

  function define(functions: LocalFunction[]): void {
    for (const fn of functions) {
      fn.calls = 0;
      fn.references = 0;
      bindings.functions.push(fn);
    }
    for (const fn of functions) enter(fn.lambda);
  }

  function walk(node: Node): Node {
    switch (node.kind) {
      case 'read':
        node.variable.reads++;
        if (node.variable.owner !== owner) node.variable.isCaptured = true;
        return node;
      case 'assign':
        node.variable.isAssigned = true;
        if (node.variable.owner !== owner) node.variable.isCaptured = true;
        assigned?.add(node.variable);
        break;
      case 'primitive': {
        const array = elementAccess(node)?.array;
        if (array?.kind === 'read') array.variable.isIndexed = true;
        break;
      }
      case 'let':
        bind(node.variable);
        break;
      case 'bindValues':
        node.variables.forEach(bind);
        break;
      case 'check':
        if (node.exact) bind(node.exact.variable);
        break;
      case 'lambda':
      case 'loadTimeValue':
        enter(node.lambda);
        return node;
      case 'labels':
        define(node.functions);
        walk(node.body);
        return node;
      case 'localFunction':
        node.target.references++;
        return node;
      case 'localCall':
        node.target.calls++;
        break;
      case 'block':
        establish(node.block);
        break;
      case 'return':
        jumpTo(node.block);
        break;
      case 'go':
        jumpTo(node.tag);
        return node;
      case 'tagbody': {
        const outer = assigned;
        node.assigned = assigned = new Set();
        for (const segment of node.segments) establish(segment.tag);
        mapChildren(node, walk);
        for (const variable of node.assigned) outer?.add(variable);
        assigned = outer;
        return node;
      }
      default:
    }
    mapChildren(node, walk);
    return node;
  }

  for (const fn of form.functions) fn.isTopLevel = true;
  define(form.functions);
  enter(form.thunk);
  return bindings;
}

export function lambdasOf(form: TopLevelForm): Lambda[] {
  return [...form.functions.map((fn) => fn.lambda), form.thunk];
}
