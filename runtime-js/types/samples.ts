import {
  BASE_CHAR_LIMIT,
  Character,
  Complex,
  character,
  DoubleFloat,
  type ElementKind,
  isFloat,
  isReal,
  LispArray,
  Ratio,
  type Rational,
  type Real,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { add, divide, floorQuotient, multiply, rational } from '../numbers/index.ts';
import type { ArrayNode, RangeNode, TypeNode } from './nodes.ts';
import { isStandardCharacterCode } from './typep.ts';

// The types in a question cut each kind of object into finitely many regions that they cannot tell
// apart. Each function here gives at least one object from every region of one kind.

/** The types from which `and`, `or` and `not` build up a type. */
export function leavesOfType(node: TypeNode): TypeNode[] {
  if (node.kind === 'and' || node.kind === 'or') return node.parts.flatMap(leavesOfType);
  return node.kind === 'not' ? leavesOfType(node.part) : [node];
}

export function membersOfLeaves(leaves: readonly TypeNode[]): Value[] {
  return leaves.flatMap((leaf) => (leaf.kind === 'member' ? [...leaf.objects] : []));
}

function integerSamples(points: Rational[]): Value[] {
  return points.flatMap((point) => [-1, 0, 1].map((step) => add(floorQuotient(point, 1), step)));
}

function ratioSamples(points: Rational[]): Value[] {
  const largest = points.reduce<number | bigint>(
    (most, point) =>
      point instanceof Ratio && point.denominator > most ? point.denominator : most,
    1,
  );
  // Less than half the distance between any two of the points.
  const gap = divide(1, multiply(3, multiply(largest, largest)));
  return points.flatMap((point) => [-1, 0, 1].map((step) => add(point, multiply(step, gap))));
}

/** The floats around a number, whose conversion may have been rounded twice. */
function neighbours(point: Real, isDouble: boolean): number[] {
  const approximation = isFloat(point) ? point.value : approximate(point);
  const floats = isDouble ? Float64Array.of(approximation) : Float32Array.of(approximation);
  const bits = isDouble ? new BigInt64Array(floats.buffer) : new Int32Array(floats.buffer);
  const start = bits[0];
  return [-2, -1, 0, 1, 2].flatMap((step) => {
    bits[0] = typeof start === 'bigint' ? start + BigInt(step) : start + step;
    return approximation === 0 ? [floats[0], -floats[0]] : [floats[0]];
  });
}

function approximate(point: Rational): number {
  return point instanceof Ratio
    ? Number(point.numerator) / Number(point.denominator)
    : Number(point);
}

function floatSamples(points: Real[], isDouble: boolean): Value[] {
  const finite = points.flatMap((point) => neighbours(point, isDouble)).filter(Number.isFinite);
  return finite.map((value) => new (isDouble ? DoubleFloat : SingleFloat)(value));
}

function criticalPoints(leaves: readonly TypeNode[], members: readonly Value[]): Real[] {
  const bounds = leaves.flatMap((leaf) => (leaf.kind === 'range' ? [leaf.low, leaf.high] : []));
  const limits = bounds.flatMap((bound) => (bound ? [bound.limit] : []));
  return [...new Set([0, ...limits, ...members.filter(isReal)])];
}

function samplesOfFormat(format: RangeNode['format'], points: Real[]): Value[] {
  if (format === 'single' || format === 'double') return floatSamples(points, format === 'double');
  const finite = points.filter((point) => !isFloat(point) || Number.isFinite(point.value));
  const exact = finite.map((point) => rational(point) as Rational);
  return [...integerSamples(exact), ...(format === 'rational' ? ratioSamples(exact) : [])];
}

export function realSamples(leaves: readonly TypeNode[], members: readonly Value[]): Value[] {
  const formats = new Set(leaves.flatMap((leaf) => (leaf.kind === 'range' ? [leaf.format] : [])));
  if (formats.has('rational')) formats.delete('integer');
  const points = criticalPoints(leaves, members);
  return [...formats].flatMap((format) => samplesOfFormat(format, points));
}

export function complexSamples(leaves: readonly TypeNode[], members: readonly Value[]): Value[] {
  const parts = leaves.flatMap((leaf) => (leaf.kind === 'complex' ? [leaf.part] : []));
  if (parts.length === 0) return [];
  const partLeaves = parts.flatMap(leavesOfType);
  const memberParts = members.flatMap((member) =>
    member instanceof Complex ? [member.real, member.imaginary] : [],
  );
  const points = criticalPoints(partLeaves, [...memberParts, ...membersOfLeaves(partLeaves)]);
  return (['rational', 'single', 'double'] as const).flatMap((format) => {
    const reals = samplesOfFormat(format, points) as Real[];
    const imaginaries = reals.filter((part) => part !== 0);
    return reals.flatMap((real) => imaginaries.map((imaginary) => new Complex(real, imaginary)));
  });
}

export function characterSamples(members: readonly Value[]): Value[] {
  const taken = new Set(members.filter((member) => member instanceof Character));
  const codes = Array.from({ length: BASE_CHAR_LIMIT + taken.size + 1 }, (_, code) => code);
  const free = codes.filter((code) => !taken.has(character(code)));
  const chosen = [
    free.find(isStandardCharacterCode),
    free.find((code) => !isStandardCharacterCode(code)),
    free.at(-1),
  ];
  return chosen.flatMap((code) => (code === undefined ? [] : [character(code)]));
}

type Shape = NonNullable<ArrayNode['dimensions']>;

/** The shapes, and the intersections of those of one rank. */
function overlaidShapes(shapes: Shape[]): Shape[] {
  const all = new Map<string, Shape>();
  for (const shape of shapes) {
    const peers = [...all.values()].filter((other) => other.length === shape.length);
    for (const other of [shape, ...peers]) {
      const overlay = shape.map((size, axis) => size ?? other[axis]);
      all.set(`${overlay.length} ${overlay}`, overlay);
    }
  }
  return [...all.values()];
}

/** No type names a dimension of -1, so it stands for all those that are not named. */
export function arraySamples(leaves: readonly TypeNode[]): Value[] {
  const arrays = leaves.filter((leaf) => leaf.kind === 'array');
  if (arrays.length === 0) return [];
  const shapes = arrays.flatMap(({ dimensions }) => (dimensions ? [dimensions] : []));
  const otherRank = Math.max(0, ...shapes.map((shape) => shape.length)) + 1;
  const otherShape = Array.from({ length: otherRank }, () => undefined);
  const named = arrays.flatMap(({ element }) => (element ? [element] : []));
  const otherKind = 'unnamed' as ElementKind;
  return [...new Set([...named, otherKind])].flatMap((kind) =>
    [...overlaidShapes(shapes), otherShape].flatMap((shape) => {
      const dimensions = shape.map((size) => size ?? -1);
      return [true, false].map((isSimple) => new LispArray(kind, dimensions, [], isSimple));
    }),
  );
}
