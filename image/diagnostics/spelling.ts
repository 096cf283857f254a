import type { Code } from '../../frontend/diagnostics/catalogue.ts';
import { currentCompilationUnit } from '../../frontend/diagnostics/compilation-unit.ts';
import type { Diagnostic } from '../../frontend/diagnostics/report.ts';
import type { Environment } from '../../frontend/environment.ts';
import { findPrimitive } from '../../ir/primitives.ts';
import {
  $package,
  clPackage,
  elementsOf,
  emptyFunctionCell,
  functionNameOf,
  globalMacros,
  hooks,
  LispSymbol,
  listAllPackages,
  type Package,
  prin1Text,
  systemPackage,
  withBinding,
} from '../../runtime-js/index.ts';

const MOST_SUGGESTIONS = 3;

type Test = (symbol: LispSymbol, scope: Environment | undefined) => unknown;

function isDefinedInUnit(symbol: LispSymbol): boolean {
  return symbol.kind === undefined && currentCompilationUnit()?.definitions.has(symbol) === true;
}

const isFunctionName: Test = (symbol, scope) =>
  symbol.fn !== emptyFunctionCell ||
  isDefinedInUnit(symbol) ||
  hooks.isOperator?.(symbol) ||
  (findPrimitive(symbol) ?? globalMacros.get(symbol) ?? scope?.findFunction(symbol));

// Any standard name may be a type or a declaration.
const isTypeName: Test = (symbol) => symbol.home === clPackage || hooks.isTypeName?.(symbol);

const CANDIDATE_TESTS: Partial<Record<Code, Test>> = {
  'undefined-function': isFunctionName,
  'undefined-variable': (symbol, scope) => symbol.kind ?? scope?.findVariable(symbol),
  'undefined-type': isTypeName,
  'unknown-declaration': isTypeName,
};

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editDistance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= one.length; row++) {
    const costs = [row];
    for (let column = 1; column <= other.length; column++) {
      const change = rows[row - 1][column - 1] + (one[row - 1] === other[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && one[row - 1] === other[column - 2] && one[row - 2] === other[column - 1];
      const swap = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      costs.push(Math.min(change, swap, rows[row - 1][column] + 1, costs[column - 1] + 1));
    }
    rows.push(costs);
  }
  return rows[one.length][other.length];
}

function closest(name: string, candidates: readonly LispSymbol[]): LispSymbol[] {
  // Every short name is close to some other.
  const limit = Math.min(2, Math.floor((name.length + 1) / 5));
  const distances = candidates.map((each) =>
    Math.abs(each.name.length - name.length) > limit ? Infinity : editDistance(name, each.name),
  );
  const least = distances.reduce((best, each) => Math.min(best, each), limit);
  return candidates.filter((_, index) => distances[index] === least);
}

/** What is accessible in the name's package, and its namesakes in the others. */
function neighbours({ name, home }: LispSymbol): LispSymbol[] {
  const visible = home
    ? [home.internal, home.external, ...home.uses.map((used) => used.external)]
    : [];
  const namesakes = (elementsOf(listAllPackages()) as Package[])
    .filter((each) => each !== systemPackage)
    .flatMap((each) => each.external.get(name) ?? each.internal.get(name) ?? []);
  return [...new Set([...visible.flatMap((table) => [...table.values()]), ...namesakes])];
}

export function spellingHint({ code, spelling, site }: Diagnostic): string | undefined {
  if (spelling === undefined) return undefined;
  const { name: cell, choices } = spelling;
  const name = cell.getter ?? cell;
  const cellOf = (symbol: LispSymbol) => (cell.getter ? symbol.setter : symbol);
  const isCandidate = (symbol: LispSymbol): unknown => {
    const other = cellOf(symbol);
    return other && other !== cell && CANDIDATE_TESTS[code]?.(other, site?.environment);
  };
  const candidates =
    choices?.filter((each) => each instanceof LispSymbol) ?? neighbours(name).filter(isCandidate);
  const show = (symbol: LispSymbol): string =>
    withBinding($package, (choices ? null : name.home) ?? clPackage, () =>
      prin1Text(functionNameOf(cellOf(symbol) ?? symbol)),
    );
  const suggestions = closest(name.name, candidates).slice(0, MOST_SUGGESTIONS).map(show);
  if (suggestions.length > 0) return `Did you mean ${suggestions.join(' or ')}?`;
  return choices?.length ? `It takes ${candidates.map(show).join(', ')}.` : undefined;
}
