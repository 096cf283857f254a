import { simpleError } from '../conditions/index.ts';
import { Cons, elementsOf, isProperList, isSymbol, LispSymbol, type Value } from '../core/index.ts';
import { $features } from './variables.ts';

/** Far beyond any real expression, and a circular one reaches it. */
const DEPTH_LIMIT = 200;

/** Whether a feature expression holds. */
export function isFeaturePresent(expression: Value, depth = 0): boolean {
  if (isSymbol(expression)) return elementsOf($features.value as Value).includes(expression);
  if (depth > DEPTH_LIMIT) simpleError('A feature expression is circular or nested too deeply.');
  if (expression instanceof Cons && expression.car instanceof LispSymbol) {
    if (!isProperList(expression)) simpleError('A feature expression is not a proper list.');
    const operands = elementsOf(expression.cdr);
    const holds = (operand: Value) => isFeaturePresent(operand, depth + 1);
    if (expression.car.name === 'AND') return operands.every(holds);
    if (expression.car.name === 'OR') return operands.some(holds);
    if (expression.car.name === 'NOT' && operands.length === 1) return !holds(operands[0]);
  }
  return simpleError('~s is not a feature expression.', expression);
}
