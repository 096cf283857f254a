import { linkChunk } from '../../backend/index.ts';
import type { Catalog, FunctionLink } from '../../backend/linker/catalog.ts';
import { symbolKey } from '../../backend/linker/summarize.ts';
import { printStatements } from '../../backend/output/index.ts';
import { isOpenCoded } from '../../ir/internal-primitives.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import { addPrimitives, allPrimitives, findPrimitive } from '../../ir/primitives.ts';
import * as runtime from '../../runtime-js/index.ts';
import {
  clPackage,
  coerceToFunction,
  globalMacros,
  hooks,
  LispSymbol,
  RUNTIME_STAMP,
} from '../../runtime-js/index.ts';
import { aheadOfTimePrimitives } from '../../runtime-js/javascript/ahead-of-time-table.ts';
import { areaTables } from '../../runtime-js/tables.ts';
import { implications } from './implications.ts';
import {
  exportName,
  linkablePrimitives,
  whenDoing,
  whenMentioning,
  whenReaching,
} from './triggers.ts';
import { views } from './views.ts';

/** Operators that are data in many programs, as parts of names and of error reports. */
const QUOTED_BY_EXPANSIONS = ['setf', 'ecase', 'etypecase', 'ccase', 'ctypecase'];

/** The compiler must have been installed. List the evaluator's exports first: this adds primitives. */
export function buildCatalog(): Catalog {
  addPrimitives(aheadOfTimePrimitives);
  const primitives = [...allPrimitives()];
  const linkable = linkablePrimitives();
  const variables = Object.entries(runtime).flatMap(([name, value]) =>
    name.startsWith('$') && value instanceof LispSymbol ? [[symbolKey(value), name]] : [],
  );
  const features = areaTables
    .flatMap((table) => table.features ?? [])
    .map(({ install, whenMentions = [], whenReaches = [] }) => ({
      ...whenMentioning(whenMentions),
      reaches: whenReaches.map(exportName),
      install: exportName(install),
    }));
  const operators = [...clPackage.external.values()].filter(
    (symbol) => globalMacros.has(symbol) || hooks.isOperator?.(symbol),
  );
  return {
    stamp: RUNTIME_STAMP,
    functions: new Map(linkable.map(({ symbol }) => [symbolKey(symbol), linking(symbol)])),
    unknownToEvaluator: aheadOfTimePrimitives.map(([name]) => name),
    variables: Object.fromEntries(variables),
    features,
    implications: implications(),
    compilerFunctions: primitives
      .filter((info) => info.runtimeName === undefined)
      .map(({ symbol }) => symbolKey(symbol)),
    naming: whenDoing('names anything'),
    facts: Object.fromEntries(
      primitives
        .filter((info) => info.runtimeName !== undefined || isOpenCoded(info))
        .map(({ symbol, facts }) => [symbolKey(symbol), facts]),
    ),
    views: views(),
    compilerQueries: [
      { ...whenDoing('reads definitions'), about: operators.map(symbolKey) },
      { ...whenReaching(coerceToFunction), about: ['lambda'] },
      // Any function of the program may help to build an effective method's form.
      {
        ...whenMentioning(['%define-long-combination' satisfies PrimitiveName]),
        about: operators
          .filter((symbol) => !runtime.isTranslatableOperator(symbol))
          .map(symbolKey)
          .filter((key) => !QUOTED_BY_EXPANSIONS.includes(key)),
      },
    ],
  };
}

function linking(symbol: LispSymbol): FunctionLink {
  const chunk = linkChunk(symbol);
  const { code } = printStatements(chunk.statements, { sourceMap: false });
  return { code, runtime: [...chunk.runtime], implementation: findPrimitive(symbol)?.runtimeName };
}
