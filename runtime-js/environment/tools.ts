import { simpleError } from '../conditions/index.ts';
import { isFunctionDefined } from '../control/index.ts';
import {
  arrayToList,
  elementsOf,
  globalMacros,
  keyword,
  type LispSymbol,
  type List,
  list,
  NIL_SYMBOL,
  noValues,
  type Optional,
  symbolAsValue,
  type Value,
} from '../core/index.ts';
import { listAllPackages, symbolsOfPackages, toPackage } from '../packages/index.ts';
import { prin1Text } from '../printer/index.ts';
import { freshLineOn, outputStream } from '../streams/index.ts';
import { designatorText } from '../strings/index.ts';

function matchingSymbols(part: Value, where: Optional = null): LispSymbol[] {
  const text = designatorText(part).toUpperCase();
  const packages = where === null ? listAllPackages() : list(toPackage(where));
  const statuses = list(...['INTERNAL', 'EXTERNAL', 'INHERITED'].map(keyword));
  const symbols = new Set(elementsOf(symbolsOfPackages(packages, statuses)));
  return [...symbols]
    .map((symbol) => (symbol ?? NIL_SYMBOL) as LispSymbol)
    .filter(({ name }) => name.toUpperCase().includes(text))
    .sort((symbol, other) => Number(symbol.name > other.name) - Number(symbol.name < other.name));
}

export function aproposList(part: Value, where?: Optional): List {
  return arrayToList(matchingSymbols(part, where).map(symbolAsValue));
}

export function apropos(part: Value, where?: Optional): null {
  const stream = outputStream(undefined);
  for (const symbol of matchingSymbols(part, where)) {
    const bound = symbol.value === undefined ? '' : ' (bound)';
    const fbound = globalMacros.has(symbol) || isFunctionDefined(symbol) ? ' (fbound)' : '';
    freshLineOn(stream);
    stream.writeText(`${prin1Text(symbolAsValue(symbol))}${bound}${fbound}\n`);
  }
  return noValues();
}

export function ed(_subject?: Optional): never {
  return simpleError('There is no resident editor.');
}
