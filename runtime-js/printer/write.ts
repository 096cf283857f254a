import {
  bind,
  bindings,
  type LispString,
  lispString,
  noValues,
  type Optional,
  T,
  unbindTo,
  type Value,
  withBinding,
} from '../core/index.ts';
import { type LispStream, outputStream } from '../streams/index.ts';
import { outputObject, prin1Text, prin1To, princText, princTo, textPrintedBy } from './output.ts';
import {
  $printArray,
  $printBase,
  $printCase,
  $printCircle,
  $printEscape,
  $printGensym,
  $printLength,
  $printLevel,
  $printLines,
  $printMiserWidth,
  $printPprintDispatch,
  $printPretty,
  $printRadix,
  $printReadably,
  $printRightMargin,
} from './variables.ts';

/** `settings` are the keyword arguments of `write` that name variables, in alphabetical order. */
function outputWithSettings(object: Value, stream: LispStream, settings: Optional[]): void {
  const controls = [
    $printArray,
    $printBase,
    $printCase,
    $printCircle,
    $printEscape,
    $printGensym,
    $printLength,
    $printLevel,
    $printLines,
    $printMiserWidth,
    $printPprintDispatch,
    $printPretty,
    $printRadix,
    $printReadably,
    $printRightMargin,
  ];
  const mark = bindings.depth;
  settings.forEach((setting, index) => {
    if (setting !== undefined) bind(controls[index], setting);
  });
  outputObject(object, stream);
  unbindTo(mark);
}

export function write(object: Value, stream?: Optional, ...settings: Optional[]): Value {
  outputWithSettings(object, outputStream(stream), settings);
  return object;
}

export function writeToString(object: Value, ...settings: Optional[]): LispString {
  return lispString(
    textPrintedBy((_, stream) => outputWithSettings(object, stream, settings), object),
  );
}

export function prin1(object: Value, stream?: Optional): Value {
  prin1To(object, outputStream(stream));
  return object;
}

export function princ(object: Value, stream?: Optional): Value {
  princTo(object, outputStream(stream));
  return object;
}

export function print(object: Value, designator?: Optional): Value {
  const stream = outputStream(designator);
  stream.writeText('\n');
  prin1To(object, stream);
  stream.writeText(' ');
  return object;
}

export function pprint(object: Value, designator?: Optional): Value {
  const stream = outputStream(designator);
  stream.writeText('\n');
  withBinding($printPretty, T, () => prin1To(object, stream));
  return noValues();
}

export function prin1ToString(object: Value): LispString {
  return lispString(prin1Text(object));
}

export function princToString(object: Value): LispString {
  return lispString(princText(object));
}
