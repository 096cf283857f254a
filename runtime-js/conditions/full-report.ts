import { toFunction } from '../control/index.ts';
import {
  $package,
  elementsOf,
  hooks,
  isString,
  keyword,
  keywordPackage,
  lispString,
  type Value,
  withBinding,
  withBindings,
} from '../core/index.ts';
import {
  $printBase,
  $printRadix,
  $printReadably,
  prin1Text,
  prin1To,
  princTo,
} from '../printer/index.ts';
import { type LispStream, StringOutputStream } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import type { Condition } from './condition.ts';
import { conditionField, MESSAGE_DIRECTIVE } from './report.ts';
import type { Restart } from './restart.ts';
import { conditionSlot } from './slots.ts';

/** A message, and the slots that fill it in. */
const STANDARD_REPORTS: Record<string, string[] | undefined> = {
  'TYPE-ERROR': ['The value ~s is not of type ~s', 'DATUM', 'EXPECTED-TYPE'],
  'UNBOUND-VARIABLE': ['The variable ~s is unbound.', 'NAME'],
  'UNDEFINED-FUNCTION': ['The function ~s is undefined.', 'NAME'],
  'UNBOUND-SLOT': ['The slot ~s is unbound in the object ~s.', 'NAME', 'INSTANCE'],
  'END-OF-FILE': ['end of file on ~s', 'STREAM'],
  'PRINT-NOT-READABLE': ['~s cannot be printed readably.', 'OBJECT'],
};

/** Links `format` only if something else does. */
function writeMessage(stream: LispStream, control: Value, args: Value[]): void {
  if (hooks.formatTo) {
    hooks.formatTo(stream, control, args);
    return;
  }
  const remaining = args.values();
  const next = () => remaining.next().value ?? null;
  for (const [index, piece] of stringText(control).split(MESSAGE_DIRECTIVE).entries()) {
    if (index % 2 === 0 || piece === '~') stream.writeText(piece);
    else if (piece === '%') stream.writeText('\n');
    else if (/s/i.test(piece)) prin1To(next(), stream);
    else if (/a/i.test(piece)) princTo(next(), stream);
    else
      withBindings(
        [
          [$printBase, 10],
          [$printRadix, null],
        ],
        () => princTo(next(), stream),
      );
  }
}

/** Writes a `:report` option's string, or calls its function. */
function writeReport(report: Value, stream: LispStream, ...subject: Value[]): void {
  if (isString(report)) stream.writeText(stringText(report));
  else toFunction(report)(...subject, stream);
}

export function conditionReport(condition: Condition, stream: LispStream): void {
  const slot = (name: string) => conditionSlot(condition, keyword(name)) ?? null;
  const write = (control: string, args: Value[]) => writeMessage(stream, lispString(control), args);
  const control = conditionField(condition, 'FORMAT-CONTROL') ?? null;
  for (const type of condition.type.precedence) {
    if (type.report !== undefined) {
      writeReport(type.report, stream, condition);
      return;
    }
    if (type.name.home?.name !== 'COMMON-LISP') continue;
    const standard = STANDARD_REPORTS[type.name.name];
    const isArithmetic = type.name.name === 'ARITHMETIC-ERROR';
    if (!standard && !isArithmetic && !/^(SIMPLE-)?CONDITION$/.test(type.name.name)) continue;
    if (control !== null) {
      writeMessage(stream, control, elementsOf(slot('FORMAT-ARGUMENTS')));
    } else if (standard) {
      write(standard[0], standard.slice(1).map(slot));
    } else if (isArithmetic) {
      write('arithmetic error ~s signalled', [condition.type.name]);
      const call = [slot('OPERATION'), ...elementsOf(slot('OPERANDS'))];
      if (call[0] !== null) write(`~%Operation was (${call.map(() => '~s').join(' ')}).`, call);
    } else {
      withBinding($package, keywordPackage, () =>
        write('Condition ~s was signalled.', [condition.type.name]),
      );
    }
    return;
  }
}

/** A report may signal an unhandled error, which is reported in its turn. */
const MOST_NESTED_REPORTS = 3;

export function installConditionReports(): void {
  let depth = 0;
  hooks.conditionText = (condition) => {
    if (depth === MOST_NESTED_REPORTS) return undefined;
    const stream = new StringOutputStream();
    depth++;
    try {
      withBinding($printReadably, null, () => conditionReport(condition, stream));
    } finally {
      depth--;
    }
    return stream.text;
  };
}

export function restartReport(restart: Restart, stream: LispStream): void {
  if (restart.report === null) stream.writeText(prin1Text(restart.name));
  else writeReport(restart.report, stream);
}
