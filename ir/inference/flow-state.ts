import type { Node, Variable } from '../nodes.ts';
import {
  difference,
  intersection,
  isEmpty,
  isOnly,
  isWithin,
  Kind,
  NULL,
  type Type,
  union,
  widen,
  withRange,
} from '../types/lattice.ts';

/**
 * What is known of variables at a point, beyond their own `type`. Null where control can't be.
 */
export type FlowState = Map<Variable, Type> | null;

/** A variable that a closure can assign might change during any call. */
export function isTracked(variable: Variable): boolean {
  return !(variable.isAssigned && variable.isCaptured);
}

export function copyState(state: FlowState): FlowState {
  return state && new Map(state);
}

/** It may reuse either state. */
export function joinStates(a: FlowState, b: FlowState): FlowState {
  if (a === null || b === null) return a ?? b;
  for (const [variable, type] of a) {
    const other = b.get(variable);
    if (other === undefined) a.delete(variable);
    else if (other !== type) a.set(variable, union(type, other));
  }
  return a;
}

/** Widens no further than the variable's declared type, unless the types are already past it. */
export function widenWithin(old: Type, added: Type, variable: Variable): Type {
  return union(union(old, added), intersection(widen(old, added), variable.declared));
}

/** Makes a loop's head cover a jump back to it. Returns whether it had to grow. */
export function widenState(
  head: Map<Variable, Type>,
  arriving: Map<Variable, Type>,
  assignedInLoop: ReadonlySet<Variable> | undefined,
): boolean {
  let grew = false;
  for (const [variable, type] of head) {
    const other = arriving.get(variable);
    if (other !== undefined && isWithin(other, type)) continue;
    grew = true;
    if (other === undefined) head.delete(variable);
    else if (!assignedInLoop?.has(variable)) head.set(variable, union(type, other));
    else head.set(variable, widenWithin(type, other, variable));
  }
  return grew;
}

/** The state after code that may have stopped anywhere. */
export function withoutAssigned(state: FlowState): FlowState {
  return state && new Map([...state].filter(([variable]) => !variable.isAssigned));
}

/** The variable whose value a node gives. */
function subjectOf(node: Node): Variable | undefined {
  if (node.kind === 'check') return subjectOf(node.value);
  return node.kind === 'read' && isTracked(node.variable) ? node.variable : undefined;
}

/** Records that `node`, which has just been evaluated, is of `type`. */
export function narrow(state: FlowState, node: Node, type: Type): FlowState {
  if (state === null || isEmpty(type)) return null;
  const variable = subjectOf(node);
  if (variable !== undefined && (type !== node.type || node.kind === 'check'))
    state.set(variable, type);
  return state;
}

/** Records that `smaller + gap <= larger`, as far as they are integers. */
function narrowOrder(state: FlowState, smaller: Node, larger: Node, gap: number, stale?: Node) {
  const [a, b] = [smaller.type, larger.type];
  let result = state;
  if (isOnly(b, Kind.INTEGER) && smaller !== stale) {
    result = narrow(result, smaller, withRange(a, a.low, Math.min(a.high, b.high - gap)));
  }
  if (isOnly(a, Kind.INTEGER) && larger !== stale) {
    result = narrow(result, larger, withRange(b, Math.max(b.low, a.low + gap), b.high));
  }
  return result;
}

function containsAssignment(node: Node): boolean {
  if (node.kind === 'check') return containsAssignment(node.value);
  if (node.kind === 'primitive') return node.args.some(containsAssignment);
  return node.kind !== 'read' && node.kind !== 'constant' && node.kind !== 'readSpecial';
}

function isSingleton(type: Type): boolean {
  return type.kinds === Kind.INTEGER && type.low === type.high;
}

/** The states in which a test that has just been evaluated is true and false. */
export function splitState(state: FlowState, test: Node): [FlowState, FlowState] {
  const yes = narrow(copyState(state), test, difference(test.type, NULL));
  const no = narrow(state, test, intersection(test.type, NULL));
  if (test.kind !== 'primitive') return [yes, no];
  const [a, b] = test.args;
  const tested = test.detail?.type;
  if (test.primitive.name === '%type-test' && tested !== undefined) {
    return [
      narrow(yes, a, intersection(a.type, tested)),
      narrow(no, a, difference(a.type, tested)),
    ];
  }
  if (test.args.length !== 2) return [yes, no];
  // The second operand might have assigned the variable that the first one read.
  const stale = subjectOf(a)?.isAssigned && containsAssignment(b) ? a : undefined;
  switch (test.primitive.name) {
    case '%<':
      return [narrowOrder(yes, a, b, 1, stale), narrowOrder(no, b, a, 0, stale)];
    case '%<=':
      return [narrowOrder(yes, a, b, 0, stale), narrowOrder(no, b, a, 1, stale)];
    case '%>':
      return [narrowOrder(yes, b, a, 1, stale), narrowOrder(no, a, b, 0, stale)];
    case '%>=':
      return [narrowOrder(yes, b, a, 0, stale), narrowOrder(no, a, b, 1, stale)];
    case '%=':
      if (stale || !isSingleton(b.type)) return [yes, no];
      return [
        narrow(
          yes,
          a,
          withRange(a.type, Math.max(a.type.low, b.type.low), Math.min(a.type.high, b.type.high)),
        ),
        narrow(no, a, difference(a.type, b.type)),
      ];
    case 'eq':
    case 'eql': {
      if (stale) return [yes, no];
      const isExact = isSingleton(b.type) || b.type.kinds === Kind.MISSING;
      const same = narrow(yes, a, intersection(a.type, b.type));
      return [same, isExact ? narrow(no, a, difference(a.type, b.type)) : no];
    }
    default:
      return [yes, no];
  }
}
