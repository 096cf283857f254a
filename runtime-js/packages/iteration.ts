import {
  arrayToList,
  Cons,
  elementsOf,
  type LispSymbol,
  type List,
  oneValue,
  type Package,
  symbolAsValue,
  T,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { designatorText } from '../strings/index.ts';
import { allPackages, findSymbolIn, presentSymbol, toPackage } from './lookup.ts';
import { designatedElements } from './membership.ts';
import { awaitedSymbols } from './registry.ts';

function symbolsWithStatus(owner: Package, status: Value): LispSymbol[] {
  const { name } = status as LispSymbol;
  if (name === 'EXTERNAL') return [...owner.external.values()];
  if (name === 'INTERNAL') {
    for (const awaited of awaitedSymbols.get(owner)?.keys() ?? []) findSymbolIn(awaited, owner);
    return [...owner.internal.values()];
  }
  const offered = new Set(owner.uses.flatMap((used) => [...used.external.values()]));
  return [...offered].filter((symbol) => presentSymbol(symbol.name, owner) === undefined);
}

/** A fresh list of the symbols in the packages that have one of the statuses, which are keywords. */
export function symbolsOfPackages(packages: Value, statuses: Value): List {
  const symbols = designatedElements(packages)
    .map(toPackage)
    .flatMap((owner) => elementsOf(statuses).flatMap((status) => symbolsWithStatus(owner, status)));
  return arrayToList(symbols.map(symbolAsValue));
}

/** The state of `with-package-iterator`: a cell that holds the values still to be returned. */
export function packageIterator(packages: Value, statuses: Value): Cons {
  const entries: Value[][] = [];
  for (const owner of designatedElements(packages).map(toPackage)) {
    for (const status of new Set(elementsOf(statuses))) {
      for (const symbol of symbolsWithStatus(owner, status)) {
        entries.push([T, symbolAsValue(symbol), status, owner]);
      }
    }
  }
  return new Cons(null, arrayToList(entries));
}

export function packageIteratorNext(iterator: Cons): Value {
  const remaining = iterator.cdr;
  if (!(remaining instanceof Cons)) return oneValue(null);
  iterator.cdr = remaining.cdr;
  return valuesOfArray(remaining.car as Value[]);
}

export function findAllSymbols(designator: Value): List {
  const name = designatorText(designator);
  const found = new Set(allPackages().flatMap((owner) => findSymbolIn(name, owner) ?? []));
  return arrayToList([...found].map(symbolAsValue));
}
