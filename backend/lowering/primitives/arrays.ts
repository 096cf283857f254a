import type { Node, Variable } from '../../../ir/nodes.ts';
import { readOperands, writeOperands } from '../../../ir/operands.ts';
import {
  type ArrayShape,
  areDisjoint,
  FIXNUM,
  isOnly,
  isWithin,
  Kind,
  simpleVectorType,
  type Type,
} from '../../../ir/types/lattice.ts';
import { elementNotation, typeNamed } from '../../../ir/types/specifiers.ts';
import { datum, isTypedKind } from '../../../runtime-js/index.ts';
import { callRuntime } from '../calls.ts';
import { emitCheck } from '../checks.ts';
import type { Context } from '../context.ts';
import * as js from '../estree.ts';
import { lowerAs } from '../expressions.ts';
import { atoms, operands } from '../operands.ts';
import {
  coerce,
  held,
  type Operand,
  type Representation,
  representationOf,
} from '../representations.ts';
import { typeTestCode } from '../type-tests.ts';
import type { Call, OpenCoder, OpenCoders } from './coder.ts';
import { atLeast } from './fixnums.ts';

type Element = NonNullable<ArrayShape['element']>;

const TEXT: readonly Element[] = ['string', 'character', 'base-char'];

/** The element kind, if the type is of simple arrays of that rank whose storage can be reached. */
function knownElement(type: Type, rank: number): Element | undefined {
  const shape = isOnly(type, Kind.ARRAY) ? type.array : undefined;
  return shape?.isSimple && shape.dimensions?.length === rank && shape.element !== 'nil'
    ? shape.element
    : undefined;
}

function elementRepresentation(element: Element): Representation {
  return representationOf(typeNamed(elementNotation(element)));
}

/** What is indexed to reach an element: a JavaScript array, a typed array or a Lisp string. */
function elementsOf(array: js.Expression, element: Element, rank: number): js.Expression {
  const vector = rank === 1 ? array : js.member(array, 'storage');
  const isBare = element === 't' || TEXT.includes(element) || isTypedKind(element);
  return isBare ? vector : js.member(vector, 'data');
}

function partsOf(array: js.Expression, type: Type, element: Element) {
  const dimensions = type.array?.dimensions ?? [];
  const elements = elementsOf(array, element, dimensions.length);
  const sizes = dimensions.map((size, axis) => {
    if (size !== undefined) return js.literal(size);
    return dimensions.length === 1
      ? js.member(array, 'length')
      : js.element(js.member(array, 'dimensions'), js.literal(axis));
  });
  return { elements, sizes };
}

/** Call it once a variable is declared. The engine can't tell that a store leaves these parts alone. */
export function declareArrayParts(variable: Variable, context: Context): void {
  const { type, isIndexed, isAssigned } = variable;
  const element =
    isIndexed && !isAssigned ? knownElement(type, type.array?.dimensions?.length ?? -1) : undefined;
  if (element === undefined) return;
  const name = context.nameOf(variable);
  const { elements, sizes } = partsOf(js.id(name), type, element);
  if (elements.type === 'Identifier') return;
  context.arrayParts.set(variable, {
    elements: context.temporary(elements, `${name}Elements`),
    sizes: sizes.map((size) =>
      size.type === 'Literal' ? size : context.temporary(size, `${name}Size`),
    ),
  });
}

function knownParts(node: Node, array: js.Expression, element: Element, context: Context) {
  const declared = node.kind === 'read' ? context.arrayParts.get(node.variable) : undefined;
  return declared ?? partsOf(array, node.type, element);
}

function isIndexInto(
  index: js.Expression,
  node: Node,
  limit: js.Expression,
  context: Context,
): js.Expression {
  return js.and(
    typeTestCode(index, node.type, FIXNUM, context),
    ...atLeast(index, node.type, 0),
    js.compareIntegers(index, '<', limit),
  );
}

