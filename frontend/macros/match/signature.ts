import {
  Cons,
  isKeyword,
  keyword,
  LispSymbol,
  lispString,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { properElements, syntaxError } from '../../syntax.ts';
import { boundedElements, variableName } from '../control/forms.ts';

export interface Parameter {
  readonly variable: LispSymbol;
  readonly pattern: Value;
}

export function isWildcard(item: Value): boolean {
  return item instanceof LispSymbol && item.name === '_';
}

export function parseParameters(lambdaList: Value): Parameter[] {
  return properElements(lambdaList, 'parameter list').map((item) => {
    const [name, pattern] =
      item instanceof Cons ? boundedElements(item, 2, 2, 'parameter') : [item, T];
    const variable = variableName(name);
    if (variable.name.startsWith('&'))
      syntaxError('Only required parameters are allowed, not ~s.', name);
    return { variable, pattern };
  });
}

/** Splits leading options, such as `:when guard`, from a body. A last keyword is part of the body. */
export function parseOptions<Name extends string>(items: readonly Value[], ...names: Name[]) {
  const options: Partial<Record<Name, Value>> = {};
  let index = 0;
  for (; isKeyword(items[index]) && index + 1 < items.length; index += 2) {
    const name = names.find((known) => keyword(known.toUpperCase()) === items[index]);
    if (name === undefined || name in options) {
      const known = lispString(
        names
          .map((each) => `:${each}`)
          .join(' ')
          .toUpperCase(),
      );
      syntaxError('The option ~s is unknown or repeated. Expected: ~a.', items[index], known);
    }
    options[name] = items[index + 1];
  }
  return { options, body: items.slice(index) };
}

/** The pairs of `:field item ...`. */
export function parseFields(items: readonly Value[]): [LispSymbol, Value][] {
  const fields: [LispSymbol, Value][] = [];
  for (let index = 0; index < items.length; index += 2) {
    const name = items[index];
    if (!isKeyword(name)) return syntaxError('Found ~s where a keyword should name a field.', name);
    if (index + 1 === items.length) syntaxError('Nothing follows the field ~s.', name);
    fields.push([name, items[index + 1]]);
  }
  return fields;
}
