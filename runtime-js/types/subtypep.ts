import { equal } from '../conses/index.ts';
import {
  Cons,
  cl,
  hooks,
  keywordPackage,
  LispSymbol,
  toBoolean,
  twoValues,
  type Value,
} from '../core/index.ts';
import { isSubclassNode } from './classes.ts';
import type { ClassNode, OpaqueNode, TypeNode } from './nodes.ts';
import { parseType } from './parse.ts';
import {
  arraySamples,
  characterSamples,
  complexSamples,
  leavesOfType,
  membersOfLeaves,
  realSamples,
} from './samples.ts';
import { type TypeTest, testOfNode } from './typep.ts';

// One type is within another unless some object is in the first but not the second. It is enough
// to try one witness for each way in which an object can answer the tests that the two types make.

interface Witness {
  readonly object: Value;
  /** For a stand-in for a cons. */
  readonly halves?: readonly [Witness, Witness];
  /** For a stand-in for an instance of a class with these direct superclasses. */
  readonly classes?: readonly ClassNode[];
  /** The opaque types that the object is supposed to be of. */
  readonly supposed?: readonly OpaqueNode[];
  /** True if there may be no such object. */
  readonly isDoubtful?: boolean;
}

type WitnessTest = (witness: Witness) => boolean;

/** Of no type that a leaf can name. */
const NONDESCRIPT = {};
const MOST_SUBSETS = 1024;

function witnessTest(node: TypeNode): WitnessTest {
  switch (node.kind) {
    case 'and':
    case 'or': {
      const tests = node.parts.map(witnessTest);
      const method = node.kind === 'and' ? 'every' : 'some';
      return (witness) => tests[method]((test) => test(witness));
    }
    case 'not': {
      const test = witnessTest(node.part);
      return (witness) => !test(witness);
    }
    case 'cons': {
      const [carTest, cdrTest] = [node.car, node.cdr].map(witnessTest);
      return ({ object, halves, supposed }) =>
        halves
          ? carTest(halves[0]) && cdrTest(halves[1])
          : object instanceof Cons &&
            carTest({ object: object.car, supposed }) &&
            cdrTest({ object: object.cdr, supposed });
    }
    case 'satisfies':
    case 'unknown':
      return ({ supposed }) => !!supposed?.some((other) => isSameOpaque(node, other));
    default: {
      const test: TypeTest = testOfNode(node);
      return ({ object, classes }) =>
        classes && node.kind === 'class'
          ? classes.some((own) => isSubclassNode(own, node))
          : test(object);
    }
  }
}

function isSameOpaque(node: OpaqueNode, other: OpaqueNode): boolean {
  return node.kind === other.kind && equal(node.key, other.key);
}

function opaqueParts(node: TypeNode): OpaqueNode[] {
  return leavesOfType(node).flatMap((leaf) => {
    if (leaf.kind === 'cons') return [leaf.car, leaf.cdr].flatMap(opaqueParts);
    return leaf.kind === 'satisfies' || leaf.kind === 'unknown' ? [leaf] : [];
  });
}

function distinct<Item>(items: Item[], isSame: (item: Item, other: Item) => boolean): Item[] {
  return items.filter((item, index) => items.findIndex((other) => isSame(item, other)) === index);
}

/** Set when there were too many witnesses to try them all, so that finding none proves nothing. */
let isSearchPartial = false;

/** If there would be too many, the items are taken only alone, in pairs, and all or none. */
function subsets<Item>(items: readonly Item[]): (readonly Item[])[] {
  if (2 ** items.length > MOST_SUBSETS) {
    isSearchPartial = true;
    return [[], items, ...items.flatMap((one) => items.map((other) => [one, other]))];
  }
  return Array.from({ length: 2 ** items.length }, (_, mask) =>
    items.filter((_item, index) => mask & (1 << index)),
  );
}

/** Groups of classes from all of which a class may yet inherit. */
function mixtures(classes: ClassNode[]): (readonly ClassNode[])[] {
  const ofFamily = (family: string) => classes.filter((node) => node.family === family);
  const standard = subsets(ofFamily('standard')).filter((group) => group.length > 0);
  const open = ['STREAM', 'FUNCTION', 'SEQUENCE'].flatMap((name) =>
    classes.filter(({ key }) => key === cl(name)),
  );
  const extended = open.flatMap((base) => standard.map((group) => [...group, base]));
  return [...subsets(ofFamily('condition')), ...standard, ...extended];
}

