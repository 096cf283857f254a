import type { Random } from './random.ts';

/** The kind of value that a generated expression is sure to give. */
export type Sort = 'integer' | 'double' | 'single' | 'real' | 'list';

export const SORTS: readonly Sort[] = [
  'integer',
  'integer',
  'integer',
  'integer',
  'double',
  'single',
  'real',
  'list',
];

/** A type that can be declared, and a way to bring any value of its sort into it. */
export interface Declarable {
  readonly specifier: string;
  readonly confine: (form: string) => string;
}

const WIDTHS = [1, 8, 16, 30, 31, 32, 33, 51, 52, 53, 54, 64];

export function integerLiteral(random: Random): string {
  if (random.chance(45)) return `${random.below(14) - 4}`;
  if (random.chance(20)) return `${random.below(2_000_000) - 1_000_000}`;
  const near = (1n << BigInt(random.pick(WIDTHS))) + BigInt(random.below(5) - 2);
  return `${random.chance(35) ? -near : near}`;
}

const FLOATS = [
  '0.0',
  '1.0',
  '-1.0',
  '0.5',
  '-2.5',
  '0.1',
  '3.75',
  '1234.567',
  '-16777217.0',
  '0.001',
];

export function literalOf(sort: Sort, random: Random): string {
  if (sort === 'integer') return integerLiteral(random);
  if (sort === 'list') return random.pick(['nil', "'(1)", "'(3 -4 4294967296)"]);
  if (sort !== 'real') return random.pick(FLOATS) + (sort === 'double' ? 'd0' : '');
  return random.chance(25)
    ? random.pick(['1/2', '-7/3'])
    : literalOf(random.pick(['integer', 'double', 'single']), random);
}

export function declarableOf(sort: Sort, random: Random): Declarable {
  const whole = (specifier: string): Declarable => ({ specifier, confine: (form) => form });
  if (sort !== 'integer')
    return whole(sort === 'double' || sort === 'single' ? `${sort}-float` : sort);
  const width = random.pick(WIDTHS);
  const size = 1n << BigInt(width);
  const [low, high] = [BigInt(integerLiteral(random)), BigInt(integerLiteral(random))].sort(
    (a, b) => (a < b ? -1 : 1),
  );
  return random.pick<Declarable>([
    whole('integer'),
    { specifier: `(unsigned-byte ${width})`, confine: (form) => `(logand ${form} ${size - 1n})` },
    { specifier: `(unsigned-byte ${width})`, confine: (form) => `(ldb (byte ${width} 0) ${form})` },
    {
      specifier: `(signed-byte ${width})`,
      confine: (form) => `(- (mod ${form} ${size}) ${size / 2n})`,
    },
    {
      specifier: `(integer ${low} ${high})`,
      confine: (form) => `(max ${low} (min ${high} ${form}))`,
    },
  ]);
}

/** Keeps a value that goes round a loop or into a product from growing without bound. */
export function bounded(sort: Sort, form: string): string {
  if (sort === 'integer') return `(rem ${form} 147573952589676412931)`;
  if (sort === 'list') return `(last ${form} 3)`;
  if (sort === 'real') return `(tame ${form})`;
  const limit = sort === 'double' ? '1d9' : '1e6';
  return `(flush (max -${limit} (min ${limit} ${form})))`;
}
