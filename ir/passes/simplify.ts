import { LispSymbol, T } from '../../runtime-js/core/index.ts';
import { matchArguments, shapeOf } from '../arguments.ts';
import {
  bindVariable,
  branch,
  constant,
  isConstant,
  make,
  primaryValue,
  read,
  sequence,
} from '../build.ts';
import { alwaysLeaves, cannotSignal, hasOneValue, isRemovable } from '../effects.ts';
import {
  type Block,
  type Lambda,
  LocalFunction,
  type Node,
  type NodeOf,
  type Segment,
  type TopLevelForm,
  type Use,
  Variable,
} from '../nodes.ts';
import { findPrimitive } from '../primitives.ts';
import { callGlobal } from '../standard-calls.ts';
import { mapChildren } from '../traverse.ts';
import { isWithin } from '../types/lattice.ts';
import { lambdasOf } from './analyze.ts';
import { foldPrimitive } from './fold.ts';
import { callLocal, expandCall } from './local-calls.ts';

/**
 * One round of rewrites that need no types: propagating copies and constants, inlining functions
 * that are called once, and dropping dead code. Returns whether another round could find more.
 */
export function simplify(form: TopLevelForm): boolean {
  const simplifier = new Simplifier();
  for (const lambda of lambdasOf(form)) simplifier.simplifyLambda(lambda);
  return simplifier.foundMore;
}

class Simplifier {
  foundMore = false;
  private readonly substitutes = new Map<Variable, Node>();
  private readonly blockUses = new Map<Block, Use>();
  private readonly neededFunctions = new Set<LocalFunction>();
  private readonly asValue = (node: Node) => this.simplify(node, 'value');

  simplifyLambda(lambda: Lambda): void {
    lambda.body = this.simplify(lambda.body, 'values');
  }

  private simplify(node: Node, use: Use): Node {
    const result = this.rewrite(node, use);
    if (use === 'effect' && result.kind !== 'constant' && isRemovable(result))
      return constant(null);
    result.span ??= node.span;
    return result;
  }

  private rewrite(node: Node, use: Use): Node {
    switch (node.kind) {
      case 'read':
        return this.substitute(node);
      case 'if':
        return this.conditional(node, this.simplify(node.test, 'test'), use);
      case 'sequence':
        return this.sequence(node.forms, use);
      case 'let':
        return this.binding(node, use);
      case 'labels':
        return this.labels(node, use);
      case 'localFunction':
        this.neededFunctions.add(node.target);
        return node;
      case 'localCall':
        return this.localCall(node, use);
      case 'call':
        return this.call(node, use);
      case 'primitive':
        return this.primitive(node, use);
      case 'lambda':
      case 'loadTimeValue':
        this.simplifyLambda(node.lambda);
        return node;
      case 'block':
        this.blockUses.set(node.block, use === 'test' ? 'value' : use);
        node.body = this.simplify(node.body, use);
        return node.block.jumps === 0 ? node.body : node;
      case 'return':
        node.value = this.simplify(node.value, this.blockUses.get(node.block) ?? 'values');
        return node;
      case 'tagbody':
        return this.tagbody(node);
      case 'values':
        return this.values(node.args, use);
      case 'bindValues':
        return this.bindValues(node, use);
      case 'keepValues':
        if (use !== 'values' || hasOneValue(node.first)) {
          return this.simplify(firstOf(node.first, [node.rest]), use);
        }
        node.first = this.simplify(node.first, 'values');
        node.rest = this.simplify(node.rest, 'effect');
        return node;
      case 'check':
        return this.check(node, use);
      default:
        return this.dynamicForm(node, use);
    }
  }

  private dynamicForm(node: Node, use: Use): Node {
    const passesValues = 'body' in node ? node.body : undefined;
    mapChildren(node, (child) => {
      if (child === passesValues) return this.simplify(child, use === 'test' ? 'value' : use);
      if (node.kind === 'unwindProtect') return this.simplify(child, 'effect');
      const takesAll =
        (node.kind === 'throw' && child === node.value) ||
        (node.kind === 'callWithValues' && child !== node.callee);
      return this.simplify(child, takesAll ? 'values' : 'value');
    });
    return node;
  }

  private substitute(node: NodeOf<'read'>): Node {
    const substitute = this.substitutes.get(node.variable);
    if (substitute === undefined) return node;
    if (substitute.kind === 'localFunction') this.neededFunctions.add(substitute.target);
    return { ...substitute, span: node.span };
  }

