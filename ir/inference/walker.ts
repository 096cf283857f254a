import {
  type Lambda,
  type LocalFunction,
  type Node,
  type NodeOf,
  parametersOf,
  type Variable,
} from '../nodes.ts';
import {
  ANY,
  ANY_OR_MISSING,
  EMPTY,
  FUNCTION,
  intersection,
  isEmpty,
  LIST,
  makeType,
  NULL,
  type Type,
  union,
} from '../types/lattice.ts';
import { typeOfValue } from '../types/specifiers.ts';
import { extraValueType, ONE_VALUE, UNKNOWN_VALUES, uniteValues } from '../types/values.ts';
import type { CallGraph } from './call-graph.ts';
import {
  copyState,
  type FlowState,
  isTracked,
  joinStates,
  narrow,
  splitState,
  widenWithin,
  withoutAssigned,
} from './flow-state.ts';
import { Junctions } from './junctions.ts';
import { inferPrimitive } from './primitive-types.ts';

/** The type of a node that control never reaches, as against one that it never leaves. */
export const UNREACHED = makeType(0);

/** Walks a function forwards, giving each node its type, until a walk teaches it nothing new. */
export class Walker {
  private state: FlowState = null;
  private hasChanged = false;
  private readonly junctions = new Junctions();
  /** Kept between walks. */
  private readonly readUntracked = new Set<Variable>();
  private readonly definitionStates = new Map<LocalFunction, FlowState>();
  private readonly visitedCalls = new Set<Node>();
  private readonly graph: CallGraph;

  constructor(graph: CallGraph) {
    this.graph = graph;
  }

  /** Without `argumentTypes` the function is one that anything may call. */
  solve(lambda: Lambda, argumentTypes?: readonly Type[]): void {
    do {
      this.hasChanged = false;
      this.enter(lambda, new Map(), argumentTypes);
    } while (this.hasChanged);
  }

  private enter(lambda: Lambda, state: FlowState, argumentTypes?: readonly Type[]): void {
    const outer = this.state;
    this.state = state;
    for (const [index, parameter] of parametersOf(lambda).entries()) {
      const unknown = index < lambda.required.length ? ANY : ANY_OR_MISSING;
      const given = argumentTypes?.[index] ?? (parameter === lambda.rest ? LIST : unknown);
      this.bind(parameter, intersection(given, parameter.declared));
    }
    this.visit(lambda.body);
    this.state = outer;
  }

  private bind(variable: Variable, type: Type): void {
    if (variable.isAssigned) {
      this.assign(variable, type);
    } else {
      variable.type = type;
      this.state?.delete(variable);
    }
  }

  private assign(variable: Variable, type: Type): void {
    if (union(variable.type, type) !== variable.type) {
      variable.type = widenWithin(variable.type, type, variable);
      if (this.readUntracked.has(variable)) this.hasChanged = true;
    }
    if (isTracked(variable)) this.state?.set(variable, type);
  }

  private visit(node: Node): Type {
    if (this.state === null) {
      node.type = UNREACHED;
      return EMPTY;
    }
    node.more = ONE_VALUE;
    const type = this.infer(node);
    if (isEmpty(type)) this.state = null;
    node.type = this.state === null ? EMPTY : type;
    return node.type;
  }

  /** Visits a node whose values its parent passes on. */
  private visitResult(parent: Node, child: Node): Type {
    const type = this.visit(child);
    parent.more = child.more;
    return type;
  }

  private visitAll(nodes: readonly Node[]): boolean {
    for (const node of nodes) this.visit(node);
    return this.state !== null;
  }

