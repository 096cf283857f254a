import { linkChunk } from '../../backend/index.ts';
import type { Catalog, StartupCode, Trigger } from '../../backend/linker/catalog.ts';
import { symbolKey } from '../../backend/linker/summarize.ts';
import { printStatements } from '../../backend/output/index.ts';
import { mayDo, returnedNames } from '../../ir/facts.ts';
import { allPrimitives, findPrimitive } from '../../ir/primitives.ts';
import { type RuntimeName, runtimeNameOf } from '../../ir/runtime-names.ts';
import * as runtime from '../../runtime-js/index.ts';
import {
  clPackage,
  coerceToFunction,
  type Fact,
  globalMacros,
  hooks,
  LispSymbol,
  RUNTIME_STAMP,
  symbolNamed,
} from '../../runtime-js/index.ts';
import { areaTables } from '../../runtime-js/tables.ts';

/** The compiler must have been installed. */
export function buildCatalog(): Catalog {
  const primitives = [...allPrimitives()];
  const linkable = primitives.filter((info) => info.runtimeName !== undefined);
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
  const handedOut = linkable
    .map((info) => [info.runtimeName, returnedNames(info).map(symbolKey)] as const)
    .filter(([, keys]) => keys.length > 0);
  const whenDoing = (...facts: Fact[]): Trigger =>
    whenMentioning(
      linkable.filter((info) => facts.some((fact) => mayDo(info, fact))).map(({ name }) => name),
    );
  const operators = [...clPackage.external.values()].filter(
    (symbol) => globalMacros.has(symbol) || hooks.isOperator?.(symbol),
  );
  return {
    stamp: RUNTIME_STAMP,
    functions: new Map(linkable.map(({ symbol }) => [symbolKey(symbol), linking(symbol)])),
    variables: Object.fromEntries(variables),
    features,
    returnedNames: Object.fromEntries(handedOut),
    compilerFunctions: primitives
      .filter((info) => info.runtimeName === undefined)
      .map(({ symbol }) => symbolKey(symbol)),
    naming: whenDoing('names anything'),
    // The pretty printer lays out a macro's calls by its definition.
    introspection: {
      ...whenDoing('reads definitions', 'reads metadata'),
      reaches: [exportName(runtime.installPrettyPrinter)],
    },
    compilerQueries: [
      { ...whenDoing('reads definitions'), about: operators.map(symbolKey) },
      { mentions: [], uses: [], reaches: [exportName(coerceToFunction)], about: ['lambda'] },
    ],
  };
}

function exportName(exported: object): RuntimeName {
  const name = runtimeNameOf(exported);
  if (name !== undefined) return name;
  throw new Error(`A feature refers to ${String(exported).slice(0, 60)}, which is not exported.`);
}

function implementationsOf(names: readonly string[]): RuntimeName[] {
  return names.flatMap((name) => findPrimitive(symbolNamed(name))?.runtimeName ?? []);
}

/** A direct call of a standard function leaves no mention of its symbol. */
function whenMentioning(names: readonly string[]): Trigger {
  const symbols = names.map(symbolNamed);
  const variables = symbols.flatMap((symbol) => runtimeNameOf(symbol) ?? []);
  const uses = [...implementationsOf(names), ...variables];
  return { mentions: symbols.map(symbolKey), uses, reaches: [] };
}

function linking(symbol: LispSymbol): StartupCode {
  const chunk = linkChunk(symbol);
  const { code } = printStatements(chunk.statements, { sourceMap: false });
  return { code, runtime: [...chunk.runtime] };
}