function classWitnesses(leaves: TypeNode[]): Witness[] {
  const nodes = leaves.filter((leaf) => leaf.kind === 'class');
  const classes = distinct(nodes, (node, other) => node.key === other.key);
  const mixed = mixtures(classes).filter((group) => group.length > 1);
  return [
    ...classes.map((node) => ({ object: NONDESCRIPT, classes: [node] })),
    ...mixed.map((group) => ({ object: NONDESCRIPT, classes: group, isDoubtful: true })),
  ];
}

function consWitnesses(leaves: TypeNode[]): Witness[] {
  const conses = leaves.filter((leaf) => leaf.kind === 'cons');
  if (conses.length === 0) return [];
  const cdrs = distinctWitnesses(conses.map(({ cdr }) => cdr));
  return distinctWitnesses(conses.map(({ car }) => car)).flatMap((car) =>
    cdrs.map((cdr) => ({
      object: NONDESCRIPT,
      halves: [car, cdr] as const,
      isDoubtful: car.isDoubtful || cdr.isDoubtful,
    })),
  );
}

function witnessesFor(types: TypeNode[]): Witness[] {
  const leaves = types.flatMap(leavesOfType);
  const members = membersOfLeaves(leaves);
  const objects = [
    NONDESCRIPT,
    new LispSymbol(''),
    new LispSymbol('', keywordPackage),
    ...members,
    ...realSamples(leaves, members),
    ...complexSamples(leaves, members),
    ...arraySamples(leaves),
    ...(leaves.some((leaf) => leaf.kind === 'characters') ? characterSamples(members) : []),
  ];
  const plain = objects.map((object): Witness => ({ object }));
  const witnesses = [...plain, ...consWitnesses(leaves), ...classWitnesses(leaves)];
  const opaque = distinct(types.flatMap(opaqueParts), isSameOpaque);
  if (opaque.length === 0) return witnesses;
  return subsets(opaque).flatMap((supposed) =>
    witnesses.map((witness) => ({ ...witness, supposed, isDoubtful: true })),
  );
}

/** One witness for each combination of the types that an object can be of. */
function distinctWitnesses(types: TypeNode[]): Witness[] {
  const tests = types.map(witnessTest);
  const byAnswers = new Map<string, Witness>();
  for (const witness of witnessesFor(types)) {
    const answers = tests.map((test) => Number(test(witness))).join('');
    const known = byAnswers.get(answers);
    if (known === undefined || known.isDoubtful) byAnswers.set(answers, witness);
  }
  return [...byAnswers.values()];
}

/** Goes by the shape of the types, which settles the usual questions that have many parts. */
function isEvidentlyWithin(inner: TypeNode, outer: TypeNode): boolean {
  if (inner.kind === 'or') return inner.parts.every((part) => isEvidentlyWithin(part, outer));
  if (outer.kind === 'and') return outer.parts.every((part) => isEvidentlyWithin(inner, part));
  if (outer.kind === 'or' && outer.parts.some((part) => isEvidentlyWithin(inner, part)))
    return true;
  if (inner.kind === 'and') return inner.parts.some((part) => isEvidentlyWithin(part, outer));
  return outer.kind !== 'or' && searchWitnesses(inner, outer, () => false) === true;
}

/** Undefined if it cannot be told. */
export function isSubtype(specifier: Value, otherSpecifier: Value): boolean | undefined {
  return searchWitnesses(parseType(specifier), parseType(otherSpecifier), isEvidentlyWithin);
}

/** `settle` is asked if not all witnesses could be tried. */
function searchWitnesses(
  inner: TypeNode,
  outer: TypeNode,
  settle: typeof isEvidentlyWithin,
): boolean | undefined {
  const types = [inner, outer];
  const [isInner, isOuter] = types.map(witnessTest);
  isSearchPartial = false;
  const witnesses = witnessesFor(types);
  let answer: true | undefined = !isSearchPartial || settle(inner, outer) || undefined;
  for (const witness of witnesses) {
    if (!isInner(witness) || isOuter(witness)) continue;
    if (!witness.isDoubtful) return false;
    answer = undefined;
  }
  return answer;
}

export function subtypep(specifier: Value, otherSpecifier: Value, _environment?: Value): Value {
  let answer = isSubtype(specifier, otherSpecifier);
  if (answer === undefined && defineUnknownTypes([specifier, otherSpecifier])) {
    answer = isSubtype(specifier, otherSpecifier);
  }
  return twoValues(toBoolean(answer === true), toBoolean(answer !== undefined));
}

function defineUnknownTypes(specifiers: Value[]): boolean {
  const unknown = specifiers.map(parseType).flatMap(opaqueParts);
  const defined = unknown.filter(
    ({ kind, key }) =>
      kind === 'unknown' && key instanceof LispSymbol && hooks.defineOnDemand?.(key),
  );
  return defined.length > 0;
}
