import { Cons, cl, keyword, LispSymbol, type Value } from '../../../runtime-js/core/index.ts';
import { isCircularList } from '../../../runtime-js/index.ts';
import { syntaxError } from '../../syntax.ts';
import { boundedElements, variableName } from '../control/forms.ts';

/** Where a value goes: into a variable, or through a nested lambda list. */
export type Target = LispSymbol | Pattern;

export interface DefaultedParameter {
  readonly target: Target;
  readonly initial: Value | undefined;
  readonly supplied: LispSymbol | undefined;
}

export interface KeyParameter extends DefaultedParameter {
  readonly key: Value;
}

/** A destructuring or macro lambda list. */
export interface Pattern {
  whole?: Target;
  environment?: LispSymbol;
  readonly required: Target[];
  readonly optional: DefaultedParameter[];
  rest?: Target;
  /** Whether `rest` was introduced by `&body`. */
  hasBody?: boolean;
  /** Undefined without `&key`. */
  keys?: KeyParameter[];
  allowsOtherKeys: boolean;
  readonly auxiliary: Value[];
}

enum Section {
  Required,
  Optional,
  Rest,
  Key,
  OtherKeys,
  Auxiliary,
}

const SECTIONS = new Map<Value, Section>([
  [cl('&OPTIONAL'), Section.Optional],
  [cl('&REST'), Section.Rest],
  [cl('&BODY'), Section.Rest],
  [cl('&KEY'), Section.Key],
  [cl('&ALLOW-OTHER-KEYS'), Section.OtherKeys],
  [cl('&AUX'), Section.Auxiliary],
]);

function isLambdaListKeyword(item: Value): boolean {
  return SECTIONS.has(item) || item === cl('&WHOLE') || item === cl('&ENVIRONMENT');
}

function parseTarget(item: Value): Target {
  return item === null || item instanceof Cons ? parsePattern(item, false) : variableName(item);
}

function parseDefaulted(item: Value, what: string) {
  const [head, initial, supplied] =
    item instanceof Cons ? boundedElements(item, 1, 3, what) : [item];
  return { head, initial, supplied: supplied === undefined ? undefined : variableName(supplied) };
}

function parseKey(item: Value): KeyParameter {
  const { head, ...defaults } = parseDefaulted(item, '&KEY parameter');
  if (!(head instanceof Cons)) {
    const target = variableName(head);
    return { key: keyword(target.name), target, ...defaults };
  }
  const [key, target] = boundedElements(head, 2, 2, 'keyword and variable');
  if (key !== null && !(key instanceof LispSymbol)) syntaxError('The key ~s is not a symbol.', key);
  return { key, target: parseTarget(target), ...defaults };
}

function addParameter(pattern: Pattern, section: Section, item: Value): boolean {
  if (section === Section.Required) {
    pattern.required.push(parseTarget(item));
  } else if (section === Section.Optional) {
    const { head, ...defaults } = parseDefaulted(item, '&OPTIONAL parameter');
    pattern.optional.push({ target: parseTarget(head), ...defaults });
  } else if (section === Section.Key) {
    pattern.keys?.push(parseKey(item));
  } else if (section === Section.Auxiliary) {
    variableName(item instanceof Cons ? boundedElements(item, 1, 2, '&AUX variable')[0] : item);
    pattern.auxiliary.push(item);
  } else {
    return false;
  }
  return true;
}

export function parsePattern(lambdaList: Value, allowsEnvironment: boolean): Pattern {
  const pattern: Pattern = { required: [], optional: [], allowsOtherKeys: false, auxiliary: [] };
  const misplaced = (item: Value): never =>
    syntaxError('~s is misplaced in the lambda list ~s.', item, lambdaList);
  let rest = lambdaList;
  let section = Section.Required;

  function operandOf(marker: Value): Value {
    if (!(rest instanceof Cons) || isLambdaListKeyword(rest.car)) {
      return syntaxError('~s needs a variable in the lambda list ~s.', marker, lambdaList);
    }
    const operand = rest.car;
    rest = rest.cdr;
    return operand;
  }

  if (lambdaList !== null && !(lambdaList instanceof Cons)) {
    syntaxError('The lambda list ~s is not a list.', lambdaList);
  }
  if (isCircularList(lambdaList)) syntaxError('The lambda list is circular.');
  while (rest instanceof Cons) {
    const isFirst = rest === lambdaList;
    const item = rest.car;
    const next = SECTIONS.get(item);
    rest = rest.cdr;
    if (item === cl('&WHOLE')) {
      pattern.whole = isFirst ? parseTarget(operandOf(item)) : misplaced(item);
    } else if (item === cl('&ENVIRONMENT')) {
      if (!allowsEnvironment || pattern.environment !== undefined) misplaced(item);
      pattern.environment = variableName(operandOf(item));
    } else if (next !== undefined) {
      if (next <= section || (next === Section.OtherKeys && section !== Section.Key)) {
        misplaced(item);
      }
      section = next;
      if (section === Section.Rest) pattern.rest = parseTarget(operandOf(item));
      if (item === cl('&BODY')) pattern.hasBody = true;
      if (section === Section.Key) pattern.keys = [];
      if (section === Section.OtherKeys) pattern.allowsOtherKeys = true;
    } else if (!addParameter(pattern, section, item)) {
      misplaced(item);
    }
  }
  if (rest !== null) pattern.rest = section < Section.Rest ? variableName(rest) : misplaced(rest);
  return pattern;
}

/** The pattern as error messages show it. Text keeps its symbols out of compiled programs. */
export function describeTarget(target: Target): string {
  if (target instanceof LispSymbol) return target.name;
  const { required, optional, rest, keys } = target;
  const describeAll = (marker: string, parameters: DefaultedParameter[]) => [
    marker,
    ...parameters.map((parameter) => describeTarget(parameter.target)),
  ];
  const words = [
    ...required.map(describeTarget),
    ...(optional.length === 0 ? [] : describeAll('&OPTIONAL', optional)),
    ...(rest === undefined ? [] : ['&REST', describeTarget(rest)]),
    ...(keys === undefined ? [] : describeAll('&KEY', keys)),
  ];
  return `(${words.join(' ')})`;
}
