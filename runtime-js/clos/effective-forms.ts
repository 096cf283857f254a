import { simpleError } from '../conditions/index.ts';
import {
  functionCell,
  functionOf,
  isFunctionDefined,
  restoreValues,
  saveValues,
  toFunction,
  valuesToList,
} from '../control/index.ts';
import {
  arrayToList,
  bind,
  bindings,
  Cons,
  cl,
  clPackage,
  elementsOf,
  globalMacros,
  hooks,
  type LispFunction,
  LispSymbol,
  list,
  oneValue,
  protect,
  sys,
  T,
  unbindTo,
  type Value,
} from '../core/index.ts';
import { symbolValue } from '../symbols/index.ts';
import { joinFor } from './direct-combinations.ts';
import { chainMethods, wrapAsMethod } from './effective-methods.ts';
import { Method } from './metaobjects.ts';

// A method combination gives its effective method as a form, at run time. The operators that such
// forms commonly use are turned into closures here, so that a program needs no compiler for them.

/** The variable that holds the generic function's arguments within an effective method form. */
export const METHOD_ARGUMENTS = sys('%METHOD-ARGUMENTS');

/** Evaluates a form, given the generic function's arguments and the values of local variables. */
type Step = (args: Value[], locals: Value[]) => Value;

/** The variables in scope, each with its index among the locals. */
type Scope = ReadonlyMap<Value, number>;

type Operator = (operands: Value[], translator: Translator, scope: Scope) => Step;

const NOTHING: Step = () => oneValue(null);

function sequence(steps: Step[], stopsAt?: (value: Value) => boolean): Step {
  if (steps.length === 0) return NOTHING;
  return steps.reduceRight((rest, first) => (args, locals) => {
    const value = first(args, locals);
    return stopsAt?.(value) ? oneValue(value) : rest(args, locals);
  });
}

function choice(test: Step, consequent: Step, alternative: Step = NOTHING): Step {
  return (args, locals) => (test(args, locals) !== null ? consequent : alternative)(args, locals);
}

function keepingValues([first, ...rest]: Step[]): Step {
  const others = sequence(rest);
  return (args, locals) => {
    const primary = first(args, locals);
    const saved = saveValues();
    others(args, locals);
    restoreValues(saved);
    return primary;
  };
}

function call(callee: (values: Value[]) => Value, steps: Step[]): Step {
  return (args, locals) => callee(steps.map((step) => step(args, locals)));
}

/** An operator all of whose operands are forms. */
function over(build: (steps: Step[]) => Step): Operator {
  return (operands, translator, scope) => build(translator.steps(operands, scope));
}

function isSpecial(name: Value): name is LispSymbol {
  return name instanceof LispSymbol && name.kind === 'special';
}

function binder(isSequential: boolean): Operator {
  return ([specifications, ...body], translator, outer) => {
    const scope = new Map(outer);
    const steps: Step[] = [];
    const afterValues = isSequential ? steps : [];
    for (const specification of elementsOf(specifications)) {
      const [name, form = null] =
        specification instanceof Cons ? elementsOf(specification) : [specification];
      const initial = translator.step(form, isSequential ? new Map(scope) : outer);
      const index = translator.newLocal(name);
      steps.push((args, locals) => {
        locals[index] = initial(args, locals);
        return null;
      });
      if (isSpecial(name)) afterValues.push((_args, locals) => bind(name, locals[index]));
      else scope.set(name, index);
    }
    if (!isSequential) steps.push(...afterValues);
    const run = sequence([...steps, sequence(translator.steps(body, scope))]);
    return (args, locals) => {
      const mark = bindings.depth;
      const primary = run(args, locals);
      unbindTo(mark);
      return primary;
    };
  };
}

