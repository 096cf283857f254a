import {
  $maskedFloatTraps,
  Character,
  isNumber,
  type Optional,
  toBoolean,
  type Value,
  withBinding,
  withExitPoint,
  withHandler,
} from '../../runtime-js/index.ts';
import { constant } from '../build.ts';
import type { Node, NodeOf } from '../nodes.ts';
import type { PrimitiveName } from '../primitive-names.ts';
import { areDisjoint, isWithin } from '../types/lattice.ts';

const FAILED = {};

/** These can turn small operands into a result too large to be worth computing or storing. */
const EXPLOSIVE = new Set<PrimitiveName>([
  'ash',
  'expt',
  'byte',
  'dpb',
  'ldb',
  'mask-field',
  'deposit-field',
]);

function isFoldable(name: PrimitiveName, value: Optional): boolean {
  if (EXPLOSIVE.has(name) && name !== 'ash')
    return typeof value === 'number' && Math.abs(value) <= 1024;
  return isNumber(value) || value instanceof Character;
}

/** The value of an operation on constants, unless it signals: that is left to run time. */
export function foldPrimitive(node: NodeOf<'primitive'>): Node | undefined {
  const { primitive, args, detail } = node;
  if (primitive.name === '%same-variable') {
    const [one, other] = args.map((arg) => (arg.kind === 'read' ? arg.variable : undefined));
    return constant(toBoolean(one !== undefined && one === other && !one.isAssigned));
  }
  const values: Optional[] = [];
  for (const arg of args) {
    if (arg.kind !== 'constant') return undefined;
    values.push(arg.value);
  }
  const { name } = primitive;
  if (name === '%type-test' && detail?.type !== undefined) {
    if (isWithin(args[0].type, detail.type)) return constant(toBoolean(true));
    return areDisjoint(args[0].type, detail.type) ? constant(null) : undefined;
  }
  if (name === '%char-code' && values[0] instanceof Character) return constant(values[0].code);
  if (primitive.effects !== 'pure' || primitive.signature.returns === 'values') return undefined;
  if (!values.every((value) => isFoldable(name, value))) return undefined;
  if (name === 'ash' && !(typeof values[1] === 'number' && values[1] <= 1024)) return undefined;
  const implementation = primitive.implementation as (...args: Optional[]) => Value | boolean;
  const result = withExitPoint((exit) =>
    withHandler(
      () => exit(FAILED),
      () => {
        // The program may not have the traps masked that the compiler's image has.
        const value = withBinding($maskedFloatTraps, 0, () => implementation(...values));
        return typeof value === 'boolean' ? toBoolean(value) : value;
      },
    ),
  );
  return result === FAILED ? undefined : constant(result);
}
