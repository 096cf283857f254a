// Type specifiers, which the compiler reasons about and the runtime parses, tried on many objects.

import { oneOf, shuffled, times } from '../choices.ts';
import { type Probe, withItsType } from '../probe.ts';

const OBJECTS =
  `0; -1; 255; 256; 2147483648; 4503599627370496; -18446744073709551616; 1/2; 0.0; -1.5;
  1d0; 2.5d0; #c(1 2); #c(1.0 2.0); #\\a; #\\λ; nil; t; :key; 'x; "text"; (list 1); (cons :key 2.5d0);
  (vector 1 2); #*10; #2a((1 2) (3 4)); (make-array 2 :element-type '(unsigned-byte 8));
  (make-array 2 :element-type 'double-float); (make-array 3 :fill-pointer 2); (make-array nil);
  (make-array 2 :element-type 'character :adjustable t :initial-element #\\a); #'car; #p"a";
  (make-hash-table); (make-condition 'simple-error); *standard-output*; *package*`.split(/;\s+/);

const TYPES =
  `t; nil; null; atom; list; cons; symbol; keyword; boolean; number; real; rational; ratio;
  integer; bit; float; single-float; double-float; complex; character; standard-char; base-char;
  sequence; array; simple-array; vector; simple-vector; string; simple-string; bit-vector; function;
  hash-table; pathname; stream; package; condition; error; (unsigned-byte 8); (signed-byte 32);
  (unsigned-byte 52); (unsigned-byte 53); (mod 256); (integer (0) *); (integer * -1); (real 0 1);
  (rational (0) (1)); (float 0.0); (double-float (1d0)); (single-float * (0.0)); (complex float);
  (eql 0); (eql 1d0); (member nil :key #\\a 1/2); (array t); (array * 2); (array * (2 2));
  (vector * 2); (simple-array * (*)); (vector double-float); (simple-array (unsigned-byte 8) (2));
  (array t 0); (string 4); (satisfies numberp); (satisfies vectorp)`.split(/;\s+/);

function specifier(probe: Probe, depth: number): string {
  const { random } = probe;
  if (depth === 0 || random.chance(30)) return random.pick(TYPES);
  const inner = () => specifier(probe, depth - 1);
  return oneOf(random, [
    () => `(or ${times(2 + random.below(2), inner).join(' ')})`,
    () => `(and ${inner()} (not ${inner()}))`,
    () => `(and ${inner()} ${inner()})`,
    () => `(not ${inner()})`,
    () => `(cons ${inner()} ${inner()})`,
    () => {
      const name = probe.name('type');
      probe.add(`(deftype ${name} () '${inner()})`);
      return name;
    },
  ]);
}

export function types(probe: Probe): void {
  const { random } = probe;
  const type = () => specifier(probe, 2);
  const known = `(second ${withItsType('x')})`;
  const body = oneOf(random, [
    () => `(typecase x ${times(3, (index) => `(${type()} (list ${index} ${known}))`).join(' ')})`,
    () => `(if (typep x '${type()}) (not (typep x '${type()})) ${known})`,
    () => `(not (typep x (opaque '${type()})))`,
    () => `(handler-case (progn (check-type x ${type()}) ${known}) (type-error () :no))`,
    () => {
      const name = probe.name('declared');
      probe.add(`(defun ${name} (x) (declare (type (or null ${type()}) x)) ${known})`);
      return `(handler-case (opaque (${name} x)) (type-error () :no))`;
    },
  ]);
  const name = probe.name('test');
  probe.add(`(defun ${name} (x) ${body})`);
  const few = shuffled(random, OBJECTS).slice(0, 1 + random.below(3));
  probe.show(
    random.chance(50)
      ? `(mapcar #'${name} (list ${OBJECTS.join(' ')}))`
      : `(list ${few.map((object) => `(${name} ${object})`).join(' ')})`,
  );
}
