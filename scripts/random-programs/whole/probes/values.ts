// Arguments for calls, by the name of their type or of their role.

import type { Random } from '../../random.ts';
import { integerLiteral } from '../../sorts.ts';
import { oneOf, times } from '../choices.ts';
import type { Probe } from '../probe.ts';

export interface Value {
  readonly form: string;
  /** Types that it can be declared to have. */
  readonly types?: readonly string[];
  /** Makes a form that shows what a call has done to it. */
  readonly after?: (variable: string) => string;
}

/** Elements, with functions that accept them. */
interface Theme {
  readonly elements: readonly string[];
  readonly elementTypes: readonly string[];
  readonly predicates: readonly string[];
  readonly keys: readonly string[];
  readonly tests: readonly string[];
  readonly orders: readonly string[];
}

const INTEGERS: Theme = {
  elements: ['0', '1', '2', '3', '100'],
  elementTypes: ['t', '(unsigned-byte 8)', '(signed-byte 32)', 'fixnum', '(unsigned-byte 64)'],
  predicates: ["#'evenp", "'plusp", '(lambda (x) (> x 1))'],
  keys: ["#'1+", "'-", '(lambda (x) (mod x 2))', 'nil'],
  tests: ["#'=", "'eql", "#'<", '(lambda (x y) (= x (1+ y)))'],
  orders: ["#'<", "'>", '(lambda (x y) (< x y))'],
};

const CHARACTERS: Theme = {
  elements: ['#\\a', '#\\b', '#\\A', '#\\1', '#\\-'],
  elementTypes: ['character', 'character', 'base-char', 't'],
  predicates: ["#'alpha-char-p", "'digit-char-p", '(lambda (x) (char= x #\\a))'],
  keys: ["#'char-upcase", "'identity"],
  tests: ["#'char=", "#'char-equal", "'equalp", "#'char<"],
  orders: ["#'char<", "'char>"],
};

export const THEMES: readonly Theme[] = [
  INTEGERS,
  INTEGERS,
  CHARACTERS,
  { ...CHARACTERS, elements: ['#\\a', '#\\é', '#\\λ', '#\\𝒳'], elementTypes: ['character', 't'] },
  { ...INTEGERS, elements: ['0', '1'], elementTypes: ['bit'] },
  {
    ...INTEGERS,
    elements: ['1.5d0', '-2d0', '0d0', '1d10'],
    elementTypes: ['double-float', 't'],
    predicates: ["#'minusp", "'zerop"],
  },
  {
    elements: [':a', ':b', 'nil', '1.5', '2/3', '18446744073709551616'],
    elementTypes: ['t'],
    predicates: ["#'symbolp", "'null", "#'identity"],
    keys: ["#'identity", "#'numberp"],
    tests: ["#'eql", "'equal", "#'equalp"],
    orders: ['(lambda (x y) (and (symbolp x) (not (symbolp y))))'],
  },
];

/** What the arguments of one call share, so that they fit each other. */
export interface Setting {
  readonly probe: Probe;
  readonly random: Random;
  readonly theme: Theme;
  /** Whether the callee may write to its arguments, which then cannot be literals. */
  readonly isWritten: boolean;
  /** Whether indices may come with its sequences, which then cannot be empty. */
  readonly isIndexed: boolean;
  /** The last integer given. Numbers that are equal, or nearly so, are the hardest to compare. */
  integer?: bigint;
}

export function integer(setting: Setting, value?: bigint): Value {
  const { random } = setting;
  const isRepeated = setting.integer !== undefined && random.chance(30);
  const n = value ?? (isRepeated ? (setting.integer as bigint) : BigInt(integerLiteral(random)));
  setting.integer = n;
  const bits = n.toString(2).length;
  const types = ['integer', `(integer ${n - 3n} ${n + 3n})`, `(signed-byte ${bits + 1})`];
  return { form: `${n}`, types: n < 0n ? types : [...types, `(unsigned-byte ${bits})`] };
}

export function float(setting: Setting): Value {
  const { random } = setting;
  const digits = random.chance(35)
    ? `${integer(setting).form}.0`
    : random.pick(['0.0', '1.0', '-1.0', '0.5', '-2.5', '0.1', '3.5', '1234.567']);
  return random.chance(60)
    ? { form: `${digits}d0`, types: ['double-float', 'double-float', 'float'] }
    : { form: digits, types: ['single-float', 'single-float', 'real'] };
}

