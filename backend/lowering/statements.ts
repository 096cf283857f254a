import type { Node, NodeOf } from '../../ir/nodes.ts';
import { isEmpty } from '../../ir/types/lattice.ts';
import { lowerCall } from './calls.ts';
import { lowerCheckOfValues } from './checks.ts';
import type { Context } from './context.ts';
import {
  type Destination,
  deliverAll,
  deliverOne,
  discard,
  EFFECT,
  fillVariables,
  takesAllValues,
  wantedBy,
} from './destinations.ts';
import * as js from './estree.ts';
import * as exits from './exits.ts';
import { declareVariable, lowerAs, lowerExpression } from './expressions.ts';
import { declareFunctions } from './functions.ts';
import { atoms, operands } from './operands.ts';
import { held, representationOf } from './representations.ts';
import { emitSpecialAssignment, lowerCellBinding } from './specials.ts';
import { lowerAsSwitch } from './switches.ts';
import { lowerTagbody } from './tagbody.ts';
import { asTailCall } from './tail-calls.ts';

/** Emits statements that evaluate the node and send its values to the destination. */
export function lowerTo(node: Node, destination: Destination, context: Context): void {
  const outerSpan = context.span;
  context.span = node.span ?? outerSpan;
  dispatch(node, isEmpty(node.type) ? EFFECT : destination, context);
  context.span = outerSpan;
}

function dispatch(node: Node, destination: Destination, context: Context): void {
  switch (node.kind) {
    case 'if':
      if (!lowerAsSwitch(node, destination, context)) lowerIf(node, destination, context);
      return;
    case 'sequence':
      for (const form of node.forms.slice(0, -1)) lowerTo(form, EFFECT, context);
      lowerTo(node.forms[node.forms.length - 1], destination, context);
      return;
    case 'let':
      declareVariable(node.variable, node.value, context);
      lowerTo(node.body, destination, context);
      return;
    case 'labels':
      declareFunctions(node.functions, context);
      lowerTo(node.body, destination, context);
      return;
    case 'bindValues': {
      const { variables } = node;
      for (const variable of variables) context.emit(js.declare('let', context.nameOf(variable)));
      lowerTo(
        node.value,
        variables.length > 0 ? { kind: 'variables', variables } : EFFECT,
        context,
      );
      lowerTo(node.body, destination, context);
      return;
    }
    case 'values':
      lowerValues(node.args, destination, context);
      return;
    case 'keepValues': {
      const primary = lowerAllValues(node.first, context);
      preservingValues(context, () => lowerTo(node.rest, EFFECT, context));
      deliverAll(destination, primary, undefined, context);
      return;
    }
    case 'localCall':
    case 'globalCall':
    case 'call':
    case 'callWithValues':
    case 'primitive': {
      const wanted = takesAllValues(destination) ? 'values' : wantedBy(destination);
      const { operand, setsValues } = lowerCall(node, context, wanted);
      context.locate(operand.code);
      const { code } = operand;
      const isTail = node.isTail && destination.kind === 'return' && wanted === 'values';
      if (setsValues && isTail && code.type === 'CallExpression') {
        deliverAll(
          destination,
          context.locate(asTailCall(node, code, context)),
          undefined,
          context,
        );
      } else if (setsValues) deliverAll(destination, code, node.more.count, context);
      else deliverOne(destination, operand, context);
      return;
    }
    case 'unreachable':
      return;
    default:
      dispatchControl(node, destination, context);
  }
}

