import type { FunctionDeclaration, FunctionExpression, Pattern } from 'estree';
import { type Lambda, type LocalFunction, parametersOf, type Variable } from '../../ir/nodes.ts';
import { Cons, elementsOf, LispSymbol, type Value } from '../../runtime-js/index.ts';
import type { Context } from './context.ts';
import type { Convention } from './destinations.ts';
import * as js from './estree.ts';
import { camelCase } from './names.ts';
import { declareArrayParts } from './primitives/arrays.ts';
import { representationOf } from './representations.ts';
import { lowerTo } from './statements.ts';
import { declareTailDepth } from './tail-calls.ts';

export function conventionOf(fn: LocalFunction): Convention {
  return fn.more.count === 1 ? representationOf(fn.result) : 'values';
}

export function declareFunctions(functions: readonly LocalFunction[], context: Context): void {
  for (const fn of functions) context.emit(functionDeclaration(fn, context.nameOf(fn), context));
}

export function functionDeclaration(
  fn: LocalFunction,
  name: string,
  context: Context,
): FunctionDeclaration {
  const { lambda } = fn;
  context.span ??= lambda.span;
  const parameters = () => parametersOf(lambda).map((variable) => context.declaring(variable));
  const code = fn.isEntry
    ? lowerEntry(lambda, name, context)
    : lowerFunction(lambda, name, parameters(), conventionOf(fn), context, () => {
        context.returnsExits = fn.returnsExits;
      });
  return { ...code, type: 'FunctionDeclaration', id: context.declaring(fn, name) };
}

function lowerFunction(
  lambda: Lambda,
  name: string | undefined,
  parameters: Pattern[],
  convention: Convention,
  context: Context,
  prologue?: () => void,
): FunctionExpression {
  const { span, frameName: outerName, ownName, tailDepth } = context;
  context.ownName = name;
  context.span = lambda.span ?? span;
  context.frameName = frameName(lambda.name);
  const body = context.functionBody(() => {
    prologue?.();
    context.tailDepth = lambda.hasTailCalls ? declareTailDepth(context) : undefined;
    for (const parameter of lambda.required) declareArrayParts(parameter, context);
    lowerTo(lambda.body, { kind: 'return', convention }, context);
  });
  const code = context.naming(js.func(name, parameters, body), context.frameName);
  Object.assign(context, { span, frameName: outerName, ownName, tailDepth });
  return code;
}

/** What backtraces and profiles call a function. */
function frameName(name: Value): string {
  if (name instanceof Cons) return `(${elementsOf(name).map(frameName).join(' ')})`;
  return name instanceof LispSymbol ? name.name : 'lambda';
}

function displayName(name: Value): string | undefined {
  if (name instanceof LispSymbol) return camelCase(name.name);
  const place = name instanceof Cons && name.cdr instanceof Cons ? name.cdr.car : undefined;
  return place instanceof LispSymbol ? camelCase(place.name) : undefined;
}

/** A function that anything may call. */
export function lowerEntry(
  lambda: Lambda,
  declaredName: string | undefined,
  context: Context,
): FunctionExpression {
  const base = displayName(lambda.name);
  const name = declaredName ?? (base && context.names.fresh(base));
  const parameters: Pattern[] = lambda.required.map((each) => context.declaring(each));
  // A default keeps an optional parameter out of the function's length, which callbacks go by.
  for (const each of lambda.optional) {
    parameters.push({
      type: 'AssignmentPattern',
      left: context.declaring(each),
      right: js.id('undefined'),
    });
  }
  const more = lambda.rest || lambda.keys ? js.id(context.names.fresh('more')) : undefined;
  if (more !== undefined) parameters.push({ type: 'RestElement', argument: more });
  return lowerFunction(lambda, name, parameters, 'values', context, () => {
    checkArgumentCount(lambda, more !== undefined, context);
    if (more !== undefined) parseMoreArguments(lambda, more, context);
  });
}

export function lowerClosure(lambda: Lambda, context: Context): js.Expression {
  const code = lowerEntry(lambda, undefined, context);
  if (lambda.lambdaList === undefined) return code;
  return context.call('withLambdaList', code, context.opaque(lambda.lambdaList));
}

function checkArgumentCount(lambda: Lambda, takesMore: boolean, context: Context): void {
  const minimum = lambda.required.length;
  const maximum = takesMore ? Infinity : minimum + lambda.optional.length;
  if (minimum === 0 && takesMore) return;
  const count = () => js.member(js.id('arguments'), 'length');
  const tooFew = minimum === 0 ? js.literal(false) : js.binary(count(), '<', js.literal(minimum));
  const tooMany = takesMore ? js.literal(false) : js.binary(count(), '>', js.literal(maximum));
  const isWrong =
    minimum === maximum ? js.binary(count(), '!==', js.literal(minimum)) : js.or(tooFew, tooMany);
  const args = [context.opaque(lambda.name), count(), js.literal(minimum), js.literal(maximum)];
  context.emit(js.ifStatement(isWrong, [js.effect(context.call('wrongArgumentCount', ...args))]));
}

function parseMoreArguments(
  { rest, keys, allowsOtherKeys }: Lambda,
  more: js.Expression,
  context: Context,
): void {
  const define = (variable: Variable, value: js.Expression): void => {
    if (variable.reads === 0 && !variable.isAssigned) return;
    context.emit(
      js.declare(variable.isAssigned ? 'let' : 'const', context.nameOf(variable), value),
    );
  };
  if (rest !== undefined) define(rest, context.call('arrayToList', more));
  if (keys === undefined) return;
  const { module } = context;
  const keywords = module.hoist(keys, 'keywords', context, (chunk) =>
    js.array(keys.map(({ keyword }) => module.literals.data(keyword, chunk))),
  );
  const args = [more, js.literal(0), keywords, ...(allowsOtherKeys ? [js.literal(true)] : [])];
  const found = context.temporary(context.call('parseKeywords', ...args), 'keys');
  for (const [index, { variable }] of keys.entries())
    define(variable, js.element(found, js.literal(index)));
}
