import { simpleError } from '../conditions/index.ts';
import { isFunctionDefined } from '../control/index.ts';
import {
  arrayToList,
  Cons,
  elementsOf,
  globalMacros,
  isVector,
  keyword,
  type LispSymbol,
  type List,
  list,
  NIL_SYMBOL,
  noValues,
  type Optional,
  Structure,
  symbolAsValue,
  type Value,
} from '../core/index.ts';
import { listAllPackages, symbolsOfPackages, toPackage } from '../packages/index.ts';
import { prin1Text } from '../printer/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import { $queryIo, freshLineOn, inputStream, outputStream, readLine } from '../streams/index.ts';
import { designatorText, stringText } from '../strings/index.ts';
import { structureSlotValue } from '../structures/index.ts';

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

function partsOf(object: Value): [label: string, part: Value][] {
  if (object instanceof Cons) {
    return [
      ['CAR: ', object.car],
      ['CDR: ', object.cdr],
    ];
  }
  if (object instanceof Structure) {
    return object.layout.slots.map((slot) => [
      `${slot.name.name}: `,
      structureSlotValue(object, slot),
    ]);
  }
  return isVector(object) ? sequenceToArray(object).map((element) => ['', element]) : [];
}

export function inspect(object: Value): null {
  const output = outputStream($queryIo.value);
  const path = [object];
  while (path.length > 0) {
    const current = path[path.length - 1];
    const parts = partsOf(current);
    const lines = parts.map(([label, part], index) => `${index}. ${label}${prin1Text(part)}\n`);
    freshLineOn(output);
    output.writeText(`${prin1Text(current)}\n${lines.join('')}A number, U for up or Q to quit> `);
    output.flush();
    const line = readLine(inputStream($queryIo.value), null, null);
    const command = line === null ? 'Q' : stringText(line).trim().toUpperCase();
    const chosen = parts[Number.parseInt(command, 10)];
    if (command === 'Q') break;
    if (command === 'U') path.pop();
    else if (chosen) path.push(chosen[1]);
  }
  return noValues();
}
