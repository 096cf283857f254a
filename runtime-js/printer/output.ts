import { isGraphicCode, nameOfCode } from '../characters/index.ts';
import { Condition, conditionReport, Restart, restartReport } from '../conditions/index.ts';
import { functionName } from '../control/index.ts';
import {
  BuiltIn,
  bind,
  Character,
  Cons,
  cl,
  hooks,
  isArray,
  isNumber,
  isString,
  type LispFunction,
  LispString,
  LispSymbol,
  NIL_SYMBOL,
  Package,
  Structure,
  symbolNamed,
  T,
  unbindTo,
  type Value,
  withBinding,
} from '../core/index.ts';
import { type LispStream, StringOutputStream } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { structurePrinter, structureSlotValue } from '../structures/index.ts';
import { outputArray } from './arrays.ts';
import { printedNumber } from './numbers.ts';
import { printedName, printedSymbol } from './symbols.ts';
import { printedIdentity, refuseIfPrintingReadably } from './unreadable.ts';
import {
  $printCircle,
  $printEscape,
  $printLength,
  $printLevel,
  $printPretty,
  $printReadably,
  currentPrintDepth,
  isPrintingEscapes,
  printDepth,
  printLimit,
} from './variables.ts';

/** A built-in object with a syntax of its own, such as a pathname, adds this method. */
export interface SelfPrinting {
  /** Undefined to be printed as `#<...>`. */
  printedText(isEscaped: boolean, isReadable: boolean): string | undefined;
}

/** `write` under the current printer variables. */
export function outputObject(object: Value, stream: LispStream): void {
  if ($printCircle.value !== null && hooks.circle) {
    hooks.circle.label(object, stream, (target) => outputUnlabelled(object, target));
  } else {
    outputUnlabelled(object, stream);
  }
}

function outputUnlabelled(object: Value, stream: LispStream): void {
  if ($printPretty.value === null || !hooks.printPretty?.(object, stream)) {
    outputPlainly(object, stream);
  }
}

/** Prints without consulting the pprint dispatch table for the object itself. */
export function outputPlainly(object: Value, stream: LispStream): void {
  if (!outputData(object, stream) && !hooks.printObject?.(object, stream)) {
    outputInstance(object as object, stream);
  }
}

/** What the standard methods of `print-object` do. */
export function defaultPrintObject(object: Value, stream: LispStream): void {
  if (!outputData(object, stream)) outputInstance(object as object, stream);
}

/** False for the objects that a program may define `print-object` methods on. */
function outputData(object: Value, stream: LispStream): boolean {
  if (object instanceof Cons) {
    outputList(object, stream);
  } else if (object === null || object instanceof LispSymbol) {
    stream.writeText(printedSymbol(object ?? NIL_SYMBOL));
  } else if (isString(object)) {
    const text = stringText(object);
    stream.writeText(isPrintingEscapes() ? quotedText(text) : text);
  } else if (isNumber(object)) {
    stream.writeText(printedNumber(object));
  } else if (object instanceof Character) {
    if (isPrintingEscapes()) stream.writeText(printedCharacter(object.code));
    else stream.writeCode(object.code);
  } else if (isArray(object)) {
    outputArray(object, stream);
  } else {
    return false;
  }
  return true;
}

