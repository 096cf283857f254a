import { BuiltIn, cl, keyword, LispSymbol, T, type Value, variable } from '../core/index.ts';

/** The user's entries in a pprint dispatch table. The standard layouts lie beneath every table. */
export class PprintDispatchTable extends BuiltIn {
  /** By descending priority. */
  entries: readonly PprintDispatchEntry[];

  constructor(entries: readonly PprintDispatchEntry[] = []) {
    super();
    this.entries = entries;
  }

  get typeName(): string {
    return '%pprint-dispatch-table';
  }
}

export interface PprintDispatchEntry {
  readonly type: Value;
  readonly priority: Value;
  /** A function designator. */
  readonly printer: Value;
  matches(object: Value): boolean;
}

export const standardPprintDispatch = new PprintDispatchTable();

export const $printArray = variable(cl('*PRINT-ARRAY*'), T);
export const $printBase = variable(cl('*PRINT-BASE*'), 10);
export const $printCase = variable(cl('*PRINT-CASE*'), keyword('UPCASE'));
export const $printCircle = variable(cl('*PRINT-CIRCLE*'), null);
export const $printEscape = variable(cl('*PRINT-ESCAPE*'), T);
export const $printGensym = variable(cl('*PRINT-GENSYM*'), T);
export const $printLength = variable(cl('*PRINT-LENGTH*'), null);
export const $printLevel = variable(cl('*PRINT-LEVEL*'), null);
export const $printLines = variable(cl('*PRINT-LINES*'), null);
export const $printMiserWidth = variable(cl('*PRINT-MISER-WIDTH*'), null);
export const $printPprintDispatch = variable(
  cl('*PRINT-PPRINT-DISPATCH*'),
  new PprintDispatchTable(),
);
export const $printPretty = variable(cl('*PRINT-PRETTY*'), null);
export const $printRadix = variable(cl('*PRINT-RADIX*'), null);
export const $printReadably = variable(cl('*PRINT-READABLY*'), null);
export const $printRightMargin = variable(cl('*PRINT-RIGHT-MARGIN*'), null);

/** How many lists, arrays, structures and logical blocks enclose what is being printed. */
export const printDepth = variable(new LispSymbol('*PRINT-DEPTH*'), 0);

export function currentPrintDepth(): number {
  return printDepth.value as number;
}

export function isPrintingEscapes(): boolean {
  return $printEscape.value !== null || $printReadably.value !== null;
}

/** The limit set by `*print-length*`, `*print-level*` or `*print-lines*`. */
export function printLimit(control: LispSymbol): number {
  const limit = control.value;
  return typeof limit === 'number' && $printReadably.value === null ? limit : Infinity;
}
