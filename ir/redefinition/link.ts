import type { LispSymbol } from '../../runtime-js/core/index.ts';
import { DEFAULT_POLICY } from '../../runtime-js/index.ts';
import { branch, isConstant, make, operation, read } from '../build.ts';
import { type LocalFunction, type Node, type NodeOf, Variable } from '../nodes.ts';
import type { Span } from '../source.ts';

/**
 * Stands between a function that can be redefined and its direct callers. It becomes a variable of
 * the module, which is empty until the function or one that it relies on is redefined. From then
 * on it holds a replacement, which calls whatever the function cell has.
 */
export class Link {
  readonly cell: LispSymbol;
  /** The function object that the `defun` puts in the cell. */
  readonly definition: NodeOf<'localFunction'>;
  /** Of the functions that the direct version calls or has copied, with no test. */
  readonly needs = new Set<Link>();
  /** For a function that has needs: the same code, calling through their cells. */
  fallback: LocalFunction | undefined;
  isUsed = false;
  /** Set while inference works out what holds of the code as it is written. */
  isAssumedIntact = false;

  constructor(cell: LispSymbol, definition: NodeOf<'localFunction'>) {
    this.cell = cell;
    this.definition = definition;
  }

  isBroken(): Node {
    this.isUsed = true;
    return operation('%is-replaced', [], DEFAULT_POLICY, { link: this });
  }

  /** Chooses between the replacement and `direct`, which may then assume what it likes. */
  guard(args: readonly Node[], span: Span | undefined, direct: (args: Node[]) => Node): Node {
    return twoWays(args, (copies) => {
      const callee = operation('%replacement', [], DEFAULT_POLICY, { link: this });
      const written = copies().filter((arg) => !isConstant(arg, undefined));
      const replaced = make('call', { callee, args: written, policy: DEFAULT_POLICY }, span);
      return branch(this.isBroken(), replaced, direct(copies()));
    });
  }
}

/** Evaluates the arguments once, and gives `body` a way to make lists of them. */
export function twoWays(args: readonly Node[], body: (copies: () => Node[]) => Node): Node {
  const isFixed = (arg: Node) =>
    arg.kind === 'constant' || (arg.kind === 'read' && !arg.variable.isAssigned);
  const variables = args.map((arg) => (isFixed(arg) ? undefined : new Variable('value')));
  const copies = () =>
    args.map((arg, index): Node => {
      const variable = variables[index] ?? (arg.kind === 'read' ? arg.variable : undefined);
      return variable ? { ...read(variable), span: arg.span } : { ...arg };
    });
  return variables.reduceRight<Node>(
    (inner, variable, index) =>
      variable ? make('let', { variable, value: args[index], body: inner }) : inner,
    body(copies),
  );
}
