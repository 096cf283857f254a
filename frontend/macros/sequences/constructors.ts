import type { PrimitiveName } from '../../../ir/primitive-names.ts';
import {
  arrayToList,
  Cons,
  cl,
  type ElementKind,
  elementsOf,
  isProperList,
  keyword,
  LispSymbol,
  lisp,
  lispString,
  splice,
  symbolNamed,
  T,
  toBoolean,
  type Value,
} from '../../../runtime-js/core/index.ts';
import {
  concreteKind,
  findStructure,
  kindType,
  parseSequenceType,
  type SequenceType,
  specifierParts,
  upgradedKind,
} from '../../../runtime-js/index.ts';
import type { Transform } from '../../macro-table.ts';
import { constantValue, isForm, temporary } from '../../syntax.ts';
import { callOf, isLiteralFunction, literalKeywords, type Transforms } from './call-syntax.ts';
import { Loop } from './loops.ts';
import { parallelElements } from './mapping.ts';

// With a constant type specifier, the type is parsed here and the compiler learns the result's.

/** Undefined also for a type that may be defined later. */
function constantKind(form: Value): ElementKind | undefined {
  const specifier = constantValue(form);
  if (specifier === undefined) return undefined;
  const isStructure = specifier instanceof LispSymbol && findStructure(specifier) !== undefined;
  return isStructure || specifierParts(specifier)[0] !== '' ? upgradedKind(specifier) : undefined;
}

/** The dimensions for an array type, as far as the form shows them. */
function shapeOf(form: Value): Value[] | undefined {
  const known = constantValue(form);
  const sizeOf = (size: Value): Value => (typeof size === 'number' && size >= 0 ? size : cl('*'));
  if (typeof known === 'number') return [sizeOf(known)];
  if (known !== undefined) return isProperList(known) ? elementsOf(known).map(sizeOf) : undefined;
  return isForm(form, cl('LIST')) ? elementsOf(form.cdr).map(sizeOf) : undefined;
}

function simpleArray(kind: ElementKind, shape: Value[] | undefined, form: Value): Value {
  const dimensions = shape ? lisp`(${splice(shape)})` : cl('*');
  return lisp`(%truly-the (simple-array ${kindType(kind)} ${dimensions}) ${form})`;
}

function simpleVector(kind: ElementKind, form: Value): Value {
  return simpleArray(kind, [cl('*')], form);
}

function makeSimpleArray(kind: ElementKind, dimensionsForm: Value, initialForms: Value[]): Value {
  const name = lispString(kind);
  const shape = shapeOf(dimensionsForm);
  if (shape) {
    const maker =
      typeof constantValue(dimensionsForm) === 'number'
        ? lisp`%make-vector`
        : lisp`%make-simple-array`;
    return simpleArray(
      kind,
      shape,
      lisp`(${maker} ${name} ${dimensionsForm} ${splice(initialForms)})`,
    );
  }
  // Inference picks a branch if it knows that the dimensions are an integer.
  const dimensions = temporary('DIMENSIONS');
  const initial = initialForms.map(() => temporary('INITIAL'));
  const args = splice([name, dimensions, ...initial]);
  const bindings = initial.map((variable, index) => lisp`(${variable} ${initialForms[index]})`);
  return lisp`(let ((${dimensions} ${dimensionsForm}) ${splice(bindings)})
                (if (listp ${dimensions})
                    ${simpleArray(kind, undefined, lisp`(%make-simple-array ${args})`)}
                    ${simpleVector(kind, lisp`(%make-vector ${args})`)}))`;
}

const SIMPLE_OPTIONS = ['element-type', 'initial-element', 'initial-contents'] as const;
const LAYOUT_OPTIONS = [
  'adjustable',
  'fill-pointer',
  'displaced-to',
  'displaced-index-offset',
] as const;