  private infer(node: Node): Type {
    switch (node.kind) {
      case 'constant':
        return isEmpty(node.type) ? typeOfValue(node.value) : node.type;
      case 'read':
        return this.read(node.variable);
      case 'assign':
        if (this.visitAll([node.value])) this.assign(node.variable, node.value.type);
        return node.value.type;
      case 'readSpecial':
        return node.cell ? this.graph.readCell(node.cell) : ANY;
      case 'assignSpecial':
        return this.storeSpecial(node);
      case 'if':
        return this.conditional(node);
      case 'sequence':
        this.visitAll(node.forms.slice(0, -1));
        return this.visitResult(node, node.forms[node.forms.length - 1]);
      case 'let':
        this.bind(node.variable, this.visit(node.value));
        return this.scoped(node, [node.variable]);
      case 'bindValues':
        this.visit(node.value);
        for (const [index, variable] of node.variables.entries()) {
          this.bind(
            variable,
            index === 0 ? node.value.type : extraValueType(node.value.more, index),
          );
        }
        return this.scoped(node, node.variables);
      case 'bindSpecial':
        this.storeSpecial(node);
        return this.visitResult(node, node.body);
      case 'progv':
        this.visitAll([node.symbols, node.values]);
        return this.visitResult(node, node.body);
      case 'lambda':
        this.enter(node.lambda, copyState(this.state));
        return FUNCTION;
      case 'loadTimeValue':
        this.enter(node.lambda, new Map());
        return isEmpty(node.lambda.body.type) ? ANY : node.lambda.body.type;
      case 'labels':
        return this.labels(node);
      case 'localFunction':
      case 'globalFunction':
        return FUNCTION;
      case 'localCall':
        return this.localCall(node);
      case 'globalCall':
        this.visitAll(node.args);
        node.more = UNKNOWN_VALUES;
        return ANY;
      case 'call':
      case 'callWithValues':
        this.visitAll([node.callee, ...node.args]);
        node.more = UNKNOWN_VALUES;
        return ANY;
      case 'primitive':
        return this.visitAll(node.args) ? this.primitive(node) : EMPTY;
      case 'values':
        this.visitAll(node.args);
        node.more = { count: node.args.length, types: node.args.slice(1).map((arg) => arg.type) };
        return node.args[0]?.type ?? NULL;
      case 'keepValues':
        this.visitResult(node, node.first);
        this.visit(node.rest);
        return node.first.type;
      case 'check':
        return this.check(node);
      default:
        return this.control(node);
    }
  }

  private control(node: Node): Type {
    switch (node.kind) {
      case 'block':
        return this.block(node);
      case 'return':
        if (this.visitAll([node.value])) this.junctions.arrive(node.block, this.state, node.value);
        return EMPTY;
      case 'tagbody':
        return this.tagbody(node);
      case 'go':
        if (this.junctions.arrive(node.tag, this.state)) this.hasChanged = true;
        return EMPTY;
      case 'catch': {
        this.visit(node.tag);
        const thrown = withoutAssigned(this.state);
        this.visit(node.body);
        this.state = thrown;
        node.more = UNKNOWN_VALUES;
        return ANY;
      }
      case 'throw':
        this.visitAll([node.tag, node.value]);
        return EMPTY;
      case 'unwindProtect': {
        const interrupted = withoutAssigned(this.state);
        this.junctions.cleanups++;
        this.visitResult(node, node.body);
        this.junctions.cleanups--;
        this.state = interrupted;
        this.visit(node.cleanup);
        return node.body.type;
      }
      default:
        return EMPTY;
    }
  }

  private read(variable: Variable): Type {
    const known = this.state?.get(variable);
    if (known === undefined && variable.isAssigned) this.readUntracked.add(variable);
    return known ?? variable.type;
  }

  private primitive(node: NodeOf<'primitive'>): Type {
    return this.graph.throughCells(node, inferPrimitive(node));
  }

  private storeSpecial({ cell, value }: NodeOf<'assignSpecial'> | NodeOf<'bindSpecial'>): Type {
    if (this.visitAll([value]) && cell) this.graph.addToCell(cell, value.type);
    return value.type;
  }

  private scoped(node: NodeOf<'let'> | NodeOf<'bindValues'>, variables: Variable[]): Type {
    const type = this.visitResult(node, node.body);
    for (const variable of variables) this.state?.delete(variable);
    return type;
  }

  private conditional(node: NodeOf<'if'>): Type {
    const [yes, no] = this.test(node.test);
    this.state = yes;
    this.visit(node.consequent);
    const afterConsequent = this.state;
    this.state = no;
    this.visit(node.alternative);
    this.state = joinStates(afterConsequent, this.state);
    return uniteBranches(node);
  }

