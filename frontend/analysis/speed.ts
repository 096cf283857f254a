import type { Node, Operation, TopLevelForm } from '../../ir/nodes.ts';
import { type ElementAccess, elementAccess } from '../../ir/operands.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import {
  areDisjoint,
  DOUBLE_KINDS,
  FIXNUM,
  isEmpty,
  isOnly,
  isWithin,
  Kind,
  SINGLE_KINDS,
  type Type,
} from '../../ir/types/lattice.ts';
import { elementNotation } from '../../ir/types/specifiers.ts';
import { lispString } from '../../runtime-js/index.ts';
import type { Code } from '../diagnostics/catalogue.ts';
import { report } from '../diagnostics/report.ts';
import type { Site } from '../diagnostics/sites.ts';
import { describeValue, operandSubject, variableNameOf, withoutChecks } from './operands.ts';
import { Consensus, type Finding, walkReached } from './walk.ts';

const ON_BITS = new Set<PrimitiveName>(['%logand', '%logior', '%logxor', 'lognot', 'ash']);
const ON_FLOATS = new Set<PrimitiveName>(['sqrt', 'sin', 'cos', 'tan', 'atan', 'exp', 'log']);
const ARITHMETIC = new Set<PrimitiveName>([
  '%add',
  '%subtract',
  '%multiply',
  '%divide',
  '%negate',
  '%max',
  '%min',
  'abs',
  'mod',
  'rem',
  '%=',
  '%<',
  '%<=',
  '%>',
  '%>=',
  '%floor',
  '%ceiling',
  '%truncate',
  '%round',
  ...ON_BITS,
  ...ON_FLOATS,
]);

function floatFormat(type: Type): string | undefined {
  if (isOnly(type, DOUBLE_KINDS)) return 'double-float';
  return isOnly(type, SINGLE_KINDS) ? 'single-float' : undefined;
}

/** The declaration that would give these operands the type. */
function advice(operands: readonly Node[], type: string, site: Site | undefined): string {
  const sources = operands.map(withoutChecks);
  const names = new Set(sources.flatMap((each) => variableNameOf(each, site)?.toLowerCase() ?? []));
  const [first] = sources;
  if (first.kind === 'readSpecial')
    return `(declaim (type ${type} ${first.symbol.name.toLowerCase()}))`;
  return variableNameOf(first, site) === undefined
    ? `(the ${type} ...) around it`
    : `(declare (type ${type} ${[...names].join(' ')}))`;
}

function blame(code: Code, operand: Node, site: Site | undefined, node: Operation, hint: string) {
  const source = withoutChecks(operand);
  const subject = { ...operandSubject(source, site), policy: site?.policy ?? node.policy, hint };
  const name = variableNameOf(source, site) ?? 'the value';
  report(code, subject, lispString(name), lispString(describeValue(operand)));
}

function genericArithmetic(node: Operation, site: Site | undefined): Finding | undefined {
  const { name } = node.primitive;
  const culprits = node.args.filter((arg) => {
    const { type } = arg;
    if (arg.kind === 'constant' || isEmpty(type) || isWithin(type, FIXNUM) || floatFormat(type))
      return false;
    // A macro's own counter can't be declared, and a bignum can't be helped.
    const isDeclarable = arg.kind !== 'read' || arg.variable.isWritten;
    if (isOnly(type, Kind.INTEGER))
      return !ON_BITS.has(name) && isDeclarable && !areDisjoint(type, FIXNUM);
    // If the operand is generic arithmetic itself, that has the note.
    return !(arg.kind === 'primitive' && ARITHMETIC.has(arg.primitive.name));
  });
  if (culprits.length === 0) return undefined;
  return () => {
    const isInteger = ON_BITS.has(name) || isOnly(culprits[0].type, Kind.INTEGER);
    const partner = node.args.map((arg) => floatFormat(arg.type)).find(Boolean);
    const type = isInteger
      ? 'fixnum'
      : (partner ?? (ON_FLOATS.has(name) ? 'double-float' : undefined));
    const caveat = type === 'fixnum' ? ', if the values fit' : '';
    const others = type === undefined ? ', or the same with double-float' : caveat;
    const hint = `Add ${advice(culprits, type ?? 'fixnum', site)}${others}.`;
    blame('generic-arithmetic', culprits[0], site, node, hint);
  };
}

function genericAccess(
  node: Operation,
  { array, subscripts }: ElementAccess,
  site: Site | undefined,
) {
  const shape = array.type.array;
  if (isEmpty(array.type) || (shape?.isSimple && shape.element !== undefined)) return undefined;
  return () => {
    const axes = subscripts.map(() => '*');
    const general = `(simple-array ${elementNotation(shape?.element)} (${axes.join(' ')}))`;
    const type = shape?.element === 'string' ? 'simple-string' : general;
    const element = shape?.element === undefined ? ', with its element type in place of t' : '';
    blame('generic-array', array, site, node, `Add ${advice([array], type, site)}${element}.`);
  };
}

/** The value that a node stores where any object may be, with the place and the remedy. */
function generalStore(node: Node): [Node, string, (format: string) => string] | undefined {
  if (node.kind === 'assignSpecial') {
    return [
      node.value,
      'a special variable',
      (format) => `Keep it in a lexical ${format} variable.`,
    ];
  }
  if (node.kind !== 'primitive') return undefined;
  const { primitive, args, detail } = node;
  if (primitive.name === '%structure-set' && detail?.type && !floatFormat(detail.type)) {
    const [, value] = args;
    return [value, 'an untyped slot', (format) => `Give the slot :type ${format}.`];
  }
  const { stored, array } = elementAccess(node) ?? {};
  if (stored && array?.type.array?.element === 't') {
    return [stored, 'a general array', (format) => `Give the array :element-type '${format}.`];
  }
  return undefined;
}

function boxedFloat(node: Node, site: Site | undefined): Finding | undefined {
  const [value, place = '', remedy] = generalStore(node) ?? [];
  const format = value?.kind !== 'constant' && value && floatFormat(value.type);
  if (!format) return undefined;
  const parts = [format.toUpperCase(), place].map(lispString);
  return () => report('boxed-float', { site, hint: remedy?.(format) }, ...parts);
}

/** Under `(optimize speed)`, says what stays slow for want of a declaration. */
export function reportSlowOperations(forms: readonly TopLevelForm[]): void {
  const consensus = new Consensus();
  walkReached(forms, (node, place) => {
    const { site } = place;
    const policy = site?.policy ?? (node.kind === 'primitive' ? node.policy : undefined);
    if (policy === undefined || policy.speed < 2) return;
    if (generalStore(node)) consensus.vote(place, 'store', boxedFloat(node, site));
    if (node.kind !== 'primitive') return;
    const { name } = node.primitive;
    const access = elementAccess(node);
    if (access !== undefined) consensus.vote(place, 'array', genericAccess(node, access, site));
    if (ARITHMETIC.has(name)) consensus.vote(place, 'arithmetic', genericArithmetic(node, site));
  });
  consensus.report();
}
