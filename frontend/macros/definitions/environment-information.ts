import { findPrimitive } from '../../../ir/primitives.ts';
import {
  arrayToList,
  Cons,
  cl,
  collectValues,
  datum,
  elementsOf,
  functionCell,
  globalMacros,
  globalSymbolMacros,
  hooks,
  isFunctionDefined,
  keyword,
  type LispFunction,
  type LispSymbol,
  list,
  type Optional,
  proclaimedDeclarations,
  proclaimedFunctionTypes,
  proclaimedInlining,
  proclaimedVariableTypes,
  simpleError,
  T,
  toBoolean,
  toSymbol,
  type Value,
  valuesOfArray,
} from '../../../runtime-js/index.ts';
import { bothTypes } from '../../convert/declarations.ts';
import { isSpecialOperator } from '../../convert/operators.ts';
import { describeDeprecation } from '../../deprecation.ts';
import type { Environment } from '../../environment.ts';
import { toEnvironment } from '../../expand.ts';
import { isForm } from '../../syntax.ts';

/** From `ext:define-declaration`. */
export const declarationHandlers = new Map<Value, LispFunction>();

/** What a declaration says about a variable, a function, or (without a name) the code. */
type Fact = readonly [subject: string, name: Value, key: Value, value: Value];

function factsOf(specifier: Value, frame: Environment): Fact[] {
  const [identifier, ...args] = elementsOf(specifier);
  const handler = declarationHandlers.get(identifier);
  if (handler !== undefined) {
    const [kind, data] = collectValues(handler(specifier, frame.parent));
    const subject = toSymbol(kind).name;
    if (subject === 'DECLARE') return [[subject, null, (data as Cons).car, (data as Cons).cdr]];
    return elementsOf(data)
      .map(elementsOf)
      .map(([name, key, value = null]) => [subject, name, key, value]);
  }
  if (identifier === cl('FTYPE')) {
    return args.slice(1).map((name) => ['FUNCTION', name, identifier, args[0]]);
  }
  if (identifier !== cl('IGNORE') && identifier !== cl('DYNAMIC-EXTENT')) return [];
  return args.map((name) =>
    isForm(name, cl('FUNCTION'))
      ? ['FUNCTION', elementsOf(name)[1], identifier, T]
      : ['VARIABLE', name, identifier, T],
  );
}

/** An association list's entries, innermost first, from the frames for which `applies` holds. */
function declaredFacts(
  subject: string,
  name: LispSymbol,
  environment: Environment,
  applies: (frame: Environment) => boolean,
): Cons[] {
  const entries: Cons[] = [];
  for (let frame: Environment | null = environment; frame && applies(frame); frame = frame.parent) {
    for (const specifier of frame.declarations ?? []) {
      for (const [kind, about, key, value] of factsOf(specifier, frame)) {
        if (kind === subject && functionCell(about) === name) entries.push(new Cons(key, value));
      }
    }
  }
  return entries;
}

function answer(
  kind: string | undefined,
  isLocal: boolean,
  declared: Cons[],
  known: Record<string, Optional>,
): Value {
  const others = Object.entries(known).flatMap(([key, value]) =>
    value === undefined ? [] : [new Cons(datum(key), value)],
  );
  return valuesOfArray([
    kind === undefined ? null : keyword(kind.toUpperCase()),
    toBoolean(isLocal),
    arrayToList([...declared, ...others]),
  ]);
}

export function variableInformation(given: Value, designator?: Optional): Value {
  const name = toSymbol(given);
  const environment = toEnvironment(designator);
  // A declaration of a variable's type makes a new entry for the same variable.
  const identityIn = (frame: Environment) => {
    const found = frame.findVariable(name);
    if (found?.kind === 'symbol-macro') return found.expansion;
    return found?.kind === 'lexical' ? found.variable : undefined;
  };
  const binding = environment.findVariable(name);
  const globalKind = globalSymbolMacros.has(name) ? 'symbol-macro' : name.kind;
  const kind = binding === undefined || name.kind !== undefined ? globalKind : binding.kind;
  const isLocal = binding !== undefined && binding.kind !== 'special';
  const proclaimed = isLocal ? undefined : proclaimedVariableTypes.get(name);
  const applies = (frame: Environment) => identityIn(frame) === identityIn(environment);
  return answer(kind, isLocal, declaredFacts('VARIABLE', name, environment, applies), {
    type: binding?.type === undefined ? proclaimed : bothTypes(proclaimed, binding.type),
    'ext:deprecated': isLocal ? undefined : describeDeprecation('variable', name),
  });
}

function globalFunctionKind(cell: LispSymbol): string | undefined {
  if (globalMacros.has(cell)) return 'macro';
  if (isSpecialOperator(cell)) return 'special-form';
  if (!isFunctionDefined(cell)) hooks.defineOnDemand?.(cell);
  return isFunctionDefined(cell) || proclaimedFunctionTypes.has(cell) ? 'function' : undefined;
}

export function functionInformation(name: Value, designator?: Optional): Value {
  const cell = functionCell(name);
  const environment = toEnvironment(designator);
  const local = environment.findFunction(cell);
  const inlining = environment.findInlining(cell) ?? proclaimedInlining.get(cell) ?? 'default';
  const applies = (frame: Environment) => frame.findFunction(cell) === local;
  const declared = declaredFacts('FUNCTION', cell, environment, applies);
  return answer(local?.kind ?? globalFunctionKind(cell), local !== undefined, declared, {
    inline: inlining === 'default' ? undefined : datum(inlining),
    ftype: local ? undefined : proclaimedFunctionTypes.get(cell),
    'ext:deprecated': local ? undefined : describeDeprecation('function', cell),
  });
}

/** How many required and optional parameters a built-in function has, and what follows them. */
export function builtInParameters(name: Value): Value {
  const signature = findPrimitive(functionCell(name))?.signature;
  if (signature === undefined) return null;
  const { required, optional, rest, keys = [] } = signature;
  return list(required, optional, toBoolean(rest), ...keys.map(keyword));
}

export function declarationInformation(name: Value, designator?: Optional): Value {
  const environment = toEnvironment(designator);
  if (name === cl('OPTIMIZE')) {
    const levels = Object.entries(environment.policy).filter(
      ([, level]) => typeof level === 'number',
    );
    return arrayToList(levels.map(([quality, level]) => list(datum(quality), level)));
  }
  if (name === cl('DECLARATION')) return arrayToList([...proclaimedDeclarations]);
  const entries = declaredFacts('DECLARE', toSymbol(null), environment, () => true);
  const found = entries.find((entry) => entry.car === name);
  if (found === undefined && !declarationHandlers.has(name)) {
    simpleError('Nothing is recorded about the declaration ~s.', name);
  }
  return found?.cdr ?? null;
}
