import { EqlSpecializer, genericOf, type Method } from '../clos/metaobjects.ts';
import { breakToDebugger, simpleWarning, typeError } from '../conditions/index.ts';
import { equal } from '../conses/index.ts';
import { functionCell, isFunctionDefined } from '../control/index.ts';
import {
  arrayToList,
  Cons,
  cl,
  collectValues,
  elementsOf,
  keyword,
  type LispFunction,
  type List,
  lisp,
  lispString,
  protect,
  splice,
  sys,
  T,
  type Value,
  valuesOfArray,
  variable,
  withBinding,
} from '../core/index.ts';
import { $printCircle, prin1Text } from '../printer/index.ts';
import { $traceOutput, freshLineOn, outputStream } from '../streams/index.ts';
import { type Advice, type Advised, advise } from './encapsulation.ts';

/** The depth of traced calls. */
export const $traceDepth = variable(sys('%TRACE-DEPTH'), 0);
/** The arguments or values being reported. Nothing is traced meanwhile. */
export const $traceValues = variable(sys('%TRACE-VALUES'), null);
/** The names given to `:wherein` whose functions are running. */
export const $traceCallers = variable(sys('%TRACE-CALLERS'), null);

/** `datum` is the option's form, and `evaluate` evaluates it. */
type TraceOption = readonly [key: Value, datum: Value, evaluate: LispFunction];

const traced = new Set<{ readonly name: Value; readonly removers: (() => void)[] }>();
const MAXIMUM_INDENTATION = 40;

/** `(method name qualifier... (specializer...))`. */
function methodName({ generic, qualifiers, specializers }: Method): Value {
  const names = specializers.map((each) =>
    each instanceof EqlSpecializer ? lisp`(eql ${each.object})` : each.name,
  );
  return lisp`(method ${generic?.name ?? null} ${splice(qualifiers)} ${arrayToList(names)})`;
}

function methodsOf(name: Value): Method[] {
  return genericOf(functionCell(name).fn)?.methods ?? [];
}

function findTarget(name: Value): Advised | undefined {
  if (name instanceof Cons && name.car === cl('METHOD')) {
    return methodsOf(elementsOf(name)[1] ?? null).find((each) => equal(methodName(each), name));
  }
  const cell = functionCell(name);
  return isFunctionDefined(cell) ? cell : undefined;
}

function optionsNamed(options: TraceOption[], ...names: string[]): TraceOption[] {
  return options.filter(([key]) => names.some((name) => key === keyword(name)));
}

function writeTraceLine(text: string): void {
  const depth = $traceDepth.value as number;
  const stream = outputStream($traceOutput.value);
  freshLineOn(stream);
  stream.writeText(
    `${' '.repeat(Math.min(2 * depth + 2, MAXIMUM_INDENTATION))}${depth}: ${text}\n`,
  );
}

function show(object: Value): string {
  return withBinding($printCircle, object instanceof Cons ? T : null, () => prin1Text(object));
}

function tracer(name: Value, options: TraceOption[], callers: Value[]): Advice {
  const report = (suffix: string, values: Value[], describe: (texts: string[]) => string) =>
    withBinding($traceValues, values, () => {
      const given = (kind: string) => optionsNamed(options, kind + suffix, `${kind}-ALL`);
      if (given('CONDITION').some(([, , test]) => test() === null)) return false;
      writeTraceLine(describe([name, ...values].map(show)));
      for (const [, form, evaluate] of given('PRINT')) {
        writeTraceLine(`${show(form)} = ${collectValues(evaluate()).map(show).join(', ')}`);
      }
      if (given('BREAK').some(([, , test]) => test() !== null)) {
        const moment = lispString(suffix ? 'after' : 'before');
        breakToDebugger(lispString('Breaking ~a the traced call of ~s.'), moment, name);
      }
      return true;
    });
  const isWanted = () =>
    callers.length === 0 ||
    elementsOf($traceCallers.value as List).some((caller) => callers.includes(caller));

  return (proceed, args) => {
    if ($traceValues.value || !isWanted() || !report('', args, (texts) => `(${texts.join(' ')})`)) {
      return proceed();
    }
    let results: Value[] | undefined;
    const call = () => {
      results = collectValues(withBinding($traceDepth, Number($traceDepth.value) + 1, proceed));
      return results;
    };
    const finish = () => {
      if (!results) writeTraceLine(`${show(name)} exited non-locally`);
      else report('-AFTER', results, ([who, ...texts]) => [who, 'returned', ...texts].join(' '));
    };
    return valuesOfArray(protect(call, finish));
  };
}

function watchCaller(name: Value): (() => void)[] {
  const target = findTarget(name);
  if (!target) simpleWarning('The :WHEREIN function ~s is undefined.', name);
  const note: Advice = (proceed) =>
    withBinding($traceCallers, new Cons(name, $traceCallers.value as List), proceed);
  return target ? [advise(target, note)] : [];
}

function stopTracing(isChosen: (name: Value) => boolean): boolean {
  const chosen = [...traced].filter(({ name }) => isChosen(name));
  for (const entry of chosen) {
    traced.delete(entry);
    for (const remove of entry.removers) remove();
  }
  return chosen.length > 0;
}

/** Each option is a list of the parts of a `TraceOption`. Returns a list of what it has traced. */
export function traceFunction(name: Value, ...given: Value[]): List {
  const options = given.map((option) => elementsOf(option) as unknown as TraceOption);
  const target = findTarget(name);
  if (!target) {
    simpleWarning('~s is undefined, not tracing.', name);
    return null;
  }
  if (stopTracing((other) => equal(other, name))) {
    simpleWarning('~s is already traced, untracing it first.', name);
  }
  const callers = optionsNamed(options, 'WHEREIN').flatMap(([, names]) =>
    names instanceof Cons && names.car !== cl('SETF') ? elementsOf(names) : (names ?? []),
  );
  const hasMethods = 'fn' in target && optionsNamed(options, 'METHODS').at(-1)?.[1];
  const removers = [
    ...callers.flatMap(watchCaller),
    advise(target, tracer(name, options, callers)),
    ...(hasMethods ? methodsOf(name) : []).map((method) =>
      advise(method, tracer(methodName(method), options, callers)),
    ),
  ];
  traced.add({ name, removers });
  return new Cons(name, null);
}

export function tracedFunctions(): List {
  return arrayToList([...traced].map(({ name }) => name));
}

export function untraceFunctions(names: Value): Value {
  if (names === null) stopTracing(() => true);
  for (const name of elementsOf(names)) {
    if (!stopTracing((other) => equal(other, name))) simpleWarning('~s is not traced.', name);
  }
  return T;
}

/** In an option of `trace`: an argument of the call, or afterwards one of its values. */
export function tracedArgument(index: Value): Value {
  if (typeof index !== 'number' || index < 0) return typeError(index, '(integer 0)');
  return ($traceValues.value as Value[] | null)?.[index] ?? null;
}
