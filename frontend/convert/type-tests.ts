import {
  conjunction,
  constant,
  disjunction,
  make,
  negation,
  operation,
  read,
  sequence,
  typeTest,
  withTemporaries,
} from '../../ir/build.ts';
import { type Node, Variable } from '../../ir/nodes.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import { callGlobal } from '../../ir/standard-calls.ts';
import { ANY, CONS, isWithin, Kind, makeType } from '../../ir/types/lattice.ts';
import { approximate, dissectSpecifier, isWildcard } from '../../ir/types/specifiers.ts';
import {
  Cons,
  cl,
  clPackage,
  DEFAULT_POLICY,
  findConditionType,
  isClassName,
  isReal,
  LispSymbol,
  lisp,
  type Optional,
  type Policy,
  T,
  type Value,
} from '../../runtime-js/index.ts';
import { checkTypeDeprecation } from '../deprecation.ts';
import { currentChecks } from '../diagnostics/checks.ts';
import { steerForeignResult } from '../macros/javascript/results.ts';
import { literal } from './literals.ts';

type Reader = () => Node;

const PREDICATES = new Map<string, PrimitiveName>([
  ['KEYWORD', 'keywordp'],
  ['HASH-TABLE', 'hash-table-p'],
  ['PACKAGE', 'packagep'],
  ['PATHNAME', 'pathnamep'],
  ['READTABLE', 'readtablep'],
  ['RANDOM-STATE', 'random-state-p'],
]);

const RANGED_TYPES = new Set([
  ...['INTEGER', 'RATIONAL', 'REAL', 'FLOAT'],
  ...['SHORT-FLOAT', 'SINGLE-FLOAT', 'DOUBLE-FLOAT', 'LONG-FLOAT'],
]);

/** `typep` for a constant specifier. The result is T or NIL. */
export function convertTypeTest(value: Reader, specifier: Value): Node {
  const { type, isExact } = approximate(specifier);
  if (isExact) return typeTest(value(), type);
  const { head, args, standard } = dissectSpecifier(specifier);
  const test = (standard && standardTest(value, standard, args)) || namedTest(value, head, args);
  if (test !== undefined) return test;
  if (head instanceof LispSymbol && !standard) currentChecks()?.useGlobal('type', head);
  const general = operation('typep', [value(), literal(specifier)]);
  return isWithin(ANY, type) ? general : conjunction([typeTest(value(), type), general]);
}

function standardTest(value: Reader, name: string, args: Value[]): Node | undefined {
  const testEach = () => args.map((arg) => convertTypeTest(value, arg));
  const predicate = PREDICATES.get(name);
  if (predicate !== undefined) return operation(predicate, [value()]);
  if (RANGED_TYPES.has(name)) return rangeTest(value, name, args);
  switch (name) {
    case 'OR':
      return disjunction(testEach());
    case 'AND':
      return conjunction(testEach());
    case 'NOT':
      return args.length === 1 ? negation(testEach()[0]) : undefined;
    case 'EQL':
    case 'MEMBER':
      return disjunction(args.map((item) => operation('eql', [value(), literal(item)])));
    case 'SATISFIES':
      if (!(args[0] instanceof LispSymbol)) return undefined;
      return negation(negation(callGlobal(args[0], [value()], DEFAULT_POLICY)));
    case 'CONS': {
      const part = (accessor: PrimitiveName, type: Optional) =>
        isWildcard(type)
          ? []
          : [convertTypeTest(() => operation(accessor, [value()]), type as Value)];
      return conjunction([
        typeTest(value(), CONS),
        ...part('%car', args[0]),
        ...part('%cdr', args[1]),
      ]);
    }
    case 'UNSIGNED-BYTE':
    case 'SIGNED-BYTE': {
      if (typeof args[0] !== 'number' || args[0] < 54) return undefined;
      const limit = 1n << BigInt(name === 'SIGNED-BYTE' ? args[0] - 1 : args[0]);
      return rangeTest(value, 'INTEGER', [name === 'SIGNED-BYTE' ? -limit : 0, limit - 1n]);
    }
    case 'BIGNUM':
      return convertTypeTest(value, lisp`(and integer (not fixnum))`);
    case 'BASE-CHAR': {
      const isLow = operation('%<', [operation('%char-code', [value()]), constant(128)]);
      return conjunction([typeTest(value(), makeType(Kind.CHARACTER)), isLow]);
    }
    default:
      return undefined;
  }
}

function rangeTest(value: Reader, name: string, bounds: Value[]): Node | undefined {
  const tests = [convertTypeTest(value, cl(name))];
  for (const [index, bound] of bounds.entries()) {
    if (isWildcard(bound)) continue;
    const limit = bound instanceof Cons ? bound.car : bound;
    if (!isReal(limit) || index > 1) return undefined;
    const comparison = `%${index === 0 ? '>' : '<'}${bound instanceof Cons ? '' : '='}` as const;
    tests.push(operation(comparison, [value(), constant(limit)]));
  }
  return conjunction(tests);
}

function namedTest(value: Reader, name: Value, args: Value[]): Node | undefined {
  if (!(name instanceof LispSymbol) || args.length > 0) return undefined;
  const symbol = { ...constant(name), isOpaque: true };
  if (findConditionType(name)) return operation('%condition-of-type', [value(), symbol]);
  const isUserClass = name.home !== clPackage && isClassName(name);
  return isUserClass ? operation('%instance-of-class', [value(), symbol]) : undefined;
}

function isMarker(item: Value): boolean {
  return item instanceof LispSymbol && item.name.startsWith('&');
}

/** The type of the first value in a specifier that may be a `values` type. */
function primarySpecifier(specifier: Value): Value {
  const { standard, args, expanded } = dissectSpecifier(specifier);
  if (isWildcard(expanded)) return T;
  if (standard !== 'VALUES') return specifier;
  return args.length === 0 || isMarker(args[0]) ? T : primarySpecifier(args[0]);
}

/** Asserts the primary value's type. The assertion is trusted without a policy, or at safety 0. */
export function assertType(value: Node, declared: Optional, policy: Policy | undefined): Node {
  if (declared === undefined) return value;
  checkTypeDeprecation(declared);
  const specifier = primarySpecifier(declared);
  const { type: expected, isExact } = approximate(specifier);
  const isTrusted = policy === undefined || policy.safety === 0;
  if ((isExact || isTrusted) && isWithin(ANY, expected)) return value;
  const steered = steerForeignResult(value, expected);
  const check = make('check', { value: steered, expected, specifier, isTrusted }, value.span);
  if (!isExact && !isTrusted) {
    const variable = new Variable('value');
    check.exact = { variable, test: convertTypeTest(() => read(variable), specifier) };
  }
  return check;
}

/** `the`, which also checks the required values after the first. */
export function assertValues(value: Node, declared: Value, policy: Policy): Node {
  const checked = assertType(value, declared, policy);
  const { standard, args } = dissectSpecifier(declared);
  const end = args.findIndex(isMarker);
  const types = standard === 'VALUES' ? args.slice(0, end < 0 ? args.length : end) : [];
  if (policy.safety === 0 || types.slice(1).every((type) => type === T)) return checked;
  const callee = make('globalFunction', { symbol: cl('LIST') });
  return withTemporaries([make('callWithValues', { callee, args: [checked] })], (all) =>
    sequence([
      ...types.map((type, index) =>
        assertType(operation('nth', [constant(index), all()]), type, policy),
      ),
      operation('values-list', [all()]),
    ]),
  );
}