/** Checks the subscripts, which are the call's last operands, and gives the element's place. */
function locate(
  node: Call,
  element: Element,
  array: js.Expression,
  subscripts: js.Expression[],
  context: Context,
) {
  const [arrayNode, ...nodes] = node.args.slice(-subscripts.length - 1);
  const { elements, sizes } = knownParts(arrayNode, array, element, context);
  for (const [axis, subscript] of subscripts.entries()) {
    const { type } = nodes[axis];
    const size = arrayNode.type.array?.dimensions?.[axis] ?? 0;
    const isProven = type.kinds === Kind.INTEGER && type.low >= 0 && type.high < size;
    if (node.policy.safety === 0 || isProven) continue;
    const failure = js.effect(context.call('invalidIndex', array, subscript, sizes[axis]));
    context.emit(
      js.ifStatement(js.not(isIndexInto(subscript, nodes[axis], sizes[axis], context)), [failure]),
    );
  }
  const index = subscripts.reduce((sum, subscript, axis) =>
    js.binary(js.binary(sum, '*', sizes[axis]), '+', subscript),
  );
  return { elements, index };
}

function readKnown(node: Call, element: Element, context: Context): Operand {
  const [array, ...subscripts] = atoms(node.args, context);
  const nodes = readOperands(node);
  const representation = elementRepresentation(element);
  const isNumeric = element !== 't' && !TEXT.includes(element);
  if (
    isNumeric &&
    subscripts.length === 1 &&
    isWithin(nodes.subscripts[0].type, FIXNUM) &&
    node.policy.safety > 0
  ) {
    // Reading out of bounds gives undefined, so the engine's own check is the only one.
    const { elements, sizes } = knownParts(nodes.array, array, element, context);
    const failure = context.call('invalidIndex', array, subscripts[0], sizes[0]);
    return held(representation, js.logical(js.element(elements, subscripts[0]), '??', failure));
  }
  const { elements, index } = locate(node, element, array, subscripts, context);
  return held(
    representation,
    TEXT.includes(element)
      ? js.call(js.member(elements, 'codeAt'), [index])
      : js.element(elements, index),
  );
}

function writeKnown(node: Call, element: Element, context: Context): Operand {
  const valueType = writeOperands(node).stored.type;
  const given = representationOf(valueType);
  const [value, array, ...subscripts] = atoms(
    node.args,
    context,
    node.args.map((_, index) => (index === 0 ? given : 'value')),
  );
  const operand = held(given, value);
  const notation = elementNotation(element);
  if (node.policy.safety > 0)
    emitCheck(operand, valueType, typeNamed(notation), datum(notation), context);
  const { elements, index } = locate(node, element, array, subscripts, context);
  const stored = coerce(operand, elementRepresentation(element), context);
  if (TEXT.includes(element))
    context.emit(js.effect(js.call(js.member(elements, 'setCode'), [index, stored])));
  else context.emit(js.assign(js.element(elements, index), stored));
  return operand;
}

/** These need a check of the value that the lattice can't express. */
const INEXACT_ELEMENTS: readonly Element[] = ['u63', 'u64', 's64', 'base-char', 'string'];

/** An array of unknown kind is most often a simple vector, or a string where it is known to be text. */
function likelyElement(type: Type): Element | undefined {
  const element = type.array?.element ?? 't';
  return (element === 't' || element === 'string') && !areDisjoint(type, simpleVectorType(element))
    ? element
    : undefined;
}

/** Code that knows only this much of a general array has most likely given it a fill pointer. */
function mayBeGrowable(type: Type): boolean {
  return isOnly(type, Kind.ARRAY) && type.array?.element === 't' && !type.array.isSimple;
}

const hasFillPointer = (vector: js.Expression) =>
  js.binary(js.member(vector, 'fillPointer'), '>=', js.literal(0));