function makeArray([dimensions, ...rest]: Value[]): Value | undefined {
  const options = literalKeywords(rest, [...SIMPLE_OPTIONS, ...LAYOUT_OPTIONS]);
  if (dimensions === undefined || options === undefined) return undefined;
  const { 'element-type': elementType = T, ...others } = options;
  const kind = constantKind(elementType);
  if (kind === undefined) return undefined;
  if (Object.keys(others).every((name) => name === 'initial-element')) {
    return makeSimpleArray(kind, dimensions, Object.values(others));
  }
  const args = Object.entries(others).flatMap(([name, form]) => [
    keyword(name.toUpperCase()),
    form,
  ]);
  const call = lisp`(%make-array ${lispString(kind)} ${dimensions} ${splice(args)})`;
  const isSimple = LAYOUT_OPTIONS.every((name) => (options[name] ?? null) === null);
  return isSimple
    ? simpleArray(kind, shapeOf(dimensions), call)
    : lisp`(%truly-the (array ${kindType(kind)}) ${call})`;
}

interface ResultType {
  readonly kind: ElementKind | 'list';
  readonly type: SequenceType;
}

/** Undefined unless the form is a constant sequence type that allows any length. */
function constantResultType(form: Value | undefined): ResultType | undefined {
  const specifier = form === undefined ? undefined : constantValue(form);
  const type = specifier === undefined ? undefined : parseSequenceType(specifier);
  const kind = type && concreteKind(type);
  return type && kind && !type.fits ? { kind, type } : undefined;
}

function freshSequence(kind: ResultType['kind'], form: Value): Value {
  return kind === 'list' ? lisp`(%truly-the list ${form})` : simpleVector(kind, form);
}

function concatenate([typeForm, ...sequences]: Value[]): Value | undefined {
  const kind = constantResultType(typeForm)?.kind;
  return kind && freshSequence(kind, lisp`(%concatenate ${lispString(kind)} ${splice(sequences)})`);
}

/** `coerce` to a sequence type, if the type is constant and allows any length. */
export function sequenceCoercion(sequence: Value, typeForm: Value): Value | undefined {
  const result = constantResultType(typeForm);
  if (result === undefined) return undefined;
  const { kind, type } = result;
  const call = lisp`(%coerce-known ${sequence} ${lispString(kind)} ${lispString(type.kind)} ${toBoolean(type.isSimple === true)})`;
  return lisp`(%truly-the ${constantValue(typeForm) as Value} ${call})`;
}

function makeSequence([typeForm, size, ...rest]: Value[]): Value | undefined {
  const kind = constantResultType(typeForm)?.kind;
  const options = literalKeywords(rest, ['initial-element']);
  if (kind === undefined || size === undefined || options === undefined) return undefined;
  if (kind === 'list') return lisp`(make-list ${size} ${splice(rest)})`;
  return simpleVector(
    kind,
    lisp`(%make-vector ${lispString(kind)} ${size} ${splice(Object.values(options))})`,
  );
}

function map([typeForm, fn, ...sequences]: Value[]): Value | undefined {
  if (sequences.length === 0) return undefined;
  const isForEffect = constantValue(typeForm) === null;
  const kind = constantResultType(typeForm)?.kind;
  if (isLiteralFunction(fn) && (isForEffect || kind === 'list')) {
    const loop = new Loop();
    const call = callOf(fn, ...parallelElements(loop, sequences));
    if (isForEffect) return loop.build(call, null);
    const results = loop.collector();
    return loop.build(results.add(call), freshSequence('list', results.result));
  }
  const results = lisp`(%map-to-vector ${fn} ${splice(sequences)})`;
  if (isForEffect) return lisp`(progn ${results} nil)`;
  return kind === 't' ? results : concatenate([typeForm, results]);
}

function makeHashTable(args: Value[]): Value | undefined {
  const options = literalKeywords(args, ['test']);
  if (options === undefined) return undefined;
  const { test = lisp`'eql` } = options;
  const name = isForm(test, cl('FUNCTION')) ? elementsOf(test)[1] : constantValue(test);
  const known = ['eq', 'eql', 'equal'].find((candidate) => symbolNamed(candidate) === name);
  return known === undefined ? undefined : lisp`(${symbolNamed(`%make-${known}-table`)})`;
}

/** Spares the commonest call of a function of many lists its array of arguments. */
function binary(operator: PrimitiveName): Transform {
  return (args) =>
    args.length === 2 ? new Cons(symbolNamed(operator), arrayToList(args)) : undefined;
}

export const constructorTransforms: Transforms = [
  ['make-array', makeArray],
  ['make-hash-table', makeHashTable],
  ['make-sequence', makeSequence],
  ['concatenate', concatenate],
  ['map', map],
  ['append', binary('%append-two')],
  ['nconc', binary('%nconc-two')],
];
