import * as runtime from '../runtime-js/index.ts';

/** Stands for the implementation of an operation that the backend always writes out in place. */
function openCoded(): never {
  throw new Error('This operation has no out-of-line implementation');
}

export function isOpenCoded({ implementation }: { implementation: unknown }): boolean {
  return implementation === openCoded;
}

/** The operations that calls to standard functions are broken down into. */
export function internalPrimitives() {
  return [
    ['%add', runtime.add, '(number number) -> number', 'pure'],
    ['%subtract', runtime.subtract, '(number number) -> number', 'pure'],
    ['%multiply', runtime.multiply, '(number number) -> number', 'pure'],
    ['%divide', runtime.divide, '(number number) -> number', 'pure'],
    ['%negate', runtime.negate, '(number) -> number', 'pure'],
    ['%=', runtime.numberEqual, '(number number) -> boolean', 'pure'],
    ['%<', runtime.lessThan, '(real real) -> boolean', 'pure'],
    ['%<=', runtime.lessOrEqual, '(real real) -> boolean', 'pure'],
    ['%>', runtime.greaterThan, '(real real) -> boolean', 'pure'],
    ['%>=', runtime.greaterOrEqual, '(real real) -> boolean', 'pure'],
    ['%max', runtime.maxOfTwo, '(real real) -> real', 'pure'],
    ['%min', runtime.minOfTwo, '(real real) -> real', 'pure'],
    ['%logand', runtime.bitAnd, '(integer integer) -> integer', 'pure'],
    ['%logior', runtime.bitOr, '(integer integer) -> integer', 'pure'],
    ['%logxor', runtime.bitXor, '(integer integer) -> integer', 'pure'],
    ['%floor', runtime.floorQuotient, '(real real) -> integer', 'pure'],
    ['%ceiling', runtime.ceilingQuotient, '(real real) -> integer', 'pure'],
    ['%truncate', runtime.truncateQuotient, '(real real) -> integer', 'pure'],
    ['%round', runtime.roundQuotient, '(real real) -> integer', 'pure'],
    // The dividend, the divisor and their rounded quotient.
    ['%remainder', runtime.remainderAfter, '(real real integer) -> real', 'only reads'],
    ['%to-double', runtime.convertToDouble, '(real) -> double-float', 'pure'],
    ['%to-single', runtime.convertToSingle, '(real) -> single-float', 'pure'],
    ['%vector-ref', runtime.vectorRef, '(vector fixnum) -> t', 'flushable'],
    ['%set-vector-ref', runtime.setVectorRef, '(t vector fixnum) -> t', 'stores 0 in 1'],
    ['%instance-of-class', runtime.isInstanceOfClass, '(t symbol) -> boolean', 'flushable'],
    ['%condition-of-type', runtime.isConditionOfType, '(t symbol) -> boolean', 'flushable'],
    ['%type-test', openCoded, '(t) -> boolean', 'only reads'],
    // The overflow test that an unboxed operation was spared, and whether all such would pass.
    ['%trap-float', openCoded, '(float) -> float', 'only reads'],
    ['%all-finite', openCoded, '(&rest float) -> boolean', 'only reads'],
    ['%car', openCoded, '(list) -> t', 'only reads'],
    ['%cdr', openCoded, '(list) -> t', 'only reads'],
    ['%set-car', openCoded, '(t cons) -> t', 'writes conses'],
    ['%set-cdr', openCoded, '(t cons) -> t', 'writes conses'],
    ['%char-code', openCoded, '(character) -> (integer 0 1114111)', 'only reads'],
    ['%code-char', openCoded, '(fixnum) -> character', 'only reads'],
    // These two take constants: a cell and an argument count, and the arguments of a `SlotSite`.
    ['%generic-caller', openCoded, '(t t) -> function', 'only reads'],
    ['%slot-site', openCoded, '(t t t t) -> t', 'only reads'],
    // True only if the compiler can tell that both operands are one unassigned variable.
    ['%same-variable', openCoded, '(t t) -> boolean', 'only reads'],
    // Whether a link has a replacement, and that function.
    ['%is-replaced', openCoded, '() -> boolean', 'only reads'],
    ['%replacement', openCoded, '() -> function', 'only reads'],
    // Whether a cell still holds the function that asks.
    ['%is-current', openCoded, '() -> boolean', 'only reads'],
    ['%coroutine', openCoded, '(function) -> t', 'swaps bindings', 'calls arguments'],
    ['%suspend', openCoded, '(t) -> t', 'swaps bindings'],
    ['%js-import', openCoded, '() -> t', 'writes objects'],
    ['%inline-js', openCoded, '() -> t', 'writes objects'],
    ['%property', openCoded, '(t) -> t', 'only reads'],
    ['%set-property', openCoded, '(t t) -> t', 'writes instances'],
    ['%element', openCoded, '(t t) -> t', 'only reads'],
    ['%set-element', openCoded, '(t t t) -> t', 'stores 2 in 0'],
    ['%structure-constructor', openCoded, '() -> t', 'only reads'],
    ['%new-structure', openCoded, '(&rest t) -> structure-object', 'only reads'],
    ['%structure-ref', openCoded, '(t) -> t', 'only reads'],
    ['%structure-set', openCoded, '(t t) -> t', 'writes a slot'],
  ] as const satisfies readonly runtime.RuntimePrimitive[];
}
