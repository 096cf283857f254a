import type * as ES from 'estree';

export type Expression = ES.Expression;
export type Statement = ES.Statement;

export function id(name: string): ES.Identifier {
  return { type: 'Identifier', name };
}

export function literal(value: string | number | bigint | boolean | null): Expression {
  if (typeof value === 'bigint') {
    return value < 0n
      ? unary('-', literal(-value))
      : { type: 'Literal', value, bigint: `${value}`, raw: `${value}n` };
  }
  if (typeof value === 'number') {
    if (value < 0 || Object.is(value, -0)) return unary('-', literal(-value));
    if (!Number.isFinite(value)) return id(`${value}`);
  }
  return { type: 'Literal', value };
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export function member(object: Expression, name: string): ES.MemberExpression {
  if (!IDENTIFIER.test(name)) return element(object, literal(name));
  return { type: 'MemberExpression', object, property: id(name), computed: false, optional: false };
}

export function optionalMember(object: Expression, name: string): Expression {
  return { type: 'ChainExpression', expression: { ...member(object, name), optional: true } };
}

export function element(object: Expression, property: Expression): ES.MemberExpression {
  return { type: 'MemberExpression', object, property, computed: true, optional: false };
}

export function call(callee: Expression, args: (Expression | ES.SpreadElement)[]): Expression {
  return { type: 'CallExpression', callee, arguments: args, optional: false };
}

export function receiver(): Expression {
  return { type: 'ThisExpression' };
}

/** A call whose `this` is `object`. */
export function callOn(
  object: Expression,
  callee: Expression,
  args: (Expression | ES.SpreadElement)[],
): Expression {
  return call(member(callee, 'call'), [object, ...args]);
}

export function math(name: string, ...args: Expression[]): Expression {
  return call(member(id('Math'), name), args);
}

export function construct(callee: Expression, args: Expression[]): Expression {
  return { type: 'NewExpression', callee, arguments: args };
}

export function array(elements: Expression[]): Expression {
  return { type: 'ArrayExpression', elements };
}

export function objectWith(name: string, value: Expression): Expression {
  const flags = { kind: 'init', method: false, shorthand: false, computed: false } as const;
  const key = IDENTIFIER.test(name) ? id(name) : (literal(name) as ES.Literal);
  return { type: 'ObjectExpression', properties: [{ type: 'Property', key, value, ...flags }] };
}

export function spread(argument: Expression): ES.SpreadElement {
  return { type: 'SpreadElement', argument };
}

export function unary(operator: ES.UnaryOperator, argument: Expression): Expression {
  return { type: 'UnaryExpression', operator, argument, prefix: true };
}

export function binary(
  left: Expression,
  operator: ES.BinaryOperator,
  right: Expression,
): Expression {
  return { type: 'BinaryExpression', operator, left, right };
}

export function hasTypeof(value: Expression, type: string): Expression {
  return binary(unary('typeof', value), '===', literal(type));
}

export function isLiteral(expression: Expression, value: unknown): boolean {
  return expression.type === 'Literal' && expression.value === value;
}

export function logical(
  left: Expression,
  operator: ES.LogicalOperator,
  right: Expression,
): Expression {
  return { type: 'LogicalExpression', operator, left, right };
}

/** The operands must be booleans. */
export function and(...tests: Expression[]): Expression {
  const needed = tests.filter((test) => !isLiteral(test, true));
  return needed.length === 0
    ? literal(true)
    : needed.reduce((all, test) => logical(all, '&&', test));
}

export function or(...tests: Expression[]): Expression {
  const needed = tests.filter((test) => !isLiteral(test, false));
  return needed.length === 0
    ? literal(false)
    : needed.reduce((any, test) => logical(any, '||', test));
}

const OPPOSITES: Partial<Record<ES.BinaryOperator, ES.BinaryOperator>> = {
  '===': '!==',
  '!==': '===',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
};

/** A comparison in which neither side is NaN, so that its negation is another comparison. */
export function compareIntegers(
  left: Expression,
  operator: ES.BinaryOperator,
  right: Expression,
): Expression {
  return Object.assign(binary(left, operator, right), { isTotal: true });
}

function opposite(test: Expression): Expression | undefined {
  if (test.type === 'Literal') return literal(!test.value);
  if (test.type === 'UnaryExpression' && test.operator === '!') return test.argument;
  if (test.type === 'LogicalExpression' && test.operator !== '??') {
    const [left, right] = [opposite(test.left), opposite(test.right)];
    return left && right && logical(left, test.operator === '&&' ? '||' : '&&', right);
  }
  if (test.type !== 'BinaryExpression') return undefined;
  const operator =
    'isTotal' in test || test.operator.length === 3 ? OPPOSITES[test.operator] : undefined;
  return operator && { ...test, operator };
}

export function not(test: Expression): Expression {
  return opposite(test) ?? unary('!', test);
}

export function conditional(
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression {
  if (test.type === 'Literal') return test.value ? consequent : alternate;
  return { type: 'ConditionalExpression', test, consequent, alternate };
}

export function assignment(
  left: ES.Identifier | ES.MemberExpression,
  right: Expression,
): Expression {
  return { type: 'AssignmentExpression', operator: '=', left, right };
}

export function effect(expression: Expression): Statement {
  return { type: 'ExpressionStatement', expression };
}

export function assign(left: ES.Identifier | ES.MemberExpression, right: Expression): Statement {
  const isSelf = (operand: ES.Node) =>
    operand.type === 'Identifier' && left.type === 'Identifier' && operand.name === left.name;
  if (
    right.type === 'BinaryExpression' &&
    (right.operator === '+' || right.operator === '-') &&
    isSelf(right.left)
  ) {
    return effect({
      type: 'AssignmentExpression',
      operator: `${right.operator}=`,
      left,
      right: right.right,
      loc: right.loc,
    });
  }
  return effect(assignment(left, right));
}

export function declare(
  kind: 'const' | 'let' | 'var',
  name: string | ES.Identifier,
  init?: Expression,
): Statement {
  return {
    type: 'VariableDeclaration',
    kind,
    declarations: [
      { type: 'VariableDeclarator', id: typeof name === 'string' ? id(name) : name, init },
    ],
  };
}

export function block(body: Statement[]): ES.BlockStatement {
  return { type: 'BlockStatement', body };
}

const JUMPS = ['ReturnStatement', 'ThrowStatement', 'BreakStatement', 'ContinueStatement'];
const SHORT_STATEMENTS = ['ExpressionStatement', ...JUMPS];

export function ifStatement(
  test: Expression,
  consequent: Statement[],
  alternate: Statement[] = [],
): Statement {
  if (alternate.length === 0) {
    const isShort = consequent.length === 1 && SHORT_STATEMENTS.includes(consequent[0].type);
    return { type: 'IfStatement', test, consequent: isShort ? consequent[0] : block(consequent) };
  }
  const isChain = alternate.length === 1 && alternate[0].type === 'IfStatement';
  return {
    type: 'IfStatement',
    test,
    consequent: block(consequent),
    alternate: isChain ? alternate[0] : block(alternate),
  };
}

export function returnStatement(argument: Expression): Statement {
  return { type: 'ReturnStatement', argument };
}

export function throwStatement(argument: Expression): Statement {
  return { type: 'ThrowStatement', argument };
}

export function jump(type: 'BreakStatement' | 'ContinueStatement', label?: string): Statement {
  return { type, label: label === undefined ? null : id(label) };
}

export function labeled(label: string, body: Statement): Statement {
  return { type: 'LabeledStatement', label: id(label), body };
}

export function loop(test: Expression, body: Statement[]): Statement {
  return { type: 'WhileStatement', test, body: block(body) };
}

export function tryFinally(body: Statement[], finalizer: Statement[]): Statement {
  return { type: 'TryStatement', block: block(body), finalizer: block(finalizer) };
}

export function tryCatch(body: Statement[], parameter: string, handler: Statement[]): Statement {
  return {
    type: 'TryStatement',
    block: block(body),
    handler: { type: 'CatchClause', param: id(parameter), body: block(handler) },
  };
}

export function func(
  name: string | undefined,
  params: ES.Pattern[],
  body: Statement[],
): ES.FunctionExpression {
  return {
    type: 'FunctionExpression',
    id: name === undefined ? null : id(name),
    params,
    body: block(body),
  };
}

/** Whether control never runs off the end. */
export function endsAbruptly(statements: readonly Statement[]): boolean {
  const last = statements.at(-1);
  return last !== undefined && JUMPS.includes(last.type);
}
