import { simpleError } from '../conditions/index.ts';
import { eql } from '../conses/index.ts';
import { toFunction } from '../control/index.ts';
import {
  BASE_CHAR_LIMIT,
  Character,
  Complex,
  Cons,
  cl,
  DoubleFloat,
  elementKind,
  hooks,
  isArray,
  isInteger,
  isKeyword,
  isNumber,
  isRational,
  isSymbol,
  LispArray,
  LispSymbol,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { lessOrEqual, lessThan } from '../numbers/index.ts';
import { classTest } from './classes.ts';
import type { ArrayNode, RangeNode, TypeNode } from './nodes.ts';
import { parseType } from './parse.ts';

export type TypeTest = (object: Value) => boolean;

const FORMAT_TESTS: Record<RangeNode['format'], TypeTest> = {
  integer: isInteger,
  rational: isRational,
  single: (object) => object instanceof SingleFloat,
  double: (object) => object instanceof DoubleFloat,
};

function rangeTest({ format, low, high }: RangeNode): TypeTest {
  const hasFormat = FORMAT_TESTS[format];
  if (!low && !high) return hasFormat;
  const isAbove = low?.isExclusive ? lessThan : lessOrEqual;
  const isBelow = high?.isExclusive ? lessThan : lessOrEqual;
  return (object) =>
    hasFormat(object) &&
    (!low || isAbove(low.limit, object)) &&
    (!high || isBelow(object, high.limit));
}

function arrayTest({ isSimple, element, dimensions }: ArrayNode): TypeTest {
  return (object) => {
    if (!isArray(object) || (element && elementKind(object) !== element)) return false;
    const isGeneral = object instanceof LispArray;
    if (isSimple && isGeneral && !object.isSimple) return false;
    if (!dimensions) return true;
    const actual = isGeneral ? object.dimensions : [object.length];
    return (
      actual.length === dimensions.length &&
      dimensions.every((size, axis) => size === undefined || size === actual[axis])
    );
  };
}

function memberTest(objects: readonly Value[]): TypeTest {
  const identities = new Set(objects);
  const boxes = objects.filter((object) => typeof object === 'object' && isNumber(object));
  return (object) => identities.has(object) || boxes.some((box) => eql(box, object));
}

export function isStandardCharacterCode(code: number): boolean {
  return code === 10 || (code >= 32 && code < 127);
}

/** The name is looked up again when it is needed, as it may have been defined by then. */
function unknownTest(specifier: Value): TypeTest {
  const name = specifier instanceof Cons ? specifier.car : specifier;
  return (object) => {
    if (name === cl('FUNCTION')) {
      simpleError('Function types are not a legal argument to TYPEP: ~s', specifier);
    }
    hooks.defineOnDemand?.(name as LispSymbol);
    const node = parseType(specifier);
    if (node.kind === 'unknown') simpleError('unknown type specifier: ~s', specifier);
    return testOfNode(node)(object);
  };
}

export function testOfNode(node: TypeNode): TypeTest {
  switch (node.kind) {
    case 'and':
    case 'or': {
      const tests = node.parts.map(testOfNode);
      const decisive = node.kind === 'or';
      return (object) => {
        for (const test of tests) if (test(object) === decisive) return decisive;
        return !decisive;
      };
    }
    case 'not': {
      const test = testOfNode(node.part);
      return (object) => !test(object);
    }
    case 'complex': {
      const test = testOfNode(node.part);
      return (object) => object instanceof Complex && test(object.real) && test(object.imaginary);
    }
    case 'cons': {
      const [carTest, cdrTest] = [node.car, node.cdr].map(testOfNode);
      return (object) => object instanceof Cons && carTest(object.car) && cdrTest(object.cdr);
    }
    case 'characters':
      return (object) =>
        object instanceof Character &&
        (node.codes === 'standard'
          ? isStandardCharacterCode(object.code)
          : node.codes === 'all' || object.code < BASE_CHAR_LIMIT);
    case 'member':
      return memberTest(node.objects);
    case 'symbol':
      return isSymbol;
    case 'keyword':
      return isKeyword;
    case 'range':
      return rangeTest(node);
    case 'array':
      return arrayTest(node);
    case 'class':
      return classTest(node);
    case 'satisfies':
      return (object) => toFunction(node.key)(object) !== null;
    case 'unknown':
      return unknownTest(node.key);
  }
}

let namedTests = new Map<LispSymbol, TypeTest>();
/** A program may change a specifier between calls, so each entry keeps a copy to compare. */
let compoundTests = new WeakMap<Cons, { copy: Value; test: TypeTest }>();

function forgetTests(): void {
  namedTests = new Map();
  compoundTests = new WeakMap();
}

/** Goes only so deep, since the objects in a `member` type may be circular. */
function copySpecifier(specifier: Value, budget: { conses: number }): Value {
  if (!(specifier instanceof Cons) || budget.conses-- <= 0) return specifier;
  return new Cons(copySpecifier(specifier.car, budget), copySpecifier(specifier.cdr, budget));
}

function isUnchanged(specifier: Value, copy: Value): boolean {
  if (specifier === copy) return true;
  return (
    specifier instanceof Cons &&
    copy instanceof Cons &&
    isUnchanged(specifier.car, copy.car) &&
    isUnchanged(specifier.cdr, copy.cdr)
  );
}

function makeTest(specifier: Value): TypeTest {
  hooks.typeDefined = forgetTests;
  const test = testOfNode(parseType(specifier));
  if (specifier instanceof LispSymbol) namedTests.set(specifier, test);
  if (specifier instanceof Cons) {
    compoundTests.set(specifier, { copy: copySpecifier(specifier, { conses: 500 }), test });
  }
  return test;
}

export function typeTest(specifier: Value): TypeTest {
  if (specifier instanceof LispSymbol) return namedTests.get(specifier) ?? makeTest(specifier);
  const entry = specifier instanceof Cons ? compoundTests.get(specifier) : undefined;
  return entry && isUnchanged(specifier, entry.copy) ? entry.test : makeTest(specifier);
}

export function typep(object: Value, specifier: Value, _environment?: Value): boolean {
  return typeTest(specifier)(object);
}
