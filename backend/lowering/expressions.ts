import type { Node, NodeOf, Variable } from '../../ir/nodes.ts';
import { isEmpty } from '../../ir/types/lattice.ts';
import { lowerCall } from './calls.ts';
import { lowerCheck } from './checks.ts';
import type { Context } from './context.ts';
import { EFFECT } from './destinations.ts';
import * as js from './estree.ts';
import { declareFunctions, lowerClosure } from './functions.ts';
import { declareArrayParts } from './primitives/arrays.ts';
import {
  coerce,
  held,
  type Operand,
  type Representation,
  rawConstant,
  representationOf,
} from './representations.ts';
import { lowerSpecialAssignment, lowerSpecialRead } from './specials.ts';
import { lowerTo } from './statements.ts';
import { isSwitch } from './switches.ts';

export function lowerAs(
  node: Node,
  wanted: Representation,
  context: Context,
  name?: string,
): js.Expression {
  return context.locate(
    coerce(lowerExpression(node, context, wanted, name), wanted, context),
    node.span,
  );
}

/**
 * An expression for the node's primary value, valid straight after the statements that this emits.
 * `wanted` is a hint. If the value needs a variable of its own, it is declared under `name`.
 */
export function lowerExpression(
  node: Node,
  context: Context,
  wanted?: Representation,
  name?: string,
): Operand {
  const outerSpan = context.span;
  context.span = node.span ?? outerSpan;
  const operand = dispatch(node, context, wanted ?? representationOf(node.type), name);
  context.locate(operand.code);
  context.span = outerSpan;
  return operand;
}

function dispatch(node: Node, context: Context, wanted: Representation, name?: string): Operand {
  switch (node.kind) {
    case 'constant':
      return lowerConstant(node, context, wanted);
    case 'read':
      return variableOperand(node.variable, context);
    case 'assign': {
      const target = js.id(context.nameOf(node.variable));
      context.emit(
        js.assign(target, lowerAs(node.value, representationOf(node.variable.type), context)),
      );
      context.assignments++;
      return variableOperand(node.variable, context);
    }
    case 'readSpecial':
      return lowerSpecialRead(node, context);
    case 'assignSpecial':
      return lowerSpecialAssignment(node, context);
    case 'if':
      return (isSwitch(node) ? throughVariable : lowerConditional)(node, context, wanted, name);
    case 'sequence':
      for (const form of node.forms.slice(0, -1)) lowerTo(form, EFFECT, context);
      return lowerExpression(node.forms[node.forms.length - 1], context, wanted, name);
    case 'let':
      declareVariable(node.variable, node.value, context);
      return lowerExpression(node.body, context, wanted, name);
    case 'labels':
      declareFunctions(node.functions, context);
      return lowerExpression(node.body, context, wanted, name);
    case 'lambda':
      return held('value', lowerClosure(node.lambda, context));
    case 'localFunction':
      return held('value', context.localFunction(node.target));
    case 'globalFunction':
      return held('value', context.call('functionOf', context.functionCell(node.symbol)));
    case 'loadTimeValue': {
      const { module } = context;
      return held(
        'value',
        module.remember(node.lambda, context, () =>
          module.evaluateOnce(node.lambda, 'loadTimeValue'),
        ),
      );
    }
    case 'check':
      return lowerCheck(node, context, wanted);
    case 'localCall':
    case 'globalCall':
    case 'call':
    case 'callWithValues':
    case 'primitive':
      return lowerCall(node, context, wanted).operand;
    default:
      return throughVariable(node, context, wanted, name);
  }
}

function lowerConstant(
  { value, isOpaque }: NodeOf<'constant'>,
  context: Context,
  wanted: Representation,
): Operand {
  if (value === undefined) return held('value', js.id('undefined'));
  const raw = rawConstant(value, wanted);
  if (raw !== undefined) return held(wanted, raw);
  return held('value', isOpaque ? context.opaque(value) : context.data(value));
}

function variableOperand(variable: Variable, context: Context): Operand {
  return held(representationOf(variable.type), js.id(context.nameOf(variable)));
}

export function declareVariable(variable: Variable, value: Node, context: Context): void {
  const name = context.nameOf(variable);
  const code = lowerAs(value, representationOf(variable.type), context, name);
  if (code.type !== 'Identifier' || code.name !== name) {
    context.emit(
      js.declare(variable.isAssigned ? 'let' : 'const', context.declaring(variable), code),
    );
  }
  declareArrayParts(variable, context);
}

function throughVariable(
  node: Node,
  context: Context,
  wanted: Representation,
  given?: string,
): Operand {
  if (isEmpty(node.type) || ['go', 'return', 'throw', 'tagbody'].includes(node.kind)) {
    lowerTo(node, EFFECT, context);
    return held('value', js.literal(null));
  }
  const name = given ?? context.names.fresh('result');
  context.emit(js.declare('let', name));
  lowerTo(node, { kind: 'assign', convention: wanted, name }, context);
  return held(wanted, js.id(name));
}

function booleanChoice(
  test: js.Expression,
  consequent: js.Expression,
  alternate: js.Expression,
): js.Expression {
  if (js.isLiteral(alternate, false)) return js.and(test, consequent);
  if (js.isLiteral(consequent, true)) return js.or(test, alternate);
  if (js.isLiteral(consequent, false)) return js.and(js.not(test), alternate);
  return js.isLiteral(alternate, true)
    ? js.or(js.not(test), consequent)
    : js.conditional(test, consequent, alternate);
}

function lowerConditional(
  node: NodeOf<'if'>,
  context: Context,
  wanted: Representation,
  given?: string,
): Operand {
  const test = lowerAs(node.test, 'boolean', context);
  const arms = [node.consequent, node.alternative].map((arm) =>
    context.capture(() => lowerAs(arm, wanted, context)),
  );
  if (arms.every(([statements]) => statements.length === 0)) {
    const choose = wanted === 'boolean' ? booleanChoice : js.conditional;
    return held(wanted, choose(test, arms[0][1], arms[1][1]));
  }
  // If one arm leaves, the other needs no block and no variable.
  const leaving = arms.findIndex(([statements]) => js.endsAbruptly(statements));
  if (leaving >= 0) {
    const [statements, code] = arms[1 - leaving];
    context.emit(js.ifStatement(leaving === 0 ? test : js.not(test), arms[leaving][0]));
    context.emitAll(statements);
    return held(wanted, code);
  }
  const name = given ?? context.names.fresh(wanted === 'boolean' ? 'holds' : 'result');
  const [consequent, alternate] = arms.map(([statements, code]) => [
    ...statements,
    js.assign(js.id(name), code),
  ]);
  context.emit(js.declare('let', name));
  context.emit(js.ifStatement(test, consequent, alternate));
  return held(wanted, js.id(name));
}