function dispatchControl(node: Node, destination: Destination, context: Context): void {
  if (node.kind === 'block') exits.lowerBlock(node, destination, context);
  else if (node.kind === 'return') exits.lowerReturn(node, context);
  else if (node.kind === 'go') exits.lowerGo(node, context);
  else if (node.kind === 'catch') exits.lowerCatch(node, destination, context);
  else if (node.kind === 'throw') exits.lowerThrow(node, context);
  else if (node.kind === 'unwindProtect') exits.lowerUnwindProtect(node, destination, context);
  else if (node.kind === 'bindSpecial' && node.cell) lowerCellBinding(node, destination, context);
  else if (node.kind === 'bindSpecial' || node.kind === 'progv')
    exits.lowerBinding(node, destination, context);
  else if (node.kind === 'assignSpecial' && destination.kind === 'effect')
    emitSpecialAssignment(node, context);
  else if (node.kind === 'tagbody') {
    lowerTagbody(node, context);
    deliverOne(destination, held('value', js.literal(null)), context);
  } else if (node.kind === 'check' && takesAllValues(destination) && node.value.more.count !== 1) {
    lowerCheckOfValues(node, destination, context);
  } else if (node.kind !== 'constant' || destination.kind !== 'effect') {
    deliverOne(destination, lowerExpression(node, context, wantedBy(destination)), context);
  }
}

function lowerIf(node: NodeOf<'if'>, destination: Destination, context: Context): void {
  const test = lowerAs(node.test, 'boolean', context);
  const consequent = context.nested(() => lowerTo(node.consequent, destination, context));
  const alternate = context.nested(() => lowerTo(node.alternative, destination, context));
  const leavesFirst =
    js.endsAbruptly(consequent) &&
    !(js.endsAbruptly(alternate) && alternate.length < consequent.length);
  if (consequent.length === 0 && alternate.length === 0) {
    discard(test, context);
  } else if (leavesFirst) {
    context.emit(js.ifStatement(test, consequent));
    context.emitAll(alternate);
  } else if (consequent.length === 0 || js.endsAbruptly(alternate)) {
    context.emit(js.ifStatement(js.not(test), alternate));
    context.emitAll(consequent);
  } else {
    context.emit(js.ifStatement(test, consequent, alternate));
  }
}

function lowerValues(args: readonly Node[], destination: Destination, context: Context): void {
  if (destination.kind === 'effect') {
    for (const arg of args) lowerTo(arg, EFFECT, context);
  } else if (args.length === 1) {
    deliverOne(destination, lowerExpression(args[0], context, wantedBy(destination)), context);
  } else if (destination.kind === 'variables') {
    const wanted = args.map((arg, index) =>
      representationOf((destination.variables[index] ?? arg).type),
    );
    const codes = operands(args, context, wanted);
    fillVariables(
      destination.variables,
      codes.map((code, index) => held(wanted[index], code)),
      context,
    );
  } else {
    deliverAll(destination, setValues(args, context), args.length, context);
  }
}

function setValues(args: readonly Node[], context: Context): js.Expression {
  if (args.length === 0) return context.call('noValues');
  if (args.length === 2) return context.call('twoValues', ...operands(args, context));
  const [primary, ...others] = atoms(args, context);
  for (const [index, code] of others.entries()) {
    context.emit(
      js.assign(js.element(context.valuesRegister('extra'), js.literal(index + 1)), code),
    );
  }
  context.emit(js.assign(context.valuesRegister('count'), js.literal(args.length)));
  return primary;
}

/** Leaves the register set, and returns a variable that holds the primary value. */
export function lowerAllValues(node: Node, context: Context): js.Expression {
  const name = context.names.fresh('primary');
  const statements = context.nested(() =>
    lowerTo(node, { kind: 'assign', convention: 'values', name }, context),
  );
  const last = statements.at(-1);
  const direct =
    last?.type === 'ExpressionStatement' && last.expression.type === 'AssignmentExpression'
      ? last.expression
      : undefined;
  if (statements.length === 1 && direct?.left.type === 'Identifier' && direct.left.name === name) {
    context.emit(js.declare('const', name, direct.right));
  } else {
    context.emitAll([js.declare('let', name), ...statements]);
  }
  return js.id(name);
}

export function preservingValues(context: Context, lower: () => void): void {
  const statements = context.nested(lower);
  if (statements.length === 0) return;
  const saved = context.temporary(context.call('saveValues'), 'saved');
  context.emitAll(statements);
  context.emit(js.effect(context.call('restoreValues', saved)));
}
