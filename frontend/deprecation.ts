import {
  arrayToList,
  Cons,
  elementsOf,
  ext,
  functionCell,
  hooks,
  isKeyword,
  keyword,
  LispSymbol,
  lisp,
  lispString,
  list,
  listToArray,
  makeStandardCondition,
  newConditionType,
  type Optional,
  parseKeywords,
  raise,
  setFunction,
  simpleError,
  standardConditionType,
  toSymbol,
  typeError,
  type Value,
} from '../runtime-js/index.ts';
import { CATALOGUE } from './diagnostics/catalogue.ts';
import { reportWarning } from './diagnostics/report.ts';

type Namespace = 'function' | 'variable' | 'type';

interface Deprecation {
  readonly name: Value;
  readonly stage: LispSymbol;
  /** The software, which may be NIL, and its version. */
  readonly since: Value;
  readonly replacements: Value;
}

const deprecations: Record<Namespace, Map<Value, Deprecation>> = {
  function: new Map(),
  variable: new Map(),
  type: new Map(),
};

const WARNING_PARENTS: Record<string, string> = {
  EARLY: 'style-warning',
  LATE: 'warning',
  FINAL: 'warning',
};

const REPORT = CATALOGUE.deprecated[1];

function reportArguments(namespace: string, { name, since, replacements }: Deprecation): Value[] {
  return [lispString(namespace), name, since, replacements];
}

function proclaimDeprecated([stage = null, given = null, ...clauses]: Value[]): void {
  if (!(isKeyword(stage) && Object.hasOwn(WARNING_PARENTS, stage.name))) {
    typeError(stage, '(member :early :late :final)');
  }
  const since = given instanceof Cons ? given : list(null, given);
  for (const [kind, name = null, ...options] of clauses.map(listToArray)) {
    const namespace = toSymbol(kind).name.toLowerCase();
    if (!Object.hasOwn(deprecations, namespace)) simpleError('~s is not a namespace.', kind);
    const [replacement = null] = parseKeywords(options, 0, [keyword('REPLACEMENT')]);
    const isOne = replacement instanceof LispSymbol || elementsOf(replacement)[0] === lisp`setf`;
    const deprecation = {
      name,
      stage,
      since,
      replacements: isOne ? list(replacement) : replacement,
    };
    deprecations[namespace as Namespace].set(functionCell(name), deprecation);
    if (namespace === 'function' && stage.name === 'FINAL') {
      const args = reportArguments(namespace, deprecation);
      setFunction(functionCell(name), () => raise('ext:deprecation-error', {}, REPORT, ...args));
    }
  }
}

/** Warns if the name is deprecated. If it is gone, returns the form that stands for its use. */
export function checkDeprecation(namespace: Namespace, name: Value): Optional {
  const deprecation = deprecations[namespace].get(name);
  if (deprecation === undefined) return undefined;
  const stage = deprecation.stage.name.toLowerCase();
  const args = reportArguments(namespace, deprecation);
  const warning = makeStandardCondition(`ext:${stage}-deprecation-warning`, {}, REPORT, ...args);
  reportWarning(warning, 'deprecated');
  if (stage !== 'final') return undefined;
  return lisp`(error 'ext:deprecation-error
                     :format-control ${lispString(REPORT)} :format-arguments '${arrayToList(args)})`;
}

export function checkTypeDeprecation(specifier: Value): void {
  if (deprecations.type.size === 0) return;
  const [head, ...args] = specifier instanceof Cons ? elementsOf(specifier) : [specifier];
  checkDeprecation('type', head);
  if (elementsOf(lisp`(and or not cons values)`).includes(head)) args.forEach(checkTypeDeprecation);
}

/** The property list that environment access gives. */
export function describeDeprecation(namespace: Namespace, name: Value): Optional {
  const found = deprecations[namespace].get(name);
  return (
    found && lisp`(:state ${found.stage} :since ${found.since} :replacements ${found.replacements})`
  );
}

export function installDeprecation(): void {
  const condition = standardConditionType('ext:deprecation-condition');
  standardConditionType('ext:deprecation-error');
  for (const [stage, parent] of Object.entries(WARNING_PARENTS)) {
    newConditionType(ext(`${stage}-DEPRECATION-WARNING`), [
      condition,
      standardConditionType(parent),
    ]);
  }
  const identifier = ext('DEPRECATED');
  const { proclaim } = hooks;
  hooks.proclaim = (given, args) => {
    if (given !== identifier) return proclaim?.(given, args) ?? false;
    proclaimDeprecated(args);
    return true;
  };
}
