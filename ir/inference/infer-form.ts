import type { Cell, LocalFunction, Node, NodeOf, TopLevelForm } from '../nodes.ts';
import { analyze } from '../passes/analyze.ts';
import { ANY, EMPTY, isEmpty, type Type, widen } from '../types/lattice.ts';
import { ONE_VALUE, uniteValues } from '../types/values.ts';
import type { CallGraph } from './call-graph.ts';
import { Walker } from './walker.ts';

/** Gives types to forms that are evaluated, which have no top-level functions and no cells. */
export function inferEach(forms: readonly TopLevelForm[]): void {
  for (const form of forms) {
    forgetTypes(form);
    new Walker(new LocalGraph()).solve(form.thunk);
  }
}

export function forgetTypes(form: TopLevelForm): void {
  const { variables, functions } = analyze(form);
  for (const variable of variables) variable.type = EMPTY;
  for (const fn of functions) {
    fn.result = EMPTY;
    fn.more = ONE_VALUE;
  }
}

/** Keeps the types that flow into and out of functions, and knows nothing across forms. */
export class LocalGraph implements CallGraph {
  private readonly argumentTypes = new Map<LocalFunction, readonly Type[]>();

  argumentsOf(target: LocalFunction): readonly Type[] | undefined {
    return this.argumentTypes.get(target);
  }

  addArguments(target: LocalFunction, types: readonly Type[]): boolean {
    const old = this.argumentTypes.get(target);
    const united = old?.map((type, index) => widen(type, types[index])) ?? types;
    this.argumentTypes.set(target, united);
    return old === undefined || united.some((type, index) => type !== old[index]);
  }

  addResult(target: LocalFunction, body: Node): boolean {
    if (isEmpty(body.type)) return false;
    const { result, more } = target;
    target.more = uniteValues(isEmpty(result) ? undefined : more, body.more);
    target.result = widen(result, body.type);
    return target.result !== result || target.more !== more;
  }

  versionFor(
    target: LocalFunction,
    _types: readonly Type[],
    _isFirstVisit: boolean,
  ): LocalFunction {
    return target;
  }

  callTopLevel(_target: LocalFunction, _hasNewArguments: boolean): void {}

  throughCells(_node: NodeOf<'primitive'>, type: Type): Type {
    return type;
  }

  readCell(_cell: Cell): Type {
    return ANY;
  }

  addToCell(_cell: Cell, _type: Type): void {}
}
