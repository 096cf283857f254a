import { expression } from './forms.ts';
import { deeper, type Scope } from './scope.ts';
import { bounded, integerLiteral, type Sort } from './sorts.ts';

// Templates: I, D, S, R and L stand for an expression of a sort, d, s and r for a bounded one, N for
// a non-zero integer, K for an integer literal, W for a small count and ? for a test.

const TEMPLATES: Record<Sort | 'test', readonly string[]> = {
  integer: [
    ...[
      '(+ I I)',
      '(+ I I I)',
      '(- I I)',
      '(- I)',
      '(* I I)',
      '(* I K)',
      '(1+ I)',
      '(1- I)',
      '(abs I)',
    ],
    ...[
      '(min I I)',
      '(max I I)',
      '(logand I I)',
      '(logand I K)',
      '(logior I I)',
      '(logxor I I)',
      '(lognot I)',
    ],
    ...[
      '(logand (+ I (* I I)) 4294967295)',
      '(logand (logxor (ash I W) I) 4294967295)',
      '(ldb (byte W W) I)',
      '(dpb I (byte W W) I)',
      '(mod (rem I 100000) 64)',
      '(expt (rem I 100000000) 2)',
    ],
    ...[
      '(ash I W)',
      '(ash I (- W))',
      '(ash I (- (mod I 40) 31))',
      '(ash I (- (logand I 31)))',
      '(mod I N)',
      '(rem I N)',
    ],
    ...[
      '(floor I N)',
      '(ceiling I N)',
      '(truncate I N)',
      '(round I N)',
      '(nth-value 1 (floor I N))',
    ],
    ...['(nth-value 1 (truncate I N))', '(nth-value 1 (ceiling I N))', '(nth-value 1 (round I N))'],
    ...[
      '(mod (* I I) N)',
      '(mod (+ (* I I) I) N)',
      '(ldb (byte 64 0) (+ (* I I) (ash I W)))',
      '(ash I (mod I 40))',
      '(floor d)',
      '(round s)',
      '(truncate r)',
      '(ceiling d)',
      '(length L)',
      '(or (car L) I)',
      '(integer-length I)',
    ],
    ...["(reduce #'+ L)", '(char-code (code-char (mod I 5000)))', '(signum I)', '(logcount I)'],
  ],
  double: [
    ...[
      '(+ D D)',
      '(- D D)',
      '(* d d)',
      '(+ (* d d) d)',
      '(- D)',
      '(abs D)',
      '(max D D)',
      '(+ d r)',
      '(* d s)',
    ],
    ...[
      '(/ d (+ 1 (abs d)))',
      '(float r 1d0)',
      "(coerce r 'double-float)",
      '(sqrt (abs D))',
      '(/ d 3)',
    ],
  ],
  single: [
    ...[
      '(+ S S)',
      '(- S S)',
      '(* s s)',
      '(- S)',
      '(abs S)',
      '(min S S)',
      '(/ s (+ 1 (abs s)))',
      '(float r 1.0)',
    ],
    ...[
      '(+ s (rem I 100000000))',
      '(* s (rem I 100000000))',
      '(sqrt (abs S))',
      '(float (rem I 100000000))',
    ],
  ],
  real: ['I', 'D', 'S', '(+ r r)', '(* r r)', '(- r r)', '(/ r N)', '(abs R)', '(- R)', '(1+ R)'],
  list: [
    '(list I I)',
    '(cons I L)',
    '(cdr L)',
    '(reverse L)',
    '(append L L)',
    "(mapcar #'1+ L)",
    '(multiple-value-list (floor I N))',
  ],
  test: [
    ...[
      '(< I I)',
      '(<= I I)',
      '(> I K)',
      '(>= I I)',
      '(= I I)',
      '(/= I K)',
      '(< K I I)',
      '(eql I I)',
      '(zerop I)',
    ],
    ...[
      '(plusp I)',
      '(minusp R)',
      '(evenp I)',
      '(oddp I)',
      '(< D D)',
      '(>= S S)',
      '(< R R)',
      '(= R R)',
      '(<= I D)',
    ],
    ...[
      '(not ?)',
      '(and ? ?)',
      '(or ? ?)',
      '(if ? ? ?)',
      '(null L)',
      '(consp L)',
      '(integerp R)',
      '(floatp R)',
    ],
    ...[
      "(typep I '(signed-byte 32))",
      "(typep R '(or (integer 0) double-float))",
      "(typep I '(not (integer -3 70)))",
      '(logtest I I)',
      '(logbitp (mod I 60) I)',
    ],
  ],
};

function fill(letter: string, scope: Scope): string {
  const { random } = scope;
  const sort = ({ I: 'integer', D: 'double', S: 'single', R: 'real', L: 'list' } as const)[
    letter.toUpperCase() as 'I'
  ];
  if (sort !== undefined) {
    const form = expression(sort, deeper(scope));
    return letter === letter.toUpperCase() ? form : bounded(sort, form);
  }
  if (letter === '?') return operation('test', deeper(scope));
  if (letter === 'W') return `${random.pick([0, 1, 2, 7, 16, 24, 31, 32, 33, 52])}`;
  const literal = integerLiteral(random);
  if (letter === 'K') return literal;
  if (random.chance(50) && literal !== '0') return literal;
  return random
    .pick(['(max 1 I)', '(min -1 I)', '(logior 1 I)'])
    .replace('I', () => fill('I', scope));
}

export function operation(sort: Sort | 'test', scope: Scope): string {
  const templates = scope.depth < 0 && sort === 'test' ? ['(< I I)'] : TEMPLATES[sort];
  return scope.random
    .pick(templates)
    .replace(/(?<![\w'-])[IDSRLNKWdsr?](?![\w-])/g, (letter) => fill(letter, scope));
}