  /** Follows `and`, `or` and `not`, so that each outcome keeps what its own paths have shown. */
  private test(node: Node): [FlowState, FlowState] {
    if (this.state === null || (node.kind !== 'if' && node.kind !== 'let')) {
      this.visit(node);
      return splitState(this.state, node);
    }
    if (node.kind === 'let') {
      this.bind(node.variable, this.visit(node.value));
      const outcomes = this.test(node.body);
      node.type = isEmpty(node.body.type) ? EMPTY : node.body.type;
      node.more = node.body.more;
      return outcomes;
    }
    const [yes, no] = this.test(node.test);
    this.state = yes;
    const first = this.test(node.consequent);
    this.state = no;
    const second = this.test(node.alternative);
    node.type = uniteBranches(node);
    return [joinStates(first[0], second[0]), joinStates(first[1], second[1])];
  }

  private check(node: NodeOf<'check'>): Type {
    const type = intersection(this.visitResult(node, node.value), node.expected);
    if (node.exact !== undefined && this.state !== null) {
      this.bind(node.exact.variable, node.value.type);
      this.state = this.test(node.exact.test)[0];
    }
    this.state = narrow(this.state, node.value, type);
    return type;
  }

  private labels(node: NodeOf<'labels'>): Type {
    for (const fn of node.functions) this.definitionStates.set(fn, copyState(this.state));
    const type = this.visitResult(node, node.body);
    for (const fn of node.functions) this.enterLocal(fn);
    return type;
  }

  private enterLocal(fn: LocalFunction): void {
    const argumentTypes = this.graph.argumentsOf(fn);
    if (!fn.isEntry && argumentTypes === undefined) {
      fn.lambda.body.type = UNREACHED;
      return;
    }
    this.enter(fn.lambda, copyState(this.definitionStates.get(fn) ?? null), argumentTypes);
    if (!fn.isEntry && this.graph.addResult(fn, fn.lambda.body)) this.hasChanged = true;
  }

  private localCall(node: NodeOf<'localCall'>): Type {
    if (!this.visitAll(node.args)) return EMPTY;
    const types = node.args.map((arg) => arg.type);
    if (node.target.isTopLevel) {
      node.target = this.graph.versionFor(node.target, types, !this.visitedCalls.has(node));
      this.visitedCalls.add(node);
    }
    const { target } = node;
    const isFirstCall = this.graph.argumentsOf(target) === undefined;
    const isNew = this.graph.addArguments(target, types);
    if (target.isTopLevel) this.graph.callTopLevel(target, isNew);
    else if (isFirstCall) this.enterLocal(target);
    else if (isNew) this.hasChanged = true;
    const isKnown = node.link?.isAssumedIntact ?? true;
    // A tail call stays one only if its caller returns whatever it does, even in an endless cycle.
    node.more = isKnown && !node.isTail ? target.more : UNKNOWN_VALUES;
    if (node.isTail && isEmpty(target.result)) return ANY;
    return isKnown ? target.result : ANY;
  }

  private block(node: NodeOf<'block'>): Type {
    const junction = this.junctions.open(node.block, this.state);
    if (this.visitAll([node.body])) this.junctions.arrive(node.block, this.state, node.body);
    this.state = junction.state;
    node.more = junction.more ?? ONE_VALUE;
    return junction.type;
  }

  private tagbody(node: NodeOf<'tagbody'>): Type {
    for (const { tag } of node.segments) this.junctions.open(tag, this.state, node.assigned);
    for (const { tag, body } of node.segments) {
      this.state = this.junctions.pass(tag, this.state);
      this.visit(body);
    }
    return NULL;
  }
}

function uniteBranches(node: NodeOf<'if'>): Type {
  const returning = [node.consequent, node.alternative].filter((arm) => !isEmpty(arm.type));
  if (returning.length === 0) return EMPTY;
  const [first, second = first] = returning;
  node.more = uniteValues(first.more, second.more);
  return union(first.type, second.type);
}
