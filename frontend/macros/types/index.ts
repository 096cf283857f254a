import {
  Cons,
  cl,
  clPackage,
  DoubleFloat,
  elementsOf,
  LispSymbol,
  lisp,
  SingleFloat,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { expandType } from '../../../runtime-js/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { constantValue, parseBody, syntaxError, temporary } from '../../syntax.ts';
import { expanderLambda, globalDefinition } from '../lambda-lists/index.ts';
import { sequenceCoercion } from '../sequences/constructors.ts';

function expandDeftype([name, lambdaList, ...body]: Value[]): Value {
  if (!(name instanceof LispSymbol) || name.home === clPackage) {
    return syntaxError('~s cannot be defined as a type.', name);
  }
  const definition = lisp`(%define-type '${name} ${expanderLambda('type', name, lambdaList, body)})`;
  return globalDefinition(name, cl('TYPE'), parseBody(body, true).documentation, definition);
}

const SEQUENCE_TYPE = /^(LIST|(SIMPLE-)?((BIT-)?VECTOR|(BASE-)?STRING))$/;

/** The conversion of `object` to a type with this standard name, if it is a simple one. */
function conversion(name: string, object: Value, type: Value): Value | undefined {
  if (/^(SHORT|SINGLE)-FLOAT$/.test(name)) return lisp`(float ${object} ${new SingleFloat(1)})`;
  if (/^(LONG|DOUBLE)-FLOAT$/.test(name)) return lisp`(float ${object} ${new DoubleFloat(1)})`;
  if (name === 'FLOAT') return lisp`(float ${object})`;
  if (name === 'CHARACTER') return lisp`(%coerce-to-character ${object})`;
  if (name === 'FUNCTION') return lisp`(%coerce-to-function ${object})`;
  const isVector = name === 'SIMPLE-ARRAY' && isOneDimensional(type);
  if (!isVector && !SEQUENCE_TYPE.test(name)) return undefined;
  return lisp`(%truly-the ${type} (%coerce-sequence ${object} '${type}))`;
}

function isOneDimensional(type: Value): boolean {
  const dimensions = elementsOf(type)[2];
  return dimensions === 1 || (dimensions instanceof Cons && dimensions.cdr === null);
}

function transformCoerce(args: Value[]): Value | undefined {
  const constant = args.length === 2 ? constantValue(args[1]) : undefined;
  if (constant === undefined) return undefined;
  const sequence = sequenceCoercion(args[0], args[1]);
  if (sequence !== undefined) return sequence;
  const type = expandType(constant);
  const head = type instanceof Cons ? type.car : type;
  if (!(head instanceof LispSymbol) || head.home !== clPackage) return undefined;
  if (type instanceof Cons && head.name === 'FUNCTION') return undefined;
  const object = temporary('OBJECT');
  const converted = conversion(head.name, object, type);
  if (converted === undefined) return undefined;
  const result = head.name.endsWith('FLOAT')
    ? lisp`(the ${type} ${converted})`
    : lisp`(if (typep ${object} '${type}) ${object} ${converted})`;
  return lisp`(let ((${object} ${args[0]})) ${result})`;
}

export const typesMacros: MacroTable = {
  macros: [['deftype', 2, Infinity, expandDeftype]],
  transforms: [['coerce', transformCoerce]],
};
