import {
  cl,
  keyword,
  type LispSymbol,
  type List,
  list,
  T,
  userPackage,
  type Value,
} from '../core/index.ts';
import { standardPprintDispatch } from '../printer/index.ts';
import { standardReadtable } from './readtable.ts';

// The variables are named, not imported: binding one that nothing reads should link nothing.
const STANDARD_BINDINGS = Object.entries({
  PACKAGE: userPackage,
  'PRINT-ARRAY': T,
  'PRINT-BASE': 10,
  'PRINT-CASE': keyword('UPCASE'),
  'PRINT-CIRCLE': null,
  'PRINT-ESCAPE': T,
  'PRINT-GENSYM': T,
  'PRINT-LENGTH': null,
  'PRINT-LEVEL': null,
  'PRINT-LINES': null,
  'PRINT-MISER-WIDTH': null,
  'PRINT-PRETTY': null,
  'PRINT-RADIX': null,
  'PRINT-READABLY': T,
  'PRINT-RIGHT-MARGIN': null,
  'READ-BASE': 10,
  'READ-DEFAULT-FLOAT-FORMAT': cl('SINGLE-FLOAT'),
  'READ-EVAL': T,
  'READ-SUPPRESS': null,
  READTABLE: standardReadtable,
}).map(([name, value]): [LispSymbol, Value] => [cl(`*${name}*`), value]);

export function standardIoVariables(): List {
  return list(cl('*PRINT-PPRINT-DISPATCH*'), ...STANDARD_BINDINGS.map(([symbol]) => symbol));
}

export function standardIoValues(): List {
  return list(standardPprintDispatch, ...STANDARD_BINDINGS.map(([, value]) => value));
}
