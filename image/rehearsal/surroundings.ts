// The dynamic environment in which `load` would have evaluated a form.

import { $compilation } from '../../frontend/compilation.ts';
import {
  $compileFilePathname,
  $compileFileTruename,
  $handlers,
  $package,
  $policy,
  $readtable,
  $restarts,
  bindings,
  cl,
  clPackage,
  type LispSymbol,
  type Optional,
  protect,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import type { Step } from './steps.ts';

type Binding = [LispSymbol, Value];

function present(variables: readonly LispSymbol[]): Binding[] {
  return variables.map((variable) => [variable, variable.value as Value]);
}

/** What differs from one form of a program to another, whatever the program does. */
export function loadBindings(): Binding[] {
  return present([$package, $readtable, $policy, cl('*LOAD-PATHNAME*'), cl('*LOAD-TRUENAME*')]);
}

export class Surroundings {
  /** The depth of the bindings at the top level of the file that is being compiled. */
  mark = 0;
  private readonly cellOf: (name: LispSymbol) => { value: Optional };
  /** The standard variables that steps have assigned, with the values that they had before. */
  private readonly assignments: { readonly index: number; readonly former: Binding[] }[] = [];

  constructor(cellOf: Surroundings['cellOf']) {
    this.cellOf = cellOf;
  }

  of<Result>(step: Step, body: () => Result): Result {
    const { mark } = this;
    const { depth } = bindings;
    // The bindings of a macro that is under way, and of another step, are put aside.
    for (let at = depth - 1; at >= mark; at--) this.swap(at);
    this.mark = depth;
    const { writes } = step.reach;
    const before = writes.has('settings') || writes.has('compiler') ? standardValues() : [];
    return protect(
      () => withBindings(this.bindingsFor(step), body),
      () => {
        const former = before.filter(([variable, value]) => variable.value !== value);
        if (former.length > 0) this.assignments.push({ index: step.index, former });
        for (let at = mark; at < depth; at++) this.swap(at);
        this.mark = mark;
      },
    );
  }

  private swap(at: number): void {
    const cell = this.cellOf(bindings.symbols[at]);
    [cell.value, bindings.hidden[at]] = [bindings.hidden[at], cell.value];
  }

  private bindingsFor(step: Step): Binding[] {
    const compilers = [
      $compilation,
      $compileFilePathname,
      $compileFileTruename,
      $handlers,
      $restarts,
    ];
    const undone = this.assignments
      .filter(({ index }) => index > step.index)
      .sort((one, other) => other.index - one.index)
      .flatMap(({ former }) => former);
    // A step that changes the compiler runs in its own place, and what it assigns must last.
    const own = step.reach.writes.has('compiler') ? [] : step.bindings;
    return [...undone, ...own, ...compilers.map((variable): Binding => [variable, null])];
  }
}

function standardValues(): Binding[] {
  return present([...clPackage.external.values()].filter(({ kind }) => kind === 'special'));
}
