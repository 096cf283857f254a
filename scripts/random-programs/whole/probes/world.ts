import { oneOf } from '../choices.ts';
import type { Probe } from '../probe.ts';

/** What an expression may do. Each gives a small integer. */
export interface Scope {
  readonly depth: number;
  readonly locals: readonly string[];
  /** False in what a macro computes, as it is open how often that happens. */
  readonly hasEffects: boolean;
  /** Whether it may have parts that are computed when it is compiled or loaded. */
  readonly hasEarlyParts: boolean;
  /** How many of the world's terms it may use. A function that keeps to older ones cannot recur. */
  readonly horizon: number;
}

/** A way to use one of the definitions so far in an expression. */
export interface Term {
  readonly write: (operand: () => string, scope: Scope) => string;
  readonly hasEffects?: boolean;
  readonly isEarly?: boolean;
}

/** The definitions that a probe has made so far, and expressions over them. */
export class World {
  readonly terms: Term[] = [];
  /** Each makes a top-level form that changes a definition. */
  readonly changes: (() => string)[] = [];
  /** Each adds a definition that earlier forms have mentioned. */
  readonly promises: (() => void)[] = [];

  constructor(readonly probe: Probe) {}

  scope(options: Partial<Scope> = {}): Scope {
    const horizon = this.terms.length;
    return { depth: 2, locals: [], hasEffects: false, hasEarlyParts: true, horizon, ...options };
  }

  /** For a form that an evaluator may take apart, and so may expand before or after its effects. */
  topLevelValue(): string {
    const hasEffects = this.probe.random.chance(25);
    return this.expression(this.scope({ hasEffects, hasEarlyParts: !hasEffects }));
  }

  expression(scope: Scope): string {
    const { probe } = this;
    const { random } = probe;
    const inner = { ...scope, depth: scope.depth - 1 };
    const operand = () => this.expression(inner);
    const terms = this.terms
      .slice(0, scope.horizon)
      .filter((term) => scope.hasEffects || !term.hasEffects)
      .filter((term) => scope.hasEarlyParts || !term.isEarly);
    if (scope.depth < 0 || random.chance(12)) {
      return random.pick([...scope.locals, ...scope.locals, `${random.below(90)}`]);
    }
    if (terms.length > 0 && (scope.depth === 0 || random.chance(55))) {
      return random.pick(random.chance(50) ? terms.slice(-4) : terms).write(operand, inner);
    }
    if (scope.hasEffects && random.chance(25)) return probe.say(operand());
    if (scope.hasEarlyParts && random.chance(25)) return this.earlyPart(inner);
    return oneOf(random, [
      () => `(mod (+ ${operand()} (* 3 ${operand()})) 1000)`,
      () => `(mod (+ ${operand()} (* 3 ${operand()})) 1000)`,
      () => `(if (evenp ${operand()}) ${operand()} ${operand()})`,
      () => `(let ((y ${operand()})) ${this.expression({ ...inner, locals: ['y'] })})`,
    ]);
  }

  private earlyPart(scope: Scope): string {
    const { probe } = this;
    const value = this.expression({ ...scope, locals: [], hasEffects: false });
    if (probe.random.chance(40)) return `(load-time-value ${value})`;
    if (probe.random.chance(50)) return `(macrolet ((m () ${value})) (m))`;
    probe.isRenamable = false;
    return `#.${value}`;
  }
}