  private conditional(node: NodeOf<'if'>, test: Node, use: Use): Node {
    if (test.kind === 'constant' || test.kind === 'lambda' || test.kind === 'localFunction') {
      return this.simplify(isConstant(test, null) ? node.alternative : node.consequent, use);
    }
    if (test.kind === 'let') {
      test.body = this.conditional(node, test.body, use);
      return test;
    }
    if (test.kind === 'sequence') {
      test.forms.push(this.conditional(node, test.forms.pop() as Node, use));
      return test;
    }
    if (
      test.kind === 'if' &&
      test.consequent.kind === 'constant' &&
      test.alternative.kind === 'constant'
    ) {
      const isNegated = test.consequent.value === null;
      if (isNegated !== (test.alternative.value === null)) {
        if (isNegated) [node.consequent, node.alternative] = [node.alternative, node.consequent];
        return this.conditional(node, test.test, use);
      }
    }
    node.test = test;
    node.consequent = this.simplify(node.consequent, use);
    node.alternative = this.simplify(node.alternative, use);
    return node;
  }

  private sequence(forms: readonly Node[], use: Use): Node {
    const kept: Node[] = [];
    for (const [index, form] of forms.entries()) {
      const isLast = index === forms.length - 1;
      const simplified = this.simplify(form, isLast ? use : 'effect');
      if (kept.at(-1)?.kind === 'constant') kept.pop();
      if (simplified.kind !== 'sequence') kept.push(simplified);
      else for (const inner of simplified.forms) kept.push(inner);
      if (alwaysLeaves(simplified)) break;
    }
    return sequence(kept);
  }

  private binding(node: NodeOf<'let'>, use: Use): Node {
    const { variable, body } = node;
    if (!variable.isAssigned) {
      if (variable.reads === 0) return this.sequence([node.value, body], use);
      if (node.value.kind === 'lambda') return this.bindFunction(node, node.value.lambda, use);
      const isOr =
        body.kind === 'if' && isReadOf(body.test, variable) && isReadOf(body.consequent, variable);
      if (isOr && variable.reads === 2 && (use === 'test' || use === 'effect')) {
        return this.simplify(branch(node.value, constant(T), body.alternative), use);
      }
    }
    node.value = this.asValue(node.value);
    if (!variable.isAssigned && isCopyable(node.value)) {
      if (node.value.kind === 'read') node.value.variable.reads += variable.reads;
      if (node.value.kind === 'localFunction') node.value.target.references += variable.reads;
      this.substitutes.set(variable, node.value);
      return this.simplify(body, use);
    }
    node.body = this.simplify(body, use);
    if (!isReadOf(node.body, variable)) return node;
    return use === 'values' && !hasOneValue(node.value) ? primaryValue(node.value) : node.value;
  }

  /** A variable that always holds one function becomes a local function, to be called directly. */
  private bindFunction(node: NodeOf<'let'>, lambda: Lambda, use: Use): Node {
    const target = new LocalFunction(node.variable.name);
    target.lambda = lambda;
    target.references = node.variable.reads;
    this.substitutes.set(node.variable, make('localFunction', { target }));
    this.foundMore = true;
    return this.labels(make('labels', { functions: [target], body: node.body }), use);
  }

  private labels(node: NodeOf<'labels'>, use: Use): Node {
    node.body = this.simplify(node.body, use);
    const done = new Set<LocalFunction>();
    for (let count = -1; count !== done.size; ) {
      count = done.size;
      for (const fn of node.functions) {
        if (done.has(fn) || !this.neededFunctions.has(fn)) continue;
        done.add(fn);
        this.simplifyLambda(fn.lambda);
      }
    }
    node.functions = node.functions.filter((fn) => done.has(fn));
    return node.functions.length === 0 ? node.body : node;
  }

  private localCall(node: NodeOf<'localCall'>, use: Use): Node {
    const { target } = node;
    if (target.calls === 1 && target.references === 0 && !target.isTopLevel) {
      this.foundMore = true;
      return this.simplify(expandCall(target.lambda, node.args), use);
    }
    this.neededFunctions.add(target);
    mapChildren(node, this.asValue);
    return node;
  }

  private call(node: NodeOf<'call'>, use: Use): Node {
    const callee = node.callee.kind === 'read' ? this.substitute(node.callee) : node.callee;
    const resolved = this.resolveCall(callee, node);
    if (resolved !== undefined) return this.simplify(resolved, use);
    mapChildren(node, this.asValue);
    return node;
  }

