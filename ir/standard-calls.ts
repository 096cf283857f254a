import type { Policy } from '../runtime-js/index.ts';
import {
  Cons,
  DoubleFloat,
  keyword,
  type LispSymbol,
  normalizeInteger,
  SingleFloat,
} from '../runtime-js/index.ts';
import { afterArguments, matchArguments } from './arguments.ts';
import {
  conjunction,
  constant,
  expect,
  isConstant,
  make,
  negation,
  operation,
  primaryValue,
  sequence,
  typeTest,
  withTemporaries,
} from './build.ts';
import { isQuiet } from './effects.ts';
import type { Node } from './nodes.ts';
import { isCallOf } from './operands.ts';
import type { AccessorName, ByPrimitive, PrimitiveName } from './primitive-names.ts';
import { entriesOf } from './primitive-names.ts';
import { findPrimitive, type PrimitiveInfo } from './primitives.ts';
import { typeNamed } from './types/specifiers.ts';

/** Breaks a call down into simpler operations. Its argument count is known to be right. */
type Lowering = (args: Node[], policy: Policy) => Node | undefined;

const lowerings = new Map<PrimitiveName, Lowering>();

function folded(name: PrimitiveName, identity: number | undefined, type: string): Lowering {
  return (args, policy) => {
    if (args.length === 0) return constant(identity);
    if (args.length === 1) return primaryValue(expect(args[0], type, policy));
    const fold = (all: Node[]) =>
      all.reduce((left, right) => operation(name, [left, right], policy));
    return args.slice(2).every(isQuiet) ? fold(args) : afterArguments(args, fold);
  };
}

/** A longer comparison is left to the runtime, since each link makes the others dearer to analyze. */
const LONGEST_CHAIN = 16;

/** `convert` prepares each operand, and checks it even if an earlier comparison fails. */
function chained(name: PrimitiveName, convert: (arg: Node, policy: Policy) => Node): Lowering {
  return (args, policy) => {
    if (args.length > LONGEST_CHAIN) return undefined;
    if (args.length === 2 && convert !== charCode) return operation(name, args, policy);
    return afterArguments(args, (evaluated) => {
      const converted = evaluated.map((arg) => convert(arg, policy));
      if (args.length === 2) return operation(name, converted, policy);
      return withTemporaries(converted, (...operands) =>
        conjunction(
          operands.slice(1).map((right, at) => operation(name, [operands[at](), right()], policy)),
        ),
      );
    });
  };
}

function charCode(arg: Node, policy: Policy): Node {
  return operation('%char-code', [expect(arg, 'character', policy)]);
}

function rounding(name: PrimitiveName): Lowering {
  return ([dividend, divisor = constant(1)], policy) =>
    withTemporaries([dividend, divisor], (top, bottom) =>
      withTemporaries([operation(name, [top(), bottom()], policy)], (quotient) => {
        const remainder = operation('%remainder', [top(), bottom(), quotient()], policy, {
          origin: name,
        });
        return make('values', { args: [quotient(), remainder] });
      }),
    );
}

function isOdd(value: Node, policy: Policy): Node {
  return operation('%=', [operation('%logand', [value, constant(1)], policy), constant(1)]);
}

/** `path` is read from right to left, as in `cadr`. */
function listAccess(path: string, list: Node, policy: Policy): Node {
  return [...path].reduceRight(
    (inner, step) => operation(step === 'a' ? '%car' : '%cdr', [expect(inner, 'list', policy)]),
    list,
  );
}

function defineListAccessor(name: AccessorName, path: string): void {
  lowerings.set(name, ([list], policy) => listAccess(path, list, policy));
  lowerings.set(`(setf ${name})`, ([value, list], policy) => {
    const cell = expect(listAccess(path.slice(1), list, policy), 'cons', policy);
    return operation(path[0] === 'a' ? '%set-car' : '%set-cdr', [value, cell]);
  });
}

function defineVectorAccessor(name: AccessorName, type?: string): void {
  const access =
    (operator: PrimitiveName, vectorIndex: number): Lowering =>
    (args, policy) => {
      if (args.length !== vectorIndex + 2) return undefined;
      if (type === undefined) return operation(operator, args, policy);
      return afterArguments(args, (all) =>
        operation(operator, all.with(vectorIndex, expect(all[vectorIndex], type, policy)), policy),
      );
    };
  lowerings.set(name, access('%vector-ref', 0));
  lowerings.set(`(setf ${name})`, access('%set-vector-ref', 1));
}