export function rational(setting: Setting): Value {
  if (setting.random.chance(75)) return integer(setting);
  return { form: setting.random.pick(['1/2', '-7/3', '5/2']), types: ['ratio', 'rational'] };
}

export function real(setting: Setting): Value {
  return setting.random.chance(60) ? rational(setting) : float(setting);
}

export function number(setting: Setting): Value {
  if (setting.random.chance(88)) return real(setting);
  const form = setting.random.pick(['#c(1 2)', '#c(0.5 -1.5)', '#c(-3d0 4d0)', '#c(1/2 -3)']);
  return { form, types: ['complex', 'number'] };
}

export function character({ random }: Setting): Value {
  const names = ['a', 'A', 'z', '7', 'Space', 'Newline', '~', 'é', 'Λ', '𝒳'];
  return { form: `#\\${random.pick(names)}`, types: ['character'] };
}

export function element({ random, theme }: Setting): Value {
  return { form: random.pick(theme.elements), types: theme.elementTypes };
}

function elements(setting: Setting, count?: number): string {
  const { random } = setting;
  const length = count ?? (!setting.isIndexed && random.chance(12) ? 0 : 3 + random.below(4));
  return times(length, () => element(setting).form).join(' ');
}

const itself = (variable: string) => variable;

/** A list from the text of its elements. */
export function listOf({ random, isWritten }: Setting, contents: string): Value {
  const isLiteral = !isWritten && random.chance(50);
  const form = isLiteral ? `'(${contents})` : `(copy-tree '(${contents}))`;
  return { form, types: ['list'], after: itself };
}

export function list(setting: Setting, count?: number): Value {
  const contents = elements(setting, count);
  if (setting.random.chance(50)) return listOf(setting, contents);
  return { form: `(list ${contents})`, types: ['list'], after: itself };
}

export function tree(setting: Setting, depth: number): Value {
  const { random } = setting;
  const branch = (left: number): string =>
    left === 0 || random.chance(4)
      ? element(setting).form
      : `(${branch(left - 1)} . ${branch(left - 1)})`;
  return listOf(setting, `${branch(depth - 1)} . ${branch(depth - 1)}`);
}

export function simpleVector(setting: Setting): Value {
  const isLiteral = !setting.isWritten && setting.random.chance(40);
  const form = `${isLiteral ? '#(' : '(vector '}${elements(setting)})`;
  return { form, types: ['simple-vector', 'vector'], after: itself };
}

export function arrayOf(setting: Setting, options = '', rank = 1): Value {
  const type = setting.random.pick(setting.theme.elementTypes);
  const rows = times(3, () => `(${elements(setting, 3)})`).join(' ');
  const [dimensions, contents] = rank === 1 ? ['5', elements(setting, 5)] : ["'(3 3)", rows];
  const form = `(make-array ${dimensions} :element-type '${type} :initial-contents '(${contents})${options})`;
  const types = [`(array ${type})`, `(${options ? '' : 'simple-'}array ${type} ${rank})`];
  return { form, types, after: itself };
}

export function vector(setting: Setting): Value {
  return oneOf(setting.random, [
    () => simpleVector(setting),
    () => arrayOf(setting),
    () => arrayOf(setting),
    () => arrayOf(setting, ' :fill-pointer 4 :adjustable t'),
    () => {
      const options =
        ':element-type (array-element-type a) :displaced-to a :displaced-index-offset 1';
      const form = `(let ((a ${arrayOf(setting).form})) (make-array 4 ${options}))`;
      return { form, types: ['vector'], after: itself };
    },
  ]);
}

export function string({ random, isWritten, isIndexed }: Setting, isSimple = false): Value {
  const texts = ['abc', 'Hello, World', ' a-b c ', 'ABC', 'abd', '1234', 'aé𝒳λz'];
  const text = random.pick(isIndexed ? texts : [...texts, '']);
  if (isSimple || random.chance(75)) {
    const form = isWritten || random.chance(30) ? `(copy-seq "${text}")` : `"${text}"`;
    return { form, types: ['string', 'simple-string'], after: itself };
  }
  const contents = `:initial-contents "${text}--" :fill-pointer ${[...text].length}`;
  const form = `(make-array ${[...text].length + 2} :element-type 'character ${contents})`;
  return { form, types: ['string', '(vector character)'], after: itself };
}

export function anything(setting: Setting): Value {
  const makers = [element, element, element, number, character, string, list, vector];
  return setting.random.pick<(setting: Setting) => Value>(makers)(setting);
}
