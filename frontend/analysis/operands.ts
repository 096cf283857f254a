import type { Node } from '../../ir/nodes.ts';
import { describeType } from '../../ir/types/describe.ts';
import { ANY, isWithin, Kind } from '../../ir/types/lattice.ts';
import {
  $printLength,
  $printLevel,
  LispSymbol,
  prin1Text,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import type { Subject } from '../diagnostics/report.ts';
import type { Site } from '../diagnostics/sites.ts';
import { findAtom } from './atoms.ts';
import { siteOf } from './walk.ts';

const LONGEST_SHOWN = 40;

export function abbreviate(value: Value): string {
  const limits = [$printLength, $printLevel].map((each): [LispSymbol, Value] => [each, 4]);
  const text = withBindings(limits, () => prin1Text(value));
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
}

export function withoutChecks(node: Node): Node {
  return node.kind === 'check' ? withoutChecks(node.value) : node;
}

/** The name of the variable that the node reads, if that is a name in the user's text. */
export function variableNameOf(node: Node, site: Site | undefined): string | undefined {
  if (node.kind === 'readSpecial') return node.symbol.name;
  if (node.kind !== 'read') return undefined;
  const { name, isWritten } = node.variable;
  if (!isWritten || site?.root === undefined) return isWritten ? name : undefined;
  return findAtom(site.root, { role: 'reference', value: new LispSymbol(name) }) && name;
}

/** Points at an operand of the form at `site`, or else at the form. */
export function operandSubject(operand: Node, site: Site | undefined): Subject {
  const [own, outer] = [siteOf(operand)?.span, site?.span];
  if (own && outer && own.start > outer.start && own.end <= outer.end) return { site, span: own };
  if (operand.kind === 'constant' && operand.value !== undefined) {
    return { site, atom: { role: 'operand', value: operand.value } };
  }
  const name = variableNameOf(operand, site);
  return { site, atom: name ? { role: 'operand', value: new LispSymbol(name) } : undefined };
}

/** Completes the sentence "It is ...". */
export function describeValue(node: Node): string {
  if (node.kind === 'constant' && node.value !== undefined) return abbreviate(node.value);
  if (isWithin(ANY, node.type)) return 'of unknown type';
  if (!(node.type.kinds & Kind.OTHER)) return `of type ${describeType(node.type).toUpperCase()}`;
  // The lattice has one kind for hash tables, streams and the like.
  const declared = node.kind === 'primitive' ? node.primitive.signature.resultType : '';
  return /^[a-z-]{2,}$/.test(declared) ? `of type ${declared.toUpperCase()}` : 'of another type';
}
