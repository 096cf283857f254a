import { type LispSymbol, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { temporary } from '../../syntax.ts';
import { END_TAG, type LoopPlan, type Step } from './plan.ts';
import { Usage } from './usage.ts';
import { bindVariables, declarationOf, type LoopVariable } from './variables.ts';

function stepForm({ targets, form }: Step): Value {
  if (targets.length === 0) return form;
  if (targets.length === 1) return lisp`(setq ${targets[0]} ${form})`;
  return lisp`(multiple-value-setq (${splice(targets)}) ${form})`;
}

/**
 * Arranges a plan as code. The standard has every variable bound once, outside the loop, and every
 * clause stepped in order. Wherever no program could tell, this departs from that, so that the
 * tests stand once at the top and a variable is bound where it first gets a real value.
 */
class Layout {
  private readonly plan: LoopPlan;
  private readonly environment: Environment;
  private readonly variables: Map<LispSymbol, LoopVariable>;
  /** The forms that run outside the iterations. */
  private readonly outside: Usage;
  private readonly inside: Usage;
  /** Steps that bind their targets. */
  private readonly bindingSteps = new Set<Step>();

  constructor(plan: LoopPlan, environment: Environment) {
    const variables = plan.groups.flat();
    this.plan = plan;
    this.environment = environment;
    this.variables = new Map(variables.map((variable) => [variable.name, variable]));
    // The initial forms of a variable's own group and of earlier ones cannot see it, but counting
    // them too is merely cautious.
    const initials = variables.map(({ initial = null }) => initial);
    this.outside = new Usage([...initials, ...plan.initially, ...plan.finally], environment);
    const stepForms = [...plan.firstSteps, ...plan.laterSteps].map(({ form }) => form);
    this.inside = new Usage([...stepForms, ...plan.body], environment);
  }

  form(): Value {
    const { plan } = this;
    const { entry, top, bottom } = this.splitSteps();
    this.chooseBindingSteps(entry, top);
    const next = temporary('NEXT');
    const iteration = this.nest(top, [...plan.body, ...bottom.map(stepForm), lisp`(go ${next})`]);
    const isFlat = !entry.some((step) => this.bindingSteps.has(step));
    const cycle = isFlat ? [next, ...iteration] : [lisp`(tagbody ${next} ${splice(iteration)})`];
    const statements = [...plan.initially, ...this.nest(entry, cycle), END_TAG];
    let body = [lisp`(tagbody ${splice(statements)})`, ...plan.finally, plan.result?.form ?? null];
    const boundInside = new Set([...this.bindingSteps].flatMap(({ targets }) => targets));
    for (const group of plan.groups.toReversed()) {
      const variables = group.filter(({ name }) => !boundInside.has(name));
      if (variables.length > 0) body = [bindVariables(variables, body)];
    }
    return lisp`(block ${plan.name} ${splice(body)})`;
  }

  /** Steps for before the loop, for the top of every iteration, and for the bottom. */
  private splitSteps() {
    const entry = [...this.plan.firstSteps];
    const later = this.plan.laterSteps;
    const early = later.filter((step, index) => this.canRunEarly(step, later.slice(0, index)));
    const bottom = later.filter((step) => !early.includes(step));
    const top: Step[] = [];
    while (entry.length > 0 && entry.at(-1) === bottom.at(-1)) {
      top.unshift(...entry.splice(-1));
      bottom.pop();
    }
    return { entry, top, bottom: [...early, ...bottom] };
  }

  private canRunEarly({ targets, isIncrement }: Step, earlier: Step[]): boolean {
    return isIncrement === true && this.isUnobserved(targets[0], earlier, true);
  }

  private chooseBindingSteps(entry: Step[], top: Step[]): void {
    const steps = [...entry, ...top];
    const assigned = new Set<LispSymbol>();
    steps.forEach((step, index) => {
      const canBind = (name: LispSymbol) =>
        !assigned.has(name) &&
        this.variables.get(name)?.initial === undefined &&
        this.isUnobserved(name, steps.slice(0, index + 1), index >= entry.length);
      if (step.targets.length > 0 && step.targets.every(canBind)) this.bindingSteps.add(step);
      for (const name of step.targets) assigned.add(name);
    });
  }

  /** Whether no one can see the variable from `steps`, from outside the loop or from a closure. */
  private isUnobserved(name: LispSymbol, steps: Step[], closuresMatter: boolean): boolean {
    const forms = steps.map(({ form }) => form);
    const usage = new Usage(forms, this.environment);
    if (this.variables.get(name)?.isHidden) return !usage.mentions(name);
    const isCaptured = closuresMatter && this.inside.mayCapture(name);
    return !(
      name.kind !== undefined ||
      isCaptured ||
      usage.mayUse(name) ||
      this.outside.mayUse(name)
    );
  }

  private nest(steps: Step[], innermost: Value[]): Value[] {
    const index = steps.findIndex((step) => this.bindingSteps.has(step));
    if (index < 0) return [...steps.map(stepForm), ...innermost];
    const body = this.nest(steps.slice(index + 1), innermost);
    return [...steps.slice(0, index).map(stepForm), this.bindTargets(steps[index], body)];
  }

  private bindTargets({ targets, form }: Step, body: Value[]): Value {
    const variables = targets.flatMap((name) => this.variables.get(name) ?? []);
    if (targets.length === 1) return bindVariables([{ ...variables[0], initial: form }], body);
    return lisp`(multiple-value-bind (${splice(targets)}) ${form}
                  ${declarationOf(variables)}
                  ${splice(body)})`;
  }
}

export function layOutLoop(plan: LoopPlan, environment: Environment): Value {
  return new Layout(plan, environment).form();
}