const OPERATORS: Record<string, Operator | undefined> = {
  QUOTE:
    ([value]) =>
    () =>
      oneValue(value),
  FUNCTION: ([name], translator) =>
    name instanceof LispSymbol
      ? () => oneValue(functionOf(functionCell(name)))
      : translator.giveUp(name),
  'CALL-METHOD': ([method, next = null]) => {
    const run = methodCaller(method, next);
    return (args) => run(...args);
  },
  PROGN: over(sequence),
  AND: over((steps) =>
    steps.length > 0 ? sequence(steps, (value) => value === null) : () => oneValue(T),
  ),
  OR: over((steps) => sequence(steps, (value) => value !== null)),
  IF: over(([test, consequent, alternative]) => choice(test, consequent, alternative)),
  WHEN: over(([test, ...body]) => choice(test, sequence(body))),
  UNLESS: over(([test, ...body]) => choice(test, NOTHING, sequence(body))),
  'MULTIPLE-VALUE-PROG1': over(keepingValues),
  PROG1: over((steps) => call(([first]) => oneValue(first), steps)),
  PROG2: over((steps) => call(([, second]) => oneValue(second), steps)),
  FUNCALL: over((steps) => call(([callee, ...values]) => toFunction(callee)(...values), steps)),
  'MULTIPLE-VALUE-LIST': over(
    ([step]) =>
      (args, locals) =>
        oneValue(valuesToList(step(args, locals))),
  ),
  'UNWIND-PROTECT': over(([body, ...rest]) => {
    const cleanup = keepingValues([() => null, ...rest]);
    return (args, locals) =>
      protect(
        () => body(args, locals),
        () => cleanup(args, locals),
      );
  }),
  LET: binder(false),
  'LET*': binder(true),
};

/** Whether an effective method form may use this standard operator without needing the compiler. */
export function isTranslatableOperator(name: LispSymbol): boolean {
  return name.home === clPackage && (name.name in OPERATORS || name.name === 'MAKE-METHOD');
}

class Translator {
  /** Something in the form that only the compiler can handle. */
  obstacle: Value | undefined;
  private localCount = 0;

  giveUp(obstacle: Value): Step {
    this.obstacle = obstacle;
    return NOTHING;
  }

  newLocal(name: Value): number {
    if (!(name instanceof LispSymbol) || (name.kind ?? 'special') !== 'special') this.giveUp(name);
    return this.localCount++;
  }

  steps(forms: Value[], scope: Scope): Step[] {
    return forms.map((form) => this.step(form, scope));
  }

  step(form: Value, scope: Scope): Step {
    if (form instanceof LispSymbol) return this.variable(form, scope.get(form));
    if (!(form instanceof Cons)) return () => oneValue(form);
    const [name, ...operands] = elementsOf(form);
    if (!(name instanceof LispSymbol) || (globalMacros.has(name) && name.home !== clPackage))
      return this.giveUp(name);
    const operator = name.home === clPackage ? OPERATORS[name.name] : undefined;
    if (operator) return operator(operands, this, scope);
    if (!isFunctionDefined(name)) return this.giveUp(name);
    return call((values) => name.fn(...values), this.steps(operands, scope));
  }

  private variable(name: LispSymbol, index: number | undefined): Step {
    if (index !== undefined) return (_args, locals) => oneValue(locals[index]);
    if (name === METHOD_ARGUMENTS) return (args) => oneValue(arrayToList(args));
    return name.kind === undefined ? this.giveUp(name) : () => oneValue(symbolValue(name));
  }
}

function toMethod(designator: Value): Method {
  if (designator instanceof Method) return designator;
  const [operator, form = null] = elementsOf(designator);
  if (operator !== cl('MAKE-METHOD')) simpleError('~s is not a method.', designator);
  return wrapAsMethod(effectiveFunction(form));
}

/** The function of the generic function's arguments that `call-method` stands for. */
export function methodCaller(method: Value, nextMethods: Value): LispFunction {
  return chainMethods([method, ...elementsOf(nextMethods)].map(toMethod));
}

function isMethodCall(form: Value): boolean {
  return form instanceof Cons && form.car === cl('CALL-METHOD');
}

export function effectiveFunction(form: Value): LispFunction {
  const [operator, ...operands] = elementsOf(form);
  if (isMethodCall(form)) return methodCaller(operands[0], operands[1] ?? null);
  const join = operands.length > 1 && operands.every(isMethodCall) ? joinFor(operator) : undefined;
  if (join !== undefined) return operands.map(effectiveFunction).reduce(join);
  const translator = new Translator();
  const step = translator.step(form, new Map());
  if (translator.obstacle === undefined) return (...args) => step(args, []);
  if (!hooks.evaluate) {
    simpleError(
      'An effective method uses ~s, which needs the compiler. Mention EVAL in the program to link it.',
      translator.obstacle,
    );
  }
  const parameters = list(cl('&REST'), METHOD_ARGUMENTS);
  return hooks.evaluate(list(cl('LAMBDA'), parameters, METHOD_ARGUMENTS, form)) as LispFunction;
}
