import {
  Cons,
  formatFunctionSymbols,
  LispString,
  LispSymbol,
  type Optional,
} from '../../runtime-js/index.ts';
import {
  type LocalFunction,
  loadFormLambdas,
  type Node,
  type TopLevelForm,
  type Unit,
} from '../nodes.ts';
import { lambdasOf } from '../passes/analyze.ts';
import { forEachNode } from '../traverse.ts';
import { isUsersSymbol } from './ownership.ts';

/** The forms of a whole program, less the definitions that nothing but macros can use. */
export function liveForms(unit: Unit): TopLevelForm[] {
  const { forms } = unit;
  // By name, as the linker does it, which takes in both a function and its setter.
  const waiting = new Map<string, TopLevelForm[]>();
  const homes = new Map<LocalFunction, TopLevelForm>();
  const live = new Set<TopLevelForm>();
  for (const form of forms) {
    const { defines } = form;
    for (const fn of form.functions) homes.set(fn, form);
    if (defines !== undefined && isUsersSymbol(defines)) {
      const { name } = defines.getter ?? defines;
      waiting.set(name, [...(waiting.get(name) ?? []), form]);
    } else if (!form.isMetadata) {
      live.add(form);
    }
  }

  const seen = new Set<object>();
  const mention = (value: Optional): void => {
    let rest = value;
    for (; rest instanceof Cons && !seen.has(rest); rest = rest.cdr) {
      seen.add(rest);
      mention(rest.car);
    }
    if (rest instanceof LispSymbol) {
      for (const form of waiting.get((rest.getter ?? rest).name) ?? []) live.add(form);
    } else if (rest instanceof LispString) {
      formatFunctionSymbols(rest.text).forEach(mention);
    } else if (Array.isArray(rest) && !seen.has(rest)) {
      seen.add(rest);
      rest.forEach(mention);
    }
  };
  const follow = (node: Node): void => {
    if (node.kind === 'constant') mention(node.value);
    else if (node.kind === 'globalCall' || node.kind === 'globalFunction') mention(node.symbol);
    else if ('target' in node && homes.has(node.target))
      live.add(homes.get(node.target) as TopLevelForm);
  };

  for (const { symbol } of unit.exports ?? []) mention(symbol);
  for (const { body } of loadFormLambdas(unit)) forEachNode(body, follow);
  for (const form of live) for (const { body } of lambdasOf(form)) forEachNode(body, follow);
  return forms.filter((form) => live.has(form));
}