  private resolveCall(callee: Node, { args, policy, span }: NodeOf<'call'>): Node | undefined {
    switch (callee.kind) {
      case 'lambda':
        this.foundMore = true;
        return matchArguments(shapeOf(callee.lambda), args, (all) =>
          expandCall(callee.lambda, all),
        );
      case 'localFunction':
        // Its `references` stays above zero, so nothing is inlined on a stale count.
        return callee.target.isEntry ? undefined : callLocal(callee.target, args, span);
      case 'globalFunction':
        return (
          (callee.sealed && callLocal(callee.sealed, args, span)) ??
          callGlobal(callee.symbol, args, policy)
        );
      case 'constant': {
        const isStandard = callee.value instanceof LispSymbol && findPrimitive(callee.value);
        return isStandard ? callGlobal(isStandard.symbol, args, policy) : undefined;
      }
      default:
        return undefined;
    }
  }

  private primitive(node: NodeOf<'primitive'>, use: Use): Node {
    if (use === 'effect' && cannotSignal(node.primitive.name, node.args)) {
      return this.sequence(node.args, use);
    }
    mapChildren(node, this.asValue);
    return foldPrimitive(node) ?? node;
  }

  private tagbody(node: NodeOf<'tagbody'>): Node {
    const segments: Segment[] = [];
    for (const segment of node.segments) {
      const previous = segments.at(-1);
      if (previous === undefined || segment.tag.jumps > 0) segments.push(segment);
      else previous.body = sequence([previous.body, segment.body]);
    }
    for (const segment of segments) segment.body = this.simplify(segment.body, 'effect');
    if (segments.length === 1 && segments[0].tag.jumps === 0) {
      return sequence([segments[0].body, constant(null)]);
    }
    node.segments = segments;
    return node;
  }

  private values(args: Node[], use: Use): Node {
    if (use === 'effect') return this.sequence(args, use);
    if (use !== 'values') {
      return this.simplify(
        args.length === 0 ? constant(null) : firstOf(args[0], args.slice(1)),
        use,
      );
    }
    const simplified = args.map(this.asValue);
    const isRedundant = simplified.length === 1 && hasOneValue(simplified[0]);
    return isRedundant ? simplified[0] : make('values', { args: simplified });
  }

  private bindValues(node: NodeOf<'bindValues'>, use: Use): Node {
    const { variables, value, body } = node;
    while (variables.at(-1)?.reads === 0 && !variables.at(-1)?.isAssigned) variables.pop();
    if (variables.length === 0) return this.sequence([value, body], use);
    if (variables.length === 1) return this.simplify(bindVariable(variables[0], value, body), use);
    if (value.kind === 'let') {
      node.value = value.body;
      value.body = node;
      return this.simplify(value, use);
    }
    if (value.kind === 'values' || hasOneValue(value)) {
      const args = value.kind === 'values' ? value.args : [value];
      const bound = variables.reduceRight(
        (inner, variable, index) => bindVariable(variable, args[index] ?? constant(null), inner),
        sequence([...args.slice(variables.length), body]),
      );
      return this.simplify(bound, use);
    }
    node.value = this.simplify(value, 'values');
    node.body = this.simplify(body, use);
    return node;
  }

  private check(node: NodeOf<'check'>, use: Use): Node {
    if (node.isTrusted && use === 'effect') return this.simplify(node.value, use);
    node.value = this.simplify(node.value, use === 'values' ? use : 'value');
    if (node.exact !== undefined) {
      node.exact.test = this.simplify(node.exact.test, 'test');
      return node;
    }
    const isProven = node.value.kind === 'constant' && isWithin(node.value.type, node.expected);
    return isProven ? node.value : node;
  }
}

function isReadOf(node: Node, variable: Variable): boolean {
  return node.kind === 'read' && node.variable === variable;
}

/** Whether the node gives the same object wherever and however often it is evaluated. */
function isCopyable(node: Node): boolean {
  if (node.kind === 'read') return !node.variable.isAssigned;
  if (node.kind === 'globalFunction')
    return (node.sealed ?? findPrimitive(node.symbol)) !== undefined;
  return node.kind === 'constant' || node.kind === 'localFunction';
}

/** Evaluates `first` and then `others`, and gives the primary value of `first`. */
function firstOf(first: Node, others: Node[]): Node {
  if (others.every(isRemovable) && hasOneValue(first)) return first;
  const variable = new Variable('result');
  return bindVariable(variable, first, sequence([...others, read(variable)]));
}
