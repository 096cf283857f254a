import {
  Cons,
  cl,
  clPackage,
  elementsOf,
  keyword,
  LispSymbol,
  list,
  type Value,
} from '../core/index.ts';
import type { Parameters } from './metaobjects.ts';

export function isLambdaListKeyword(item: Value): item is LispSymbol {
  return item instanceof LispSymbol && item.home === clPackage && item.name[0] === '&';
}

function head(item: Value): Value {
  return item instanceof Cons ? item.car : item;
}

export function parseParameters(lambdaList: Value): Parameters {
  const sections: Record<string, Value[] | undefined> = {};
  const required: Value[] = [];
  let section = required;
  for (const item of elementsOf(lambdaList)) {
    if (isLambdaListKeyword(item)) {
      section = [];
      sections[item.name] = section;
    } else {
      section.push(head(item));
    }
  }
  return {
    required,
    optional: sections['&OPTIONAL'] ?? [],
    hasRest: '&REST' in sections,
    keys: sections['&KEY']?.map((key) =>
      key instanceof Cons ? key.car : keyword((key as LispSymbol).name),
    ),
    allowsOtherKeys: '&ALLOW-OTHER-KEYS' in sections,
  };
}

function isOpenEnded({ hasRest, keys }: Parameters): boolean {
  return hasRest || keys !== undefined;
}

export function maximumArguments(parameters: Parameters): number {
  return isOpenEnded(parameters)
    ? Infinity
    : parameters.required.length + parameters.optional.length;
}

/** The lambda list that a generic function takes from its first method. */
export function derivedLambdaList({ required, optional, hasRest, keys }: Parameters): Value {
  const optionals = optional.length > 0 ? [cl('&OPTIONAL'), ...optional] : [];
  const rest = hasRest ? [cl('&REST'), new LispSymbol('ARGUMENTS')] : [];
  return list(...required, ...optionals, ...(keys ? [cl('&KEY')] : rest));
}

/** How a method's lambda list fails to agree with its generic function's, if it does. */
export function incongruence(generic: Parameters, method: Parameters): string | undefined {
  if (generic.required.length !== method.required.length) return 'the number of required arguments';
  if (generic.optional.length !== method.optional.length) return 'the number of optional arguments';
  if (isOpenEnded(generic) !== isOpenEnded(method))
    return 'whether they accept &REST or &KEY arguments';
  const { keys, allowsOtherKeys } = method;
  const lacksKey = keys && !allowsOtherKeys && generic.keys?.some((key) => !keys.includes(key));
  return lacksKey ? 'the keyword arguments that they accept' : undefined;
}
