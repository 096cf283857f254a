import { simpleError, typeError } from '../conditions/index.ts';
import { equal } from '../conses/index.ts';
import { toFunction, wrongArgumentCount } from '../control/index.ts';
import {
  hooks,
  isReal,
  type Optional,
  oneValue,
  toBoolean,
  twoValues,
  type Value,
} from '../core/index.ts';
import { greaterThan } from '../numbers/index.ts';
import {
  $printPprintDispatch,
  outputPlainly,
  PprintDispatchTable,
  standardPprintDispatch,
} from '../printer/index.ts';
import { type LispStream, outputStream } from '../streams/index.ts';
import { typep } from '../types/index.ts';
import { layOutStructure, standardLayoutOf } from './data-layouts.ts';
import { withPrettyStream } from './pretty-stream.ts';

function toDispatchTable(designator: Optional = $printPprintDispatch.value): PprintDispatchTable {
  const table = designator ?? standardPprintDispatch;
  return table instanceof PprintDispatchTable ? table : typeError(table, '%pprint-dispatch-table');
}

function userPrinter(object: Value, table?: Optional): Optional {
  return toDispatchTable(table).entries.find((entry) => entry.matches(object))?.printer;
}

export function copyPprintDispatch(table?: Optional): PprintDispatchTable {
  return new PprintDispatchTable(toDispatchTable(table).entries);
}

export function setPprintDispatch(
  type: Value,
  printer: Value,
  priority: Optional = 0,
  designator?: Optional,
): null {
  const table = toDispatchTable(designator);
  if (!isReal(priority)) typeError(priority, 'real');
  if (table === standardPprintDispatch)
    simpleError('The standard pprint dispatch table cannot be modified.');
  const others = table.entries.filter((entry) => !equal(entry.type, type));
  if (printer !== null) {
    const position = others.filter((entry) => !greaterThan(priority, entry.priority)).length;
    others.splice(position, 0, {
      type,
      priority,
      printer,
      matches: (object) => typep(object, type),
    });
  }
  table.entries = others;
  return null;
}

export function pprintDispatch(object: Value, table?: Optional): Value {
  const printer = userPrinter(object, table);
  if (printer !== undefined) return twoValues(printer, toBoolean(true));
  return twoValues(printStandardly, toBoolean(standardLayoutOf(object) !== undefined));
}

/** The Lisp function that stands for all the standard layouts. */
function printStandardly(...args: Value[]): Value {
  if (args.length !== 2) wrongArgumentCount(null, args.length, 2, 2);
  const [target, object] = args;
  const layout = standardLayoutOf(object) ?? outputPlainly;
  withPrettyStream(outputStream(target), (stream) => layout(object, stream));
  return oneValue(null);
}

function printPretty(object: Value, target: LispStream): boolean {
  const printer = userPrinter(object);
  if (printer !== undefined) {
    withPrettyStream(target, (stream) => toFunction(printer)(stream, object));
    return true;
  }
  const layout = standardLayoutOf(object);
  if (layout) withPrettyStream(target, (stream) => layout(object, stream));
  return layout !== undefined;
}

export function installPrettyPrinter(): void {
  hooks.printPretty = printPretty;
  hooks.printPrettyStructure = layOutStructure;
  hooks.withPrettyStream = withPrettyStream;
}
