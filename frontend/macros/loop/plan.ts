import { type LispSymbol, lisp, sys, type Value } from '../../../runtime-js/core/index.ts';
import { constantValue, syntaxError, temporary } from '../../syntax.ts';
import type { LoopVariable } from './variables.ts';

/** The tag that starts the epilogue. It is fixed, so that `loop-finish` can name it. */
export const END_TAG = sys('%END');

/** Evaluates a form, and assigns its values to the targets if there are any. */
export interface Step {
  readonly targets: readonly LispSymbol[];
  readonly form: Value;
  /** An increment that cannot fail and reads no variable that the loop changes but its own. */
  readonly isIncrement?: boolean;
}

export function assignment(target: LispSymbol, form: Value): Step {
  return { targets: [target], form };
}

export function finishIf(test: Value): Step {
  return { targets: [], form: lisp`(if ${test} (go ${END_TAG}))` };
}

/** What the clauses of a loop add up to. */
export class LoopPlan {
  name: Value = null;
  /** From the outside in. The variables of one group are bound in parallel. */
  readonly groups: LoopVariable[][] = [];
  readonly initially: Value[] = [];
  /** What precedes the body the first time, and each later time. Common steps are `===`. */
  readonly firstSteps: Step[] = [];
  readonly laterSteps: Step[] = [];
  readonly body: Value[] = [];
  readonly finally: Value[] = [];
  /** The form for the default result, and the kind of clause that supplies it. */
  result: { readonly kind: string; readonly form: Value } | undefined;
  private readonly names = new Set<LispSymbol>();

  /** Also starts a group for variables that depend on those of the first. */
  startGroup(): void {
    this.groups.push([], []);
  }

  bind(variable: LoopVariable, when: 'together' | 'after' = 'together'): LispSymbol {
    const { name } = variable;
    if (this.names.has(name)) syntaxError('The variable ~s is bound twice in one LOOP.', name);
    this.names.add(name);
    this.groups[this.groups.length - (when === 'after' ? 1 : 2)].push(variable);
    return name;
  }

  bindHidden(name: string, initial?: Value, type: Value = null): LispSymbol {
    return this.bind({ name: temporary(name), type, initial, isHidden: true });
  }

  /** A form for the value that `form` has when the loop starts. */
  once(name: string, form: Value): Value {
    return constantValue(form) === undefined ? this.bindHidden(name, form) : form;
  }

  addSteps(first: readonly Step[], later: readonly Step[] = first): void {
    this.firstSteps.push(...first);
    this.laterSteps.push(...later);
  }

  setResult(kind: string, form: Value): void {
    if (this.result !== undefined && this.result.kind !== kind) {
      syntaxError('LOOP has clauses that disagree about what it returns.');
    }
    this.result = { kind, form };
  }
}
