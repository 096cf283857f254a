// `step` compiles a marked copy of its form, in which each call asks the user first. Stepping into
// a function does the same with the form that defined it.

import { $compilation, type Compilation } from '../../../frontend/compilation.ts';
import { transforms } from '../../../frontend/convert/calls.ts';
import { withImplicitBlock } from '../../../frontend/convert/functions.ts';
import { type Environment, nullEnvironment } from '../../../frontend/environment.ts';
import { evaluate, installMacroTable } from '../../../frontend/index.ts';
import {
  $printPretty,
  arrayToList,
  Cons,
  cl,
  collectValues,
  elementsOf,
  functionName,
  functionOf,
  isProperList,
  type LispFunction,
  LispSymbol,
  lisp,
  prin1Text,
  splice,
  sys,
  T,
  type Value,
  valuesOfArray,
  variable,
  withBinding,
} from '../../../runtime-js/index.ts';
import { say } from '../../common/say.ts';
import { commandName, withListenerBindings } from './debugger.ts';
import type { Listener } from './listener.ts';

/** How many stepped calls are in progress, or NIL outside `step`. */
const $stepDepth = variable(sys('%STEP-DEPTH'), null);
/** Calls deeper than this are made without asking. */
let deepestStop = -1;

const marked = new WeakSet<Cons>();
const watchedNames = new Set<LispSymbol>();
/** The latest `defun` of each name, with the function that it was to replace. */
const definitions = new Map<Value, { form: Value; replaced: LispFunction }>();

const HELP = `  s  step into the call    n  make the call and stop at the next
  o  finish this function  c  continue to the end
Any other form is evaluated.`;

function watchCallsOf(name: LispSymbol): void {
  if (watchedNames.has(name)) return;
  watchedNames.add(name);
  const usual = transforms.get(name);
  transforms.set(name, (args, environment, form) =>
    marked.has(form)
      ? lisp`(%step-call '${form} '${name} ${splice(args)})`
      : usual?.(args, environment, form),
  );
}

function markedCopy(form: Value): Value {
  if (!(form instanceof Cons) || form.car === cl('QUOTE') || !isProperList(form)) return form;
  const copy = arrayToList(elementsOf(form).map(markedCopy)) as Cons;
  marked.add(copy);
  if (form.car instanceof LispSymbol) watchCallsOf(form.car);
  return copy;
}

function steppableFunction(name: LispSymbol): LispFunction {
  const fn = functionOf(name);
  const definition = definitions.get(name);
  if (!definition || definition.replaced === fn || functionName(fn) !== name) return fn;
  const [, , lambdaList, ...body] = elementsOf(markedCopy(definition.form));
  const parts = withImplicitBlock(name, lambdaList, body);
  return evaluate(lisp`(%named-lambda ${name} ${splice(parts)})`) as LispFunction;
}

function askHowFar(listener: Listener, depth: number): number {
  const stops = { STEP: Infinity, NEXT: depth, OUT: depth - 1, CONTINUE: -1 };
  for (;;) {
    const entry = listener.read('step> ');
    if (entry === 'end') return -1;
    const command = commandName(entry.form);
    const chosen = Object.entries(stops).find(([name]) => command === name || command === name[0]);
    if (chosen) return chosen[1];
    if (command === 'HELP') say(HELP);
    else listener.evaluateAndPrint('Return to the stepper.', entry.form);
  }
}

function show(objects: Value[]): string {
  return withBinding($printPretty, T, () => objects.map((each) => prin1Text(each)).join(', '));
}

function stepCall(listener: Listener, form: Value, name: LispSymbol, args: Value[]): Value {
  const depth = $stepDepth.value as number | null;
  if (depth === null) return functionOf(name)(...args);
  const outsideStepping = (body: () => void) =>
    withBinding($stepDepth, null, () => withListenerBindings(body));
  const indentation = '  '.repeat(depth);
  const isStop = depth <= deepestStop;
  if (isStop) {
    outsideStepping(() => {
      say(`${indentation}${show([form])}${args.length > 0 ? ` with ${show(args)}` : ''}`);
      deepestStop = askHowFar(listener, depth);
    });
  }
  const callee = depth < deepestStop ? steppableFunction(name) : functionOf(name);
  const values = collectValues(withBinding($stepDepth, depth + 1, () => callee(...args)));
  if (isStop && deepestStop >= 0) outsideStepping(() => say(`${indentation}=> ${show(values)}`));
  return valuesOfArray(values);
}

function rememberDefinition(macro: string, form: Cons, environment: Environment): void {
  if (macro !== 'defun') return;
  const [, name] = elementsOf(form);
  const isEvaluated = !($compilation.value as Compilation | null)?.isFile;
  definitions.delete(name);
  if (name instanceof LispSymbol && isEvaluated && environment === nullEnvironment) {
    definitions.set(name, { form, replaced: name.fn });
  }
}

export function installStepper(listener: Listener): void {
  const startStepping = (body: LispFunction): Value => {
    say('Stepping. Type s, n, o, c or :help.');
    deepestStop = Infinity;
    return withBinding($stepDepth, 0, body);
  };
  installMacroTable({
    afterExpansion: rememberDefinition,
    macros: [['step', 1, 1, ([form]) => lisp`(%step (lambda () (progn ${markedCopy(form)})))`]],
    primitives: [
      ['%step', startStepping, '(function) -> *'],
      [
        '%step-call',
        (form: Value, name: LispSymbol, ...args: Value[]) => stepCall(listener, form, name, args),
        '(t symbol &rest t) -> *',
      ],
    ],
  });
}