function replacing(name: PrimitiveName): Lowering {
  return (args, policy) =>
    withTemporaries(args, (cell, value) =>
      sequence([operation(name, [value(), expect(cell(), 'cons', policy)]), cell()]),
    );
}

/** The size and position of a byte specifier that is constant and small. */
function constantByte(specifier: Node): [size: number, position: number] | undefined {
  const parts = isCallOf(specifier, 'byte')
    ? specifier.args.map((arg) => (arg.kind === 'constant' ? arg.value : undefined))
    : [];
  if (specifier.kind === 'constant' && specifier.value instanceof Cons) {
    parts.push(specifier.value.car, specifier.value.cdr);
  }
  const [size, position] = parts;
  if (typeof size !== 'number' || typeof position !== 'number') return undefined;
  return size >= 0 && size <= 64 && position >= 0 ? [size, position] : undefined;
}

const TYPE_PREDICATES: ByPrimitive<string> = {
  consp: 'cons',
  atom: 'atom',
  listp: 'list',
  symbolp: 'symbol',
  numberp: 'number',
  realp: 'real',
  rationalp: 'rational',
  integerp: 'integer',
  floatp: 'float',
  complexp: 'complex',
  characterp: 'character',
  functionp: 'function',
  arrayp: 'array',
  vectorp: 'vector',
  stringp: 'string',
  'simple-vector-p': 'simple-vector',
  'simple-string-p': 'simple-string',
};

function defineNumberLowerings(): void {
  const subtract = folded('%subtract', undefined, 'number');
  const divide = folded('%divide', undefined, 'number');
  const table: ByPrimitive<Lowering> = {
    '+': folded('%add', 0, 'number'),
    '*': folded('%multiply', 1, 'number'),
    '-': (args, policy) =>
      args.length === 1 ? operation('%negate', args) : subtract(args, policy),
    '/': (args, policy) => divide(args.length === 1 ? [constant(1), ...args] : args, policy),
    '1+': ([value], policy) => operation('%add', [value, constant(1)], policy),
    '1-': ([value], policy) => operation('%subtract', [value, constant(1)], policy),
    max: folded('%max', undefined, 'real'),
    min: folded('%min', undefined, 'real'),
    logand: folded('%logand', -1, 'integer'),
    logior: folded('%logior', 0, 'integer'),
    logxor: folded('%logxor', 0, 'integer'),
    logtest: (args) => negation(operation('%=', [operation('%logand', args), constant(0)])),
    '/=': (args) => (args.length === 2 ? negation(operation('%=', args)) : undefined),
    zerop: ([value]) => operation('%=', [value, constant(0)]),
    plusp: ([value]) => operation('%>', [value, constant(0)]),
    minusp: ([value]) => operation('%<', [value, constant(0)]),
    oddp: ([value], policy) => isOdd(value, policy),
    evenp: ([value], policy) => negation(isOdd(value, policy)),
    float: ([value, prototype]) => {
      if (prototype?.kind !== 'constant') return undefined;
      if (prototype.value instanceof DoubleFloat) return operation('%to-double', [value]);
      return prototype.value instanceof SingleFloat ? operation('%to-single', [value]) : undefined;
    },
    expt: ([base, power], policy) =>
      isConstant(power, 2)
        ? withTemporaries([base], (value) => operation('%multiply', [value(), value()], policy))
        : undefined,
    dpb: ([field, specifier, value], policy) => {
      const byte = constantByte(specifier);
      if (byte === undefined || byte[1] > 64) return undefined;
      const mask = (1n << BigInt(byte[0])) - 1n;
      const others = constant(normalizeInteger(~(mask << BigInt(byte[1]))));
      return afterArguments([field, value], ([newBits, old]) => {
        const bits = operation('%logand', [newBits, constant(normalizeInteger(mask))], policy);
        return operation('%logior', [
          operation('ash', [bits, constant(byte[1])]),
          operation('%logand', [old, others], policy),
        ]);
      });
    },
    ldb: ([specifier, value]) => {
      const byte = constantByte(specifier);
      if (byte === undefined) return undefined;
      const shifted = byte[1] === 0 ? value : operation('ash', [value, constant(-byte[1])]);
      return operation('%logand', [
        shifted,
        constant(normalizeInteger((1n << BigInt(byte[0])) - 1n)),
      ]);
    },
  };
  for (const [name, lowering] of entriesOf(table)) lowerings.set(name, lowering);
  for (const name of ['floor', 'ceiling', 'truncate', 'round'] as const) {
    lowerings.set(name, rounding(`%${name}`));
  }
  for (const name of ['=', '<', '<=', '>', '>='] as const) {
    const type = name === '=' ? 'number' : 'real';
    lowerings.set(
      name,
      chained(`%${name}`, (arg, policy) => expect(arg, type, policy)),
    );
    lowerings.set(`char${name}`, chained(`%${name}`, charCode));
  }
}

