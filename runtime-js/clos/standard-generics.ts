import { setFunction, wrongArgumentCount } from '../control/index.ts';
import {
  cl,
  datum,
  type Implementation,
  type LispFunction,
  LispSymbol,
  list,
  oneValue,
  symbolNamed,
  toBoolean,
  type Value,
} from '../core/index.ts';
import { toClass } from './class-of.ts';
import { newGeneric, setLambdaList } from './generics.ts';
import { maximumArguments } from './lambda-lists.ts';
import type { Generic, GenericFunction, Specializer } from './metaobjects.ts';
import { attachMethod, internEqlSpecializer, newMethod } from './methods.ts';
import { systemClass } from './system-classes.ts';

/**
 * Methods by their specializers: names in notation with spaces between them and any final Ts left
 * out. `=name` is an `eql` specializer, and `|` separates specializers that share a method.
 */
export type SystemMethods = Record<string, Implementation>;

export interface StandardGenericOptions {
  /** Whether the methods set the values register. Otherwise they may return booleans or nothing. */
  readonly returnsValues?: boolean;
  /** Called when the generic function has been made. */
  readonly prepare?: (generic: Generic) => void;
}

function specializerNamed(name = 't'): Specializer {
  if (name[0] === '=') return internEqlSpecializer(datum(name.slice(1)));
  return name === 'condition' ? toClass(datum(name)) : systemClass(name);
}

function lambdaListOf(parameters: string): Value {
  const names = parameters.toUpperCase().split(' ');
  return list(...names.map((name) => (name[0] === '&' ? cl(name) : new LispSymbol(name))));
}

function addSystemMethod(
  generic: Generic,
  specializers: string,
  lambdaList: Value,
  body: Implementation,
  returnsValues?: boolean,
): void {
  const run: LispFunction = (...args) => {
    if (args.length < minimum || args.length > maximum)
      wrongArgumentCount(generic.name, args.length, minimum, maximum);
    const result = body(...(args as never[])) as Value | boolean | undefined;
    if (returnsValues) return result as Value;
    return oneValue(typeof result === 'boolean' ? toBoolean(result) : (result ?? null));
  };
  const names = specializers.split(' ');
  const classes = generic.argumentOrder.map((position) => specializerNamed(names[position]));
  const method = newMethod('standard-method', [], classes, lambdaList, () => run);
  const minimum = classes.length;
  const maximum = maximumArguments(method.parameters);
  method.isSystem = true;
  attachMethod(generic, method);
}

/** Returns a function that gives the generic function, making it the first time. */
export function standardGeneric(
  name: string,
  parameters: string,
  methods: SystemMethods,
  options?: StandardGenericOptions,
): () => GenericFunction {
  let generic: Generic | undefined;
  return () => {
    if (generic) return generic.callable;
    generic = newGeneric(datum(name));
    generic.isSystem = true;
    setLambdaList(generic, lambdaListOf(parameters));
    // A method that allowed other keys would make every initarg valid.
    const lambdaList = lambdaListOf(parameters.replace(' &key &allow-other-keys', ''));
    for (const [alternatives, body] of Object.entries(methods)) {
      for (const specializers of alternatives.split('|')) {
        addSystemMethod(generic, specializers, lambdaList, body, options?.returnsValues);
      }
    }
    setFunction(symbolNamed(name), generic.callable);
    options?.prepare?.(generic);
    return generic.callable;
  };
}

/** The parameters that end the lambda list of each generic function that takes initargs. */
export function withInitargs(required: string): string {
  return `${required} &rest initargs &key &allow-other-keys`;
}

/** Calls `react` whenever the methods of the generic function change. */
export function watchGeneric(generic: Generic, react: () => void): void {
  generic.invalidators.push(() => {
    watchGeneric(generic, react);
    react();
  });
}
