// A function is quiet if nothing can be redefined while it runs. What was true of its callees when
// it was entered then stays true until it returns.

import { type Fact, LispSymbol, systemPackage } from '../../runtime-js/core/index.ts';
import { mayDo } from '../facts.ts';
import type { Lambda, LocalFunction, Node, NodeOf, Operation } from '../nodes.ts';
import { isCallOf } from '../operands.ts';
import { callLocal } from '../passes/local-calls.ts';
import { findPrimitive, type PrimitiveInfo } from '../primitives.ts';
import { forEachChild } from '../traverse.ts';

type Sealed = ReadonlyMap<LispSymbol, LocalFunction>;

/** What a function's own code does. */
export interface Conduct {
  /** Whether it may run code that is not known, or leave a closure behind. */
  isLoud: boolean;
  /** The functions of its file that it calls, or hands to one that does. */
  readonly callees: Set<LispSymbol>;
  /** The places of the required parameters that it only calls. */
  readonly calledParameters: Set<number>;
}

const LOUD_FACTS: readonly Fact[] = [
  'calls methods',
  'defines a function',
  'evaluates lambdas',
  'swaps bindings',
  'writes functions',
  'writes methods',
  'writes objects',
  'writes outside',
];

/** `mayCall` is false if it is known to be given no function. */
function isQuietPrimitive(primitive: PrimitiveInfo, mayCall = true): boolean {
  if (primitive.signature.resultType === 'nil') return true;
  if (mayCall && mayDo(primitive, 'calls arguments')) return false;
  return !LOUD_FACTS.some((fact) => mayDo(primitive, fact));
}

function isQuietDesignator(node: Node): boolean {
  if (node.kind !== 'constant' && node.kind !== 'globalFunction') return false;
  const name = node.kind === 'constant' ? node.value : node.symbol;
  const primitive = name instanceof LispSymbol ? findPrimitive(name) : undefined;
  return name === undefined || name === null || (!!primitive && isQuietPrimitive(primitive));
}

/** Most of those that call their arguments take them as `:test` or `:key`, and are given none. */
function isQuietOperation({ primitive, args }: Operation): boolean {
  const { required, optional, keys = [], parameterTypes } = primitive.signature;
  const designators = keys.flatMap((key, index) =>
    ['TEST', 'TEST-NOT', 'KEY'].includes(key) ? (args[required + optional + index] ?? []) : [],
  );
  const callsOnlyThose =
    keys.includes('TEST') && !parameterTypes.some((type) => type.includes('function'));
  return isQuietPrimitive(primitive, !(callsOnlyThose && designators.every(isQuietDesignator)));
}

/** A handler or the debugger can redefine a function, and then come back to such a node. */
function outlivesErrors(node: Node): boolean {
  if (node.kind === 'bindSpecial') return node.symbol.home === systemPackage;
  return node.kind === 'catch' || node.kind === 'unwindProtect';
}

/** The places of the required parameters that are called and have no other use. */
function onlyCalled({ required, body }: Lambda): Set<number> {
  const called = new Set<number>();
  const others = new Set<number>();
  const walk = (node: Node): void => {
    if (node.kind === 'call' && node.callee.kind === 'read') {
      called.add(required.indexOf(node.callee.variable));
      node.args.forEach(walk);
      return;
    }
    if (node.kind === 'read' || node.kind === 'assign') others.add(required.indexOf(node.variable));
    forEachChild(node, walk);
  };
  walk(body);
  return new Set([...called].filter((index) => index >= 0 && !others.has(index)));
}

/** The conduct of each sealed function, before any call has been made direct. */
export function conductsOf(sealed: Sealed): Map<LispSymbol, Conduct> {
  const conducts = new Map<LispSymbol, Conduct>();
  for (const [cell, { lambda }] of sealed) {
    conducts.set(cell, { isLoud: false, callees: new Set(), calledParameters: onlyCalled(lambda) });
  }
  for (const [cell, { lambda }] of sealed) observe(cell, lambda, sealed, conducts);
  spreadLoudness(conducts);
  return conducts;
}

function observe(
  cell: LispSymbol,
  lambda: Lambda,
  sealed: Sealed,
  conducts: ReadonlyMap<LispSymbol, Conduct>,
): void {
  const conduct = conducts.get(cell) as Conduct;

  /** An argument that the callee only calls is as good as part of this function. */
  function handOver(arg: Node): void {
    if (arg.kind === 'lambda') {
      walk(arg.lambda.body);
    } else if (arg.kind !== 'globalFunction') {
      conduct.isLoud ||= arg.kind !== 'localFunction';
    } else if (conducts.get(arg.symbol)?.calledParameters.size === 0) {
      conduct.callees.add(arg.symbol);
    } else {
      const primitive = findPrimitive(arg.symbol);
      conduct.isLoud ||= primitive === undefined || !isQuietPrimitive(primitive);
    }
  }

  function callGlobal({ symbol, args, mayBeDirect }: NodeOf<'globalCall'>): void {
    const target = mayBeDirect ? sealed.get(symbol) : undefined;
    if (target === undefined || callLocal(target, args) === undefined) {
      conduct.isLoud = true;
      return;
    }
    conduct.callees.add(symbol);
    const { calledParameters } = conducts.get(symbol) as Conduct;
    for (const [index, arg] of args.entries()) (calledParameters.has(index) ? handOver : walk)(arg);
  }

  function callSpreading([callee, ...args]: readonly Node[]): void {
    handOver(callee);
    args.forEach(walk);
  }

  function isLoud(node: Node): boolean {
    if (node.kind === 'primitive') return !isQuietOperation(node);
    if (node.kind === 'call') {
      const { callee } = node;
      const place = callee.kind === 'read' ? lambda.required.indexOf(callee.variable) : -1;
      return !conduct.calledParameters.has(place);
    }
    return ['lambda', 'localFunction'].includes(node.kind) || outlivesErrors(node);
  }

  function walk(node: Node): void {
    if (conduct.isLoud || node.kind === 'loadTimeValue') return;
    if (node.kind === 'globalCall') callGlobal(node);
    else if (node.kind === 'callWithValues') callSpreading([node.callee, ...node.args]);
    else if (isCallOf(node, 'apply')) callSpreading(node.args);
    else if (isLoud(node)) conduct.isLoud = true;
    else forEachChild(node, walk);
  }

  walk(lambda.body);
}

function spreadLoudness(conducts: ReadonlyMap<LispSymbol, Conduct>): void {
  const callers = new Map([...conducts.values()].map((conduct) => [conduct, [] as Conduct[]]));
  for (const conduct of conducts.values()) {
    for (const cell of conduct.callees) callers.get(conducts.get(cell) as Conduct)?.push(conduct);
  }
  const loud = new Set([...conducts.values()].filter(({ isLoud }) => isLoud));
  for (const conduct of loud) {
    conduct.isLoud = true;
    for (const caller of callers.get(conduct) ?? []) loud.add(caller);
  }
}

/** Whether it is quiet whatever it is given. */
export function isQuiet({ isLoud, calledParameters }: Conduct): boolean {
  return !isLoud && calledParameters.size === 0;
}
