// What to pass for each type, role and keyword that a signature names.

import { times } from '../choices.ts';
import type { Setting, Value } from './values.ts';
import * as values from './values.ts';

type Role = (setting: Setting) => Value;

/** One of some forms, which are separated by semicolons. */
function among(forms: string, types?: string[]): Role {
  return ({ random }) => ({ form: random.pick(forms.split(/;\s*/)), types });
}

function between(low: number, high: number): Role {
  return (setting) => values.integer(setting, BigInt(low + setting.random.below(high - low + 1)));
}

function either(...roles: Role[]): Role {
  return (setting) => setting.random.pick(roles)(setting);
}

function themed(part: 'predicates' | 'keys' | 'tests' | 'orders'): Role {
  return ({ random, theme }) => ({ form: random.pick(theme[part]) });
}

function observed(role: Role, after: (variable: string) => string): Role {
  return (setting) => ({ ...role(setting), after });
}

const nil = among('nil');
const start = between(0, 2);
const end = either(between(2, 3), nil);
const flag = among('t; nil');
const sequence = either(values.list, values.vector);
const symbol = among(":key; 'car; nil; t; '|a b|; '#:loose", ['symbol']);
const bits: Role = ({ random }) => ({
  form: `(copy-seq #*${times(5, () => random.below(2)).join('')})`,
  types: ['simple-bit-vector', '(array bit)'],
  after: (variable) => variable,
});
const pairs: Role = (setting) => {
  const pair = () => `(${values.element(setting).form} . ${values.element(setting).form})`;
  return values.listOf(setting, times(setting.random.below(5), pair).join(' '));
};
const table: Role = (setting) => {
  const test = setting.random.pick(["'eql", "#'equal", "'equalp"]);
  const entries = times(3, (index) => `(gethash ${values.element(setting).form} h) ${index}`);
  return {
    form: `(let ((h (make-hash-table :test ${test}))) (setf ${entries.join(' ')}) h)`,
    types: ['hash-table'],
    after: (name) =>
      `(loop for k being the hash-keys of ${name} using (hash-value v) collect (cons k v))`,
  };
};
const ownSymbol: Role = ({ probe }) => {
  const name = probe.name('symbol');
  probe.add(`(defvar ${name} 1)`, `(defun ${name} () 2)`, `(setf (get '${name} :a) 3)`);
  const after = () =>
    `(list (ignore-errors ${name}) (ignore-errors (${name})) (symbol-plist '${name}))`;
  return { form: `'${name}`, types: ['symbol'], after };
};
const ownPackage: Role = ({ probe }) => {
  const name = `"PACKAGE-${probe.tag}-${probe.steps.length}"`;
  probe.isRenamable = false;
  probe.add(`(defpackage ${name} (:use) (:export "abc") (:intern "ABC"))`);
  return { form: probe.random.pick([name, `(find-package ${name})`]) };
};
const condition = (type: string, initargs: string) =>
  among(`(make-condition '${type} ${initargs})`);

const input = observed(
  among(`(make-string-input-stream "12 (a) b"); (make-string-input-stream "");
    (make-string-input-stream (format nil " é𝒳~%two"));
    (make-concatenated-stream (make-string-input-stream "x") (make-string-input-stream "y z"))`),
  (name) => `(and (open-stream-p ${name}) (read-line ${name} nil :end))`,
);
const output = observed(
  among(`(make-string-output-stream);
    (let ((s (make-string-output-stream))) (write-char (code-char 55357) s) s)`),
  (name) => `(map 'list #'char-code (get-output-stream-string ${name}))`,
);

