import { isSymbol, lisp, T, type Value } from '../../../runtime-js/core/index.ts';
import { syntaxError, temporary } from '../../syntax.ts';
import { sequence } from '../control/forms.ts';
import { Accumulators } from './accumulation.ts';
import { parseFor, parseRepeat, parseWith } from './drivers.ts';
import { finishIf, LoopPlan } from './plan.ts';
import { Tokens } from './tokens.ts';

class ClauseParser {
  readonly plan = new LoopPlan();
  private readonly accumulators = new Accumulators(this.plan);
  private readonly tokens: Tokens;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  clause(): void {
    const { tokens, plan } = this;
    if (tokens.accept('FOR', 'AS')) parseFor(tokens, plan);
    else if (tokens.accept('WITH')) parseWith(tokens, plan);
    else if (tokens.accept('REPEAT')) parseRepeat(tokens, plan);
    else if (tokens.accept('INITIALLY')) plan.initially.push(...tokens.compoundForms());
    else if (tokens.accept('FINALLY')) plan.finally.push(...tokens.compoundForms());
    else if (tokens.accept('WHILE')) this.finishIf(lisp`(not ${tokens.form()})`);
    else if (tokens.accept('UNTIL')) this.finishIf(tokens.form());
    else if (tokens.accept('ALWAYS')) this.failIf(lisp`(not ${tokens.form()})`);
    else if (tokens.accept('NEVER')) this.failIf(tokens.form());
    else if (tokens.accept('THEREIS')) this.returnIfTrue(tokens.form());
    else plan.body.push(this.selectable(() => tokens.form(), 'a LOOP keyword'));
  }

  /** Until the body starts, a test takes its turn among the iteration clauses. */
  private finishIf(test: Value): void {
    const step = finishIf(test);
    if (this.plan.body.length === 0) this.plan.addSteps([step]);
    else this.plan.body.push(step.form);
  }

  private failIf(test: Value): void {
    this.plan.setResult('truth', T);
    this.plan.body.push(lisp`(if ${test} (return-from ${this.plan.name} nil))`);
  }

  private returnIfTrue(form: Value): void {
    const { plan } = this;
    const found = temporary('FOUND');
    plan.setResult('truth', plan.result?.form ?? null);
    plan.body.push(
      lisp`(let ((${found} ${form})) (if ${found} (return-from ${plan.name} ${found})))`,
    );
  }

  /** A clause that may stand in a conditional. */
  private selectable(operand: () => Value, wanted: string): Value {
    const { tokens } = this;
    if (tokens.accept('DO', 'DOING')) return sequence(tokens.compoundForms());
    if (tokens.accept('RETURN')) return lisp`(return-from ${this.plan.name} ${operand()})`;
    if (tokens.accept('IF', 'WHEN')) return this.conditional(true);
    if (tokens.accept('UNLESS')) return this.conditional(false);
    return this.accumulators.parse(tokens, operand) ?? tokens.unexpected(wanted);
  }

  private conditional(isPositive: boolean): Value {
    const { tokens } = this;
    const test = tokens.form();
    const it = temporary('IT');
    let usesIt = false;
    const operand = () => {
      if (!tokens.accept('IT')) return tokens.form();
      usesIt = true;
      return it;
    };
    const then = this.branch(operand);
    const otherwise = tokens.accept('ELSE') ? this.branch(operand) : null;
    tokens.accept('END');
    const value = usesIt ? it : test;
    const choice = lisp`(if ${isPositive ? value : lisp`(not ${value})`} ${then} ${otherwise})`;
    return usesIt ? lisp`(let ((${it} ${test})) ${choice})` : choice;
  }

  private branch(firstOperand: () => Value): Value {
    const wanted = 'a clause that may be conditional';
    const forms = [this.selectable(firstOperand, wanted)];
    while (this.tokens.accept('AND')) forms.push(this.selectable(() => this.tokens.form(), wanted));
    return sequence(forms);
  }
}

export function parseLoop(forms: readonly Value[]): LoopPlan {
  const tokens = new Tokens(forms);
  const parser = new ClauseParser(tokens);
  if (tokens.accept('NAMED')) {
    const name = tokens.form();
    parser.plan.name = isSymbol(name) ? name : syntaxError('~s cannot name a LOOP.', name);
  }
  while (!tokens.isDone) parser.clause();
  return parser.plan;
}