/** The vector, or the simple vector that holds its elements. */
function quickVector(node: Call, vector: js.Expression, context: Context): js.Expression {
  const [vectorNode] = node.args.slice(-2);
  if (!mayBeGrowable(vectorNode.type)) return vector;
  const isWrapper = js.and(hasFillPointer(vector), js.not(js.member(vector, 'isDisplaced')));
  return context.temporary(
    js.conditional(isWrapper, js.member(vector, 'storage'), vector),
    'elements',
  );
}

function isQuick(
  node: Call,
  element: Element,
  [vector, index]: js.Expression[],
  context: Context,
): js.Expression {
  const [vectorNode, indexNode] = node.args.slice(-2);
  const isSimple = typeTestCode(vector, vectorNode.type, simpleVectorType(element), context);
  return js.and(isSimple, isIndexInto(index, indexNode, js.member(vector, 'length'), context));
}

const readElement: OpenCoder = (node, context) => {
  const { array, subscripts } = readOperands(node);
  const rank = subscripts.length;
  const element = rank > 0 ? knownElement(array.type, rank) : undefined;
  if (element !== undefined) return readKnown(node, element, context);
  if (rank === 2) return held('value', context.call('matrixRef', ...operands(node.args, context)));
  const likely = rank === 1 ? likelyElement(array.type) : undefined;
  if (likely === undefined) return undefined;
  const [vector, index] = atoms(node.args, context);
  const representation = likely === 't' ? 'value' : 'code';
  const elements = quickVector(node, vector, context);
  const fast =
    likely === 't' ? js.element(elements, index) : js.call(js.member(vector, 'codeAt'), [index]);
  const slow = coerce(
    held('value', callRuntime(node, [vector, index], context)),
    representation,
    context,
  );
  return held(
    representation,
    js.conditional(isQuick(node, likely, [elements, index], context), fast, slow),
  );
};

const writeElement: OpenCoder = (node, context) => {
  const { array, subscripts } = writeOperands(node);
  const rank = subscripts.length;
  const element = rank > 0 ? knownElement(array.type, rank) : undefined;
  if (element !== undefined && !INEXACT_ELEMENTS.includes(element))
    return writeKnown(node, element, context);
  if (rank === 2)
    return held('value', context.call('setMatrixRef', ...operands(node.args, context)));
  if (rank !== 1 || likelyElement(array.type) !== 't') return undefined;
  const [value, vector, index] = atoms(node.args, context);
  const slow = js.effect(callRuntime(node, [value, vector, index], context));
  const elements = quickVector(node, vector, context);
  context.emit(
    js.ifStatement(
      isQuick(node, 't', [elements, index], context),
      [js.assign(js.element(elements, index), value)],
      [slow],
    ),
  );
  return held('value', value);
};

const length: OpenCoder = (node, context) => {
  const [sequence] = node.args;
  if (mayBeGrowable(sequence.type)) {
    const [vector] = atoms(node.args, context);
    const general = callRuntime(node, [vector], context);
    return held(
      'value',
      js.conditional(hasFillPointer(vector), js.member(vector, 'fillPointer'), general),
    );
  }
  const isSimple = isWithin(sequence.type, simpleVectorType(undefined));
  return isSimple
    ? held('value', js.member(lowerAs(sequence, 'value', context), 'length'))
    : undefined;
};

/** With no fill pointer to heed, `elt` is `aref`. */
function ofSimpleVector(coder: OpenCoder, operandsOf: typeof readOperands): OpenCoder {
  return (node, context) => knownElement(operandsOf(node).array.type, 1) && coder(node, context);
}

export function arrayCoders(): OpenCoders {
  return {
    '%vector-ref': readElement,
    aref: readElement,
    elt: ofSimpleVector(readElement, readOperands),
    '(setf elt)': ofSimpleVector(writeElement, writeOperands),
    '%set-vector-ref': writeElement,
    '(setf aref)': writeElement,
    length,
    vector: ({ args }, context) => held('value', js.array(operands(args, context))),
  };
}
