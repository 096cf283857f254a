import { typeError } from '../conditions/index.ts';
import { isFunctionDefined } from '../control/index.ts';
import {
  arrayToList,
  cl,
  elementsOf,
  type Integer,
  isInteger,
  isString,
  LispSymbol,
  MOST_POSITIVE_FIXNUM,
  type Optional,
  type Value,
  variable,
} from '../core/index.ts';
import { findSymbolIn, internIn, packageOrCurrent } from '../packages/index.ts';
import { stringText } from '../strings/index.ts';
import { toSymbol } from './symbols.ts';

export const $gensymCounter = variable(cl('*GENSYM-COUNTER*'), 1);

export function makeSymbol(name: Value): LispSymbol {
  return new LispSymbol(stringText(name));
}

export function copySymbol(symbol: Value, copiesProperties: Optional = null): LispSymbol {
  const original = toSymbol(symbol);
  const copy = new LispSymbol(original.name);
  if (copiesProperties !== null) {
    copy.value = original.value;
    copy.plist = arrayToList(elementsOf(original.plist));
    if (isFunctionDefined(original)) copy.fn = original.fn;
  }
  return copy;
}

function takeGensymNumber(): Integer {
  const counter = $gensymCounter.value as Value;
  if (!isInteger(counter) || counter < 0) return typeError(counter, '(integer 0)');
  $gensymCounter.value =
    counter < MOST_POSITIVE_FIXNUM ? Number(counter) + 1 : BigInt(counter) + 1n;
  return counter;
}

export function gensym(seed?: Optional): LispSymbol {
  if (seed === undefined) return new LispSymbol(`G${takeGensymNumber()}`);
  if (isString(seed)) return new LispSymbol(`${stringText(seed)}${takeGensymNumber()}`);
  if (isInteger(seed) && seed >= 0) return new LispSymbol(`G${seed}`);
  return typeError(seed, '(or string (integer 0))');
}

let gentempCounter = 0;

export function gentemp(prefix?: Optional, designator?: Optional): LispSymbol {
  const stem = prefix === undefined ? 'T' : stringText(prefix);
  const home = packageOrCurrent(designator);
  for (;;) {
    const name = `${stem}${++gentempCounter}`;
    if (findSymbolIn(name, home) === undefined) return internIn(name, home);
  }
}
