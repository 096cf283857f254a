import { constant } from '../../ir/build.ts';
import type { Node } from '../../ir/nodes.ts';
import { type LispSymbol, symbolNamed, type Value } from '../../runtime-js/index.ts';
import type { Environment } from '../environment.ts';
import * as control from './control.ts';
import { convert, convertBody } from './forms.ts';
import * as functions from './functions.ts';
import { literal } from './literals.ts';
import { convertLoadTimeValue } from './load-time.ts';
import * as lowLevel from './low-level.ts';
import type { Scope } from './scopes.ts';
import {
  openLocally,
  openMacrolet,
  openSymbolMacrolet,
  parseSituations,
  withCompilerBindings,
} from './scopes.ts';
import { assertType, assertValues } from './type-tests.ts';
import * as variables from './variables.ts';

type Converter = (args: Value[], environment: Environment) => Node;

export type OperatorEntry = readonly [
  name: string,
  minimum: number,
  maximum: number,
  convert: Converter,
];

function scoped(open: (args: Value[], outer: Environment) => Scope): Converter {
  return (args, outer) => {
    const { forms, environment } = open(args, outer);
    return convertBody(forms, environment);
  };
}

function standardOperators(): OperatorEntry[] {
  return [
    ['block', 1, Infinity, control.convertBlock],
    ['catch', 1, Infinity, control.convertCatch],
    [
      'eval-when',
      1,
      Infinity,
      ([situations, ...forms], environment) =>
        convertBody(parseSituations(situations).execute ? forms : [], environment),
    ],
    ['flet', 1, Infinity, (args, outer) => functions.convertLocalFunctions(args, outer, false)],
    ['function', 1, 1, functions.convertFunction],
    ['go', 1, 1, control.convertGo],
    ['if', 2, 3, control.convertIf],
    ['labels', 1, Infinity, (args, outer) => functions.convertLocalFunctions(args, outer, true)],
    ['let', 1, Infinity, variables.convertLet],
    ['let*', 1, Infinity, variables.convertLetStar],
    ['load-time-value', 1, 2, convertLoadTimeValue],
    ['locally', 0, Infinity, scoped(openLocally)],
    ['macrolet', 1, Infinity, scoped(openMacrolet)],
    ['multiple-value-call', 1, Infinity, control.convertMultipleValueCall],
    ['multiple-value-prog1', 1, Infinity, control.convertMultipleValueProg1],
    ['progn', 0, Infinity, convertBody],
    ['progv', 2, Infinity, control.convertProgv],
    ['quote', 1, 1, ([value]) => literal(value)],
    ['return-from', 1, 2, control.convertReturnFrom],
    ['setq', 0, Infinity, variables.convertSetq],
    ['symbol-macrolet', 1, Infinity, scoped(openSymbolMacrolet)],
    ['tagbody', 0, Infinity, control.convertTagbody],
    [
      'the',
      2,
      2,
      ([type, form], environment) =>
        assertValues(convert(form, environment), type, environment.policy),
    ],
    ['throw', 2, 2, control.convertThrow],
    ['unwind-protect', 1, Infinity, control.convertUnwindProtect],
  ];
}

/** To a code walker each of these is a macro or looks like a function. */
function internalOperators(): OperatorEntry[] {
  return [
    ['multiple-value-bind', 2, Infinity, variables.convertMultipleValueBind],
    [
      'ext:compiler-let',
      1,
      Infinity,
      ([bindings, ...body], outer) =>
        withCompilerBindings(bindings, () => scoped(openLocally)(body, outer)),
    ],
    ['%named-lambda', 2, Infinity, (args, outer) => functions.convertNamedLambda(args, outer)],
    ['%define-function', 2, 2, functions.convertDefinition],
    [
      '%truly-the',
      2,
      2,
      ([type, form], outer) => assertType(convert(form, outer), type, undefined),
    ],
    ['%undefined', 0, 0, () => constant(undefined)],
    ['%coroutine', 1, Infinity, lowLevel.convertCoroutine],
    ['%suspend', 2, 2, lowLevel.convertSuspend],
    ['%property', 2, 2, lowLevel.convertProperty],
    ['%set-property', 3, 3, lowLevel.convertSetProperty],
    ['%element', 2, 2, lowLevel.converterFor('%element')],
    ['%set-element', 3, 3, lowLevel.converterFor('%set-element')],
    ['%generic-caller', 2, 2, lowLevel.converterFor('%generic-caller')],
    ['%slot-site', 4, 4, lowLevel.converterFor('%slot-site')],
    ['%same-variable', 2, 2, lowLevel.converterFor('%same-variable')],

    ['%structure-constructor', 1, 1, lowLevel.convertStructureConstructor],
    ['%new-structure', 1, Infinity, lowLevel.convertNewStructure],
    ['%structure-ref', 3, 3, lowLevel.convertStructureRef],
    ['%structure-set', 4, 4, lowLevel.convertStructureSet],
  ];
}

const operators = new Map<LispSymbol, OperatorEntry>();
const specialOperators = new Set<LispSymbol>();

export function addOperators(entries: readonly OperatorEntry[]): void {
  for (const entry of entries) operators.set(symbolNamed(entry[0]), entry);
}

export function installOperators(): void {
  addOperators(standardOperators());
  for (const name of operators.keys()) specialOperators.add(name);
  addOperators(internalOperators());
}

export function findOperator(name: LispSymbol): OperatorEntry | undefined {
  return operators.get(name);
}

export function isSpecialOperator(name: LispSymbol): boolean {
  return specialOperators.has(name);
}
