import {
  cl,
  clearFunction,
  compilerMacros,
  type Expander,
  fdefinition,
  functionCell,
  globalMacros,
  type Optional,
  type Primitive,
  setFdefinition,
  toBoolean,
  toSymbol,
  twoValues,
  typeError,
  type Value,
  valuesOfArray,
} from '../../../runtime-js/index.ts';
import { isSpecialOperator } from '../../convert/operators.ts';
import { currentCompilationUnit, withCompilationUnit } from '../../diagnostics/compilation-unit.ts';
import { withVerdict } from '../../diagnostics/report.ts';
import { nullEnvironment } from '../../environment.ts';
import { compileForm, evaluateIn } from '../../evaluation.ts';
import { expandFully, expandOnce, findMacro, toEnvironment } from '../../expand.ts';
import { macroexpandAll } from '../../macroexpand-all.ts';
import { isForm } from '../../syntax.ts';

export function evaluate(form: Value): Value {
  return evaluateIn(form, nullEnvironment);
}

function compile(name: Value, given?: Optional): Value {
  const macro = name === null ? undefined : globalMacros.get(functionCell(name));
  const definition = given ?? macro ?? fdefinition(name);
  const compileLambda = (): Value => {
    if (typeof definition === 'function') return definition;
    if (!isForm(definition, cl('LAMBDA')))
      return typeError(definition, '(or function (cons (eql lambda)))');
    if (name !== null) currentCompilationUnit()?.define(functionCell(name));
    return compileForm(definition, nullEnvironment, undefined, true)();
  };
  const [fn, ...verdict] = withVerdict(() => withCompilationUnit(compileLambda));
  if (macro !== undefined) setMacroFunction(fn, name);
  else if (name !== null) setFdefinition(fn, name);
  return valuesOfArray([name ?? fn, ...verdict]);
}

function macroexpand1(form: Value, environment?: Optional): Value {
  const expansion = expandOnce(form, toEnvironment(environment));
  return twoValues(expansion === undefined ? form : expansion, toBoolean(expansion !== undefined));
}

function macroexpand(form: Value, given?: Optional): Value {
  const environment = toEnvironment(given);
  const expansion = expandOnce(form, environment);
  if (expansion === undefined) return twoValues(form, null);
  return twoValues(expandFully(expansion, environment), toBoolean(true));
}

function macroFunction(name: Value, environment?: Optional): Value {
  return findMacro(toSymbol(name), toEnvironment(environment)) ?? null;
}

function asExpander(fn: Value): Expander {
  return typeof fn === 'function' ? (fn as Expander) : typeError(fn, 'function');
}

function setMacroFunction(fn: Value, name: Value): Value {
  const expander = asExpander(fn);
  clearFunction(toSymbol(name));
  globalMacros.set(toSymbol(name), expander);
  return fn;
}

function compilerMacroFunction(name: Value, environment?: Optional): Value {
  const cell = functionCell(name);
  return toEnvironment(environment).findFunction(cell) ? null : (compilerMacros.get(cell) ?? null);
}

function setCompilerMacroFunction(fn: Value, name: Value): Value {
  if (fn === null) compilerMacros.delete(functionCell(name));
  else compilerMacros.set(functionCell(name), asExpander(fn));
  return fn;
}

export const compilerPrimitives = [
  ['eval', evaluate, '(t) -> *', 'writes functions', 'calls methods'],
  ['compile', compile, '(t &optional t) -> (values t t t)', 'writes functions', 'calls methods'],
  ['macroexpand', macroexpand, '(t &optional t) -> (values t t)', 'calls methods'],
  ['macroexpand-1', macroexpand1, '(t &optional t) -> (values t t)', 'calls methods'],
  [
    'ext:macroexpand-all',
    (form: Value, environment: Optional) => macroexpandAll(form, toEnvironment(environment)),
    '(t &optional t) -> t',
    'calls methods',
  ],
  ['macro-function', macroFunction, '(symbol &optional t) -> t', 'only reads'],
  [
    '(setf macro-function)',
    setMacroFunction,
    '(function symbol &optional t) -> function',
    'writes functions',
  ],
  ['compiler-macro-function', compilerMacroFunction, '(t &optional t) -> t', 'only reads'],
  [
    '(setf compiler-macro-function)',
    setCompilerMacroFunction,
    '(t t &optional t) -> t',
    'writes symbols',
  ],
  [
    'special-operator-p',
    (name: Value) => isSpecialOperator(toSymbol(name)),
    '(symbol) -> boolean',
    'only reads',
  ],
] as const satisfies readonly Primitive[];

declare module '../../../ir/primitive-names.ts' {
  interface PrimitiveLists {
    compiler: typeof compilerPrimitives;
  }
}