export const ROLES: Readonly<Record<string, Role>> = {
  t: values.anything,
  number: values.number,
  real: values.real,
  rational: values.rational,
  integer: values.integer,
  float: values.float,
  character: values.character,
  string: values.string,
  list: values.list,
  vector: values.vector,
  element: values.element,
  sequence,
  symbol,
  flag,
  nil,
  input,
  output,
  alist: pairs,
  'hash-table': table,
  'own-symbol': ownSymbol,
  'own-package': ownPackage,
  'simple-vector': values.simpleVector,
  'simple-string': (setting) => values.string(setting, true),
  '(or string symbol character)': either(values.string, values.string, symbol, values.character),
  cons: (setting) => values.list(setting, 3),
  'long-list': (setting) => values.list(setting, 10),
  tree: (setting) => values.tree(setting, 2 + setting.random.below(3)),
  plist: (setting) => values.listOf(setting, `:a 1 ${values.element(setting).form} 2 :b 3`),
  array: either(values.vector, (setting) => values.arrayOf(setting, '', 2)),
  matrix: (setting) => values.arrayOf(setting, '', 2),
  stack: (setting) => values.arrayOf(setting, ' :fill-pointer 4 :adjustable t'),
  '(array bit)': bits,
  '(simple-array bit)': bits,
  bit: between(0, 1),
  fixnum: between(0, 3),
  '(integer 0)': between(0, 4),
  'unsigned-byte': either(between(0, 9), between(28, 66)),
  shift: either(between(-5, 5), between(-70, 70)),
  small: either(between(-3, 4), among('0.5; -0.25d0; 2.5d0; 1/2; 1.0')),
  'small-number': either(
    between(-3, 4),
    among('0.5; -0.25d0; 2.5d0; 1/2; #c(1 2); #c(0.5d0 -1d0)'),
  ),
  '(integer 2 36)': between(2, 36),
  code: among('0; 65; 233; 955; 55357; 56832; 119987', ['(integer 0 1114111)']),
  'any-character': either(values.character, among('(code-char 56832); (code-char 55357)')),
  byte: among('(byte 8 0); (byte 4 30); (byte 32 0); (byte 53 1); (byte 0 3); (byte 64 8)'),
  'boole-operation': among('boole-1; boole-and; boole-c2; boole-eqv; boole-orc1; boole-set'),
  predicate: themed('predicates'),
  order: themed('orders'),
  variadic: among("#'list; 'vector; (lambda (&rest x) (length x)); #'values; (constantly 1)"),
  end,
  function: among("#'list; (lambda (&rest x) x)"),
  'first-argument': among('(lambda (x &rest y) x); (lambda (&rest x) (car (last x)))'),
  'leaf-predicate': among("#'numberp; 'null; (lambda (x) (eql x #\\a))"),
  'element-type': ({ random, theme }) => ({ form: `'${random.pick(theme.elementTypes)}` }),
  lister: among("#'list; (lambda (&rest x) (and (car x) (list 1 2)))"),
  type: among(`'integer; '(integer 0 2); 'string; 'list; '(or null character); 'vector; 'float; 'real;
    '(vector t); '(simple-array (unsigned-byte 8) (*)); '(member :a 1); '(not symbol); 'sequence;
    '(cons integer); 'keyword; '(satisfies atom); 'double-float; '(signed-byte 32); t; nil`),
  'sequence-type': ({ random, theme }) => ({
    form: random.pick(["'list", "'vector", `'(vector ${random.pick(theme.elementTypes)})`]),
  }),
  'number-type': among("'float; 'double-float; 'single-float; 'complex; 'real"),
  path: among(`"a.b"; "/x/y/z.lisp"; #p"x/"; "../up/n"; #p"*.c"; ".rc"; "/r/**/*.*"; "a.b.c"`),
  readtable: among('(copy-readtable nil)'),
  'macro-character': among('#\\(; #\\!; #\\a'),
  'random-state': among('(make-random-state)'),
  limit: among('10; 1000000; 1.5; 2d0; 18446744073709551616'),
  control: among('"~a"; "~s and ~~"; "~5@a|"; "plain"'),
  text: among('"12"; " -7 "; "ff"; "1x"; "+101"; "(a . 1) b"; "#(1.5 :k)"; "Space"'),
  'universal-time': among('0; 2208988800; 3913056000; 951782400'),
  zone: between(-3, 5),
  day: between(1, 12),
  year: between(1999, 2004),
  'simple-condition': condition('simple-error', ':format-control "~a" :format-arguments (list 1)'),
  'type-error': condition('type-error', ":datum 1 :expected-type 'list"),
  'cell-error': condition('unbound-variable', ":name 'x"),
  'arithmetic-error': condition('division-by-zero', ":operation '/ :operands (list 1 0)"),
  'package-error': condition('package-error', ':package "P"'),
  'file-error': condition('file-error', ':pathname "f"'),
  'stream-error': condition('end-of-file', ':stream (make-broadcast-stream)'),
  'unbound-slot': condition('unbound-slot', ":name 'x :instance 1"),
  'print-not-readable': condition('print-not-readable', ':object 1'),
  'broadcast-stream': among('(make-broadcast-stream (make-broadcast-stream))'),
  'concatenated-stream': among('(make-concatenated-stream (make-string-input-stream "a"))'),
  'synonym-stream': among("(make-synonym-stream '*standard-output*)"),
  'two-way-stream': among(
    '(make-two-way-stream (make-concatenated-stream) (make-broadcast-stream))',
  ),
  'echo-stream': among('(make-echo-stream (make-concatenated-stream) (make-broadcast-stream))'),
  stream: either(input, among('(make-broadcast-stream); (make-string-output-stream)')),
  'stream-variable': among("'*standard-output*"),
  'class-name': among("'integer; 'error; 'standard-object; :none"),
  'restart-name': among("'use-value; :none"),
};

/** A keyword that is not here is never passed. */
export const KEYWORD_ROLES: Readonly<Record<string, Role>> = {
  start,
  start1: start,
  start2: start,
  end,
  end1: end,
  end2: end,
  'from-end': flag,
  count: either(between(-1, 2), nil),
  key: themed('keys'),
  test: themed('tests'),
  'test-not': themed('tests'),
  'initial-element': values.element,
  'initial-value': values.element,
  'junk-allowed': flag,
  radix: between(2, 16),
  base: between(2, 16),
  escape: flag,
  circle: flag,
  gensym: flag,
  pretty: flag,
  length: between(0, 3),
  level: between(0, 3),
  adjustable: flag,
  name: among('"n"; nil; :wild'),
  type: among('"t"; nil'),
  directory: among(`'(:absolute "d"); '(:relative "a" :up); nil`),
  defaults: ROLES.path,
};
