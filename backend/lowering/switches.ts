import type { SwitchCase } from 'estree';
import type { Node, NodeOf, Variable } from '../../ir/nodes.ts';
import { isCallOf } from '../../ir/operands.ts';
import { Character } from '../../runtime-js/index.ts';
import type { Context } from './context.ts';
import type { Destination } from './destinations.ts';
import * as js from './estree.ts';
import { coerce, held, representationOf } from './representations.ts';
import { lowerTo } from './statements.ts';

/** The engine makes a jump table from about this many keys. */
const FEWEST_KEYS = 6;

interface Key {
  readonly variable: Variable;
  readonly value: number | Character;
}

/** The keys of a test that compares a variable with fixnums or characters. */
function keysOf(test: Node): Key[] | undefined {
  if (test.kind === 'if') {
    const isOr = test.consequent.kind === 'constant' && test.consequent.value !== null;
    const [first, others] = isOr ? [keysOf(test.test), keysOf(test.alternative)] : [];
    return first && others && [...first, ...others];
  }
  if (!isCallOf(test, 'eq') && !isCallOf(test, 'eql')) return undefined;
  const [subject, key] = test.args;
  if (subject.kind !== 'read' || key.kind !== 'constant') return undefined;
  const { value } = key;
  return typeof value === 'number' || value instanceof Character
    ? [{ variable: subject.variable, value }]
    : undefined;
}

function clausesOf(root: NodeOf<'if'>, enough = Infinity) {
  const clauses: { keys: Key[]; body: Node }[] = [];
  let count = 0;
  let otherwise: Node = root;
  for (; otherwise.kind === 'if' && count < enough; otherwise = otherwise.alternative) {
    const keys = keysOf(otherwise.test);
    const first = clauses[0]?.keys[0] ?? keys?.[0];
    const isLikeFirst = ({ variable, value }: Key) =>
      variable === first.variable && typeof value === typeof first.value;
    if (!keys?.every(isLikeFirst)) break;
    clauses.push({ keys, body: otherwise.consequent });
    count += keys.length;
  }
  return { clauses, otherwise, count };
}

export function isSwitch(node: NodeOf<'if'>): boolean {
  return clausesOf(node, FEWEST_KEYS).count >= FEWEST_KEYS;
}

function discriminant({ variable, value }: Key, context: Context): js.Expression {
  const operand = held(representationOf(variable.type), js.id(context.nameOf(variable)));
  if (operand.representation === 'code' && value instanceof Character) return operand.code;
  const boxed = coerce(operand, 'value', context);
  if (typeof value === 'number') return boxed;
  const isCharacter = js.binary(boxed, 'instanceof', context.use('Character'));
  return js.conditional(isCharacter, js.member(boxed, 'code'), js.literal(-1));
}

/** Lowers what `case` expands into, if that is what the node is. */
export function lowerAsSwitch(
  node: NodeOf<'if'>,
  destination: Destination,
  context: Context,
): boolean {
  if (!isSwitch(node)) return false;
  const { clauses, otherwise } = clausesOf(node);
  const arm = (labels: (js.Expression | null)[], body: Node): SwitchCase[] => {
    const statements = context.within({ kind: 'switch' }, () =>
      lowerTo(body, destination, context),
    );
    if (!js.endsAbruptly(statements)) statements.push(js.jump('BreakStatement'));
    return labels.map((test, index) => ({
      type: 'SwitchCase',
      test,
      consequent: index === labels.length - 1 ? [js.block(statements)] : [],
    }));
  };
  const label = ({ value }: Key) => js.literal(typeof value === 'number' ? value : value.code);
  const cases = [
    ...clauses.flatMap(({ keys, body }) => arm(keys.map(label), body)),
    ...arm([null], otherwise),
  ];
  context.emit({
    type: 'SwitchStatement',
    discriminant: discriminant(clauses[0].keys[0], context),
    cases,
  });
  return true;
}
