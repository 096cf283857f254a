import { arrayTotalSize, rowMajorAref } from '../arrays/index.ts';
import { currentShape, slotBoundp, slotValue } from '../clos/slots.ts';
import { isFunctionDefined } from '../control/index.ts';
import {
  Cons,
  cl,
  elementsOf,
  isArray,
  isProperList,
  isVector,
  LispSymbol,
  noValues,
  type Optional,
  T,
  type Value,
  withBindings,
} from '../core/index.ts';
import { HashTable } from '../hash-tables/index.ts';
import { $printCircle, $printLength, $printLevel, prin1Text } from '../printer/index.ts';
import { length } from '../sequences/index.ts';
import { $queryIo, freshLineOn, inputStream, outputStream, readLine } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';

/** Undefined stands for an unbound part. */
type Part = readonly [label: string, part: Optional];

const PARTS_SHOWN = 50;

function briefText(object: Value): string {
  const settings: [LispSymbol, Value][] = [
    [$printCircle, T],
    [$printLength, 10],
    [$printLevel, 3],
  ];
  return withBindings(settings, () => prin1Text(object));
}

function partsOf(object: Value): Part[] {
  const named = (name: Value, part: Optional): Part => [`${briefText(name)}: `, part];
  if (object instanceof Cons) {
    const { car, cdr } = object;
    return isProperList(object)
      ? elementsOf(object).map((element) => ['', element])
      : [named(cl('CAR'), car), named(cl('CDR'), cdr)];
  }
  if (isArray(object)) {
    const count = isVector(object) ? length(object) : arrayTotalSize(object);
    return Array.from({ length: count }, (_, index) => ['', rowMajorAref(object, index)]);
  }
  if (object instanceof HashTable) return [...object.entries()].map((entry) => named(...entry));
  if (object instanceof LispSymbol) {
    return [
      ['Package: ', object.home],
      ['Value: ', object.value],
      ['Function: ', isFunctionDefined(object) ? object.fn : undefined],
      ['Properties: ', object.plist],
    ];
  }
  return [...currentShape(object).slots.keys()].map((name) =>
    named(name, slotBoundp(object, name) ? slotValue(object, name) : undefined),
  );
}

function partsText(parts: Part[]): string {
  const lines = parts
    .slice(0, PARTS_SHOWN)
    .map(
      ([label, part], index) =>
        `${index}. ${label}${part === undefined ? 'unbound' : briefText(part)}\n`,
    );
  return lines.join('') + (parts.length > PARTS_SHOWN ? `... to ${parts.length - 1}\n` : '');
}

export function inspect(object: Value): null {
  const output = outputStream($queryIo.value);
  const path = [object];
  while (path.length > 0) {
    const current = path[path.length - 1];
    const parts = partsOf(current);
    freshLineOn(output);
    output.writeText(`${briefText(current)}\n${partsText(parts)}A number, U for up or Q to quit> `);
    output.flush();
    const line = readLine(inputStream($queryIo.value), null, null);
    const command = line === null ? 'Q' : stringText(line).trim().toUpperCase();
    const chosen = parts[Number.parseInt(command, 10)]?.[1];
    if (command === 'Q') break;
    if (command === 'U') path.pop();
    else if (chosen !== undefined) path.push(chosen);
  }
  return noValues();
}
