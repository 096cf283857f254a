import { dimensionsOf, kindType } from '../arrays/index.ts';
import { Condition } from '../conditions/index.ts';
import {
  type AnyArray,
  arrayToList,
  BASE_CHAR_LIMIT,
  BuiltIn,
  Character,
  Complex,
  Cons,
  cl,
  DoubleFloat,
  elementKind,
  hooks,
  isArray,
  isFloat,
  isKeyword,
  LispArray,
  LispSymbol,
  list,
  MOST_POSITIVE_FIXNUM,
  Ratio,
  SingleFloat,
  Structure,
  symbolNamed,
  T,
  type Value,
} from '../core/index.ts';
import { isStandardCharacterCode } from './typep.ts';

function arrayType(array: AnyArray): Value {
  const kind = elementKind(array);
  const dimensions = dimensionsOf(array);
  const isSimple = !(array instanceof LispArray) || array.isSimple;
  const prefix = isSimple ? 'SIMPLE-' : '';
  if (dimensions.length === 1) {
    const [size] = dimensions;
    if (kind === 'bit') return list(cl(`${prefix}BIT-VECTOR`), size);
    if (kind === 'base-char') return list(cl(`${prefix}BASE-STRING`), size);
    if (!isSimple) return list(cl('VECTOR'), kindType(kind), size);
    if (kind === 't') return list(cl('SIMPLE-VECTOR'), size);
  }
  return list(cl(`${prefix}ARRAY`), kindType(kind), arrayToList(dimensions));
}

function integerType(integer: number | bigint): Value {
  if (integer === 0 || integer === 1) return cl('BIT');
  if (integer < 0) return cl(typeof integer === 'number' ? 'FIXNUM' : 'BIGNUM');
  return typeof integer === 'number'
    ? list(cl('INTEGER'), 0, MOST_POSITIVE_FIXNUM)
    : list(cl('INTEGER'), BigInt(MOST_POSITIVE_FIXNUM) + 1n);
}

function standardTypeName(object: Value): string | undefined {
  if (object === null) return 'NULL';
  if (object === T) return 'BOOLEAN';
  if (object instanceof LispSymbol) return isKeyword(object) ? 'KEYWORD' : 'SYMBOL';
  if (object instanceof Cons) return 'CONS';
  if (object instanceof Ratio) return 'RATIO';
  if (object instanceof SingleFloat) return 'SINGLE-FLOAT';
  if (object instanceof DoubleFloat) return 'DOUBLE-FLOAT';
  if (!(object instanceof Character)) return undefined;
  if (isStandardCharacterCode(object.code)) return 'STANDARD-CHAR';
  return object.code < BASE_CHAR_LIMIT ? 'BASE-CHAR' : 'EXTENDED-CHAR';
}

export function typeOf(object: Value): Value {
  if (typeof object === 'number' || typeof object === 'bigint') return integerType(object);
  if (object instanceof Structure) return object.layout.name;
  const standardName = standardTypeName(object);
  if (standardName !== undefined) return cl(standardName);
  if (isArray(object)) return arrayType(object);
  if (object instanceof Condition) return object.type.name;
  if (object instanceof Complex) {
    return list(cl('COMPLEX'), isFloat(object.real) ? typeOf(object.real) : cl('RATIONAL'));
  }
  const { classes } = hooks;
  const ownClass = classes?.classOf(object);
  if (classes && ownClass !== undefined) {
    const name = classes.nameOf(ownClass);
    return name instanceof LispSymbol && classes.find(name) === ownClass ? name : ownClass;
  }
  if (typeof object === 'function') return cl('COMPILED-FUNCTION');
  return object instanceof BuiltIn ? symbolNamed(object.typeName) : T;
}