function defineDataLowerings(): void {
  const table: ByPrimitive<Lowering> = {
    not: ([value]) => negation(value),
    null: ([value]) => negation(value),
    endp: ([value], policy) => negation(expect(value, 'list', policy)),
    identity: ([value]) => primaryValue(value),
    values: (args) => make('values', { args }),
    funcall: ([callee, ...args], policy) => make('call', { callee, args, policy }),
    rplaca: replacing('%set-car'),
    rplacd: replacing('%set-cdr'),
    list: (args) => (args.length === 0 ? constant(null) : undefined),
    'list*': (args) =>
      args.length > 8
        ? undefined
        : primaryValue(args.reduceRight((tail, item) => operation('cons', [item, tail]))),
    nth: ([index, list], policy) => {
      const depth = index.kind === 'constant' ? index.value : undefined;
      const isSmall = typeof depth === 'number' && depth >= 0 && depth < 4;
      return isSmall ? listAccess(`a${'d'.repeat(depth)}`, list, policy) : undefined;
    },
    'char-code': ([value], policy) => charCode(value, policy),
    'code-char': ([code], policy) =>
      operation('%code-char', [expect(code, '(integer 0 1114111)', policy)]),
    'char/=': (args, policy) =>
      args.length === 2 ? negation(chained('%=', charCode)(args, policy) as Node) : undefined,
  };
  for (const [name, lowering] of entriesOf(table)) lowerings.set(name, lowering);
  for (const [name, type] of entriesOf(TYPE_PREDICATES)) {
    lowerings.set(name, ([value]) => typeTest(value, typeNamed(type)));
  }
  for (const name of ['eq', 'eql', 'equal'] as const) {
    lowerings.set(name, ([left, right]) => {
      if (isConstant(right, null)) return negation(left);
      return isConstant(left, null) ? negation(right) : undefined;
    });
  }
  for (const path of ['a', 'd', 'aa', 'ad', 'da', 'dd', 'add', 'ddd'] as const) {
    defineListAccessor(`c${path}r`, path);
  }
  defineListAccessor('first', 'a');
  defineListAccessor('second', 'ad');
  defineListAccessor('third', 'add');
  defineListAccessor('rest', 'd');
  defineVectorAccessor('aref');
  defineVectorAccessor('svref', 'simple-vector');
  defineVectorAccessor('schar', 'simple-string');
  defineVectorAccessor('char', 'string');
  defineVectorAccessor('sbit', 'simple-bit-vector');
  defineVectorAccessor('bit', 'bit-vector');
}

function callPrimitive(primitive: PrimitiveInfo, args: Node[], policy: Policy): Node | undefined {
  const { required, optional, rest, keys } = primitive.signature;
  const takesMore = rest || keys !== undefined;
  if (args.length < required || (args.length > required + optional && !takesMore)) return undefined;
  if (lowerings.size === 0) {
    defineNumberLowerings();
    defineDataLowerings();
  }
  const lowered = lowerings.get(primitive.name)?.(args, policy);
  if (lowered !== undefined) return lowered;
  if (keys === undefined) return make('primitive', { primitive, args, policy });
  const shape = {
    required,
    optional,
    hasRest: false,
    keys: keys.map(keyword),
    allowsOtherKeys: false,
  };
  return matchArguments(shape, args, (matched) => {
    while (matched.length > 0 && isConstant(matched[matched.length - 1], undefined)) matched.pop();
    return make('primitive', { primitive, args: matched, policy });
  });
}

/** A call to a global function. A call that can't be resolved now is checked when it runs. */
export function callGlobal(
  symbol: LispSymbol,
  args: Node[],
  policy: Policy,
  mayBeDirect = true,
): Node {
  const primitive = findPrimitive(symbol);
  // A number evaluates to itself, which takes no compiler.
  if (primitive?.name === 'eval' && args.length === 1 && args[0].kind === 'constant') {
    if (typeof args[0].value === 'number') return args[0];
  }
  const isLinkable = primitive?.runtimeName !== undefined && !primitive.isGeneric;
  const resolved = isLinkable ? callPrimitive(primitive, args, policy) : undefined;
  return resolved ?? make('globalCall', { symbol, args, mayBeDirect });
}