function quotedText(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export function printedCharacter(code: number): string {
  return `#\\${(!isGraphicCode(code) && nameOfCode(code)) || String.fromCodePoint(code)}`;
}

/** Prints one level deeper, or `#` if that is beyond `*print-level*`. */
export function descend(stream: LispStream, print: () => void): void {
  const depth = currentPrintDepth();
  if (depth >= printLimit($printLevel)) stream.writeText('#');
  else withBinding(printDepth, depth + 1, print);
}

/**
 * Ends a list early if it is dotted, shared or too long at `rest`, which follows `count` elements.
 * True if it did.
 */
export function abbreviateTail(rest: Value, count: number, stream: LispStream): boolean {
  const isList = rest === null || rest instanceof Cons;
  if (isList && count >= printLimit($printLength)) {
    stream.writeText('...');
    return true;
  }
  if (isList && !(count > 0 && $printCircle.value !== null && hooks.circle?.isSharedTail(rest))) {
    return false;
  }
  stream.writeText('. ');
  outputObject(rest, stream);
  return true;
}

function outputList(items: Cons, stream: LispStream): void {
  descend(stream, () => {
    stream.writeText('(');
    let rest: Value = items;
    for (let count = 0; rest !== null; count++) {
      if (count > 0) stream.writeText(' ');
      if (abbreviateTail(rest, count, stream)) break;
      outputObject((rest as Cons).car, stream);
      rest = (rest as Cons).cdr;
    }
    stream.writeText(')');
  });
}

function outputStructure(structure: Structure, stream: LispStream): void {
  const { name, slots } = structure.layout;
  if ($printPretty.value !== null && hooks.printPrettyStructure) {
    hooks.printPrettyStructure(structure, stream);
  } else {
    descend(stream, () => {
      stream.writeText('#S(');
      outputObject(name, stream);
      for (const [index, slot] of slots.entries()) {
        if (index >= printLimit($printLength)) {
          stream.writeText(' ...');
          break;
        }
        stream.writeText(` :${printedName(slot.name.name)} `);
        outputObject(structureSlotValue(structure, slot), stream);
      }
      stream.writeText(')');
    });
  }
}

function outputInstance(object: object, stream: LispStream): void {
  if (object instanceof Structure) {
    const printer = structurePrinter(object.layout);
    if (printer) printer(object, stream.lispObject);
    else outputStructure(object, stream);
  } else if (object instanceof Condition) {
    if (isPrintingEscapes())
      writeUnreadable(object, stream, object.type.name, printedIdentity(object));
    else conditionReport(object, stream);
  } else if (object instanceof Restart && !isPrintingEscapes()) {
    restartReport(object, stream);
  } else if (object instanceof BuiltIn) {
    outputBuiltIn(object, stream);
  } else {
    const itsClass = hooks.classes?.classOf(object);
    if (itsClass !== undefined) {
      const type = hooks.classes?.nameOf(itsClass) ?? null;
      const details = hooks.metaobjectDetails?.(object)?.map(prin1Text).join(' ');
      writeUnreadable(object, stream, type, details ?? printedIdentity(object));
    } else if (typeof object === 'function') {
      const name = functionName(object as LispFunction);
      const detail = name === null ? printedIdentity(object) : prin1Text(name);
      writeUnreadable(object, stream, cl('FUNCTION'), detail);
    } else {
      writeUnreadable(object, stream, symbolNamed('js:object'), printedIdentity(object));
    }
  }
}

function outputBuiltIn(object: BuiltIn & Partial<SelfPrinting>, stream: LispStream): void {
  const text = object.printedText?.(isPrintingEscapes(), $printReadably.value !== null);
  if (text !== undefined) {
    stream.writeText(text);
    return;
  }
  const details = [object.summary?.(), object instanceof Package ? '' : printedIdentity(object)];
  writeUnreadable(object, stream, symbolNamed(object.typeName), details.filter(Boolean).join(' '));
}

export function writeUnreadable(
  object: Value,
  stream: LispStream,
  type: Value,
  detail: string,
): void {
  refuseIfPrintingReadably(object);
  stream.writeText(`#<${printedType(type)} ${detail}>`);
}

/** A type specifier in `#<...>` is never abbreviated. */
export function printedType(type: Value): string {
  const mark = bind($printLevel, null);
  bind($printLength, null);
  bind($printCircle, null);
  const text = prin1Text(type);
  unbindTo(mark);
  return text;
}

export function prin1To(object: Value, stream: LispStream): void {
  const mark = bind($printEscape, T);
  outputObject(object, stream);
  unbindTo(mark);
}

export function princTo(object: Value, stream: LispStream): void {
  if (object instanceof LispString && $printPretty.value === null && $printCircle.value === null) {
    stream.writeText(object.text);
    return;
  }
  const mark = bind($printEscape, null);
  bind($printReadably, null);
  outputObject(object, stream);
  unbindTo(mark);
}

export function textPrintedBy(
  print: (object: Value, stream: LispStream) => void,
  object: Value,
): string {
  const stream = new StringOutputStream();
  print(object, stream);
  return stream.text;
}

export function prin1Text(object: Value): string {
  return textPrintedBy(prin1To, object);
}

export function princText(object: Value): string {
  return textPrintedBy(princTo, object);
}
