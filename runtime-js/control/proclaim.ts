import { typeError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  Cons,
  clPackage,
  elementsOf,
  extPackage,
  hooks,
  LispSymbol,
  type Package,
  proclaimedDeclarations,
  proclaimedFunctionTypes,
  proclaimedInlining,
  proclaimedVariableTypes,
  sys,
  type Value,
  variable,
} from '../core/index.ts';
import { toSymbol } from '../symbols/index.ts';
import { proclaimGlobal, proclaimSpecial } from './definitions.ts';
import { functionCell } from './functions.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Handles a proclamation that the standard does not define. True if it did. */
    proclaim?(identifier: Value, args: Value[]): boolean;
    /** Whether a symbol outside CL names a type. */
    isTypeName?(name: LispSymbol): boolean;
  }
}

/** The `optimize` qualities that change the code or the diagnostics. */
export interface Policy {
  readonly safety: number;
  readonly speed: number;
  readonly space: number;
  readonly debug: number;
  readonly 'compilation-speed': number;
  readonly 'tail-calls': number;
  /** Condition types, each with whether it is muffled. The last that matches decides. */
  readonly muffledTypes?: readonly (readonly [type: Value, isMuffled: boolean])[];
}

export const DEFAULT_POLICY: Policy = {
  safety: 1,
  speed: 1,
  space: 1,
  debug: 1,
  'compilation-speed': 1,
  'tail-calls': 0,
};

/** A special variable, so that compiling or loading a file can confine its proclamations. */
export const $policy = variable(sys('%POLICY'), DEFAULT_POLICY);

export function adjustPolicy(policy: Policy, qualities: readonly Value[]): Policy {
  const adjusted = { ...policy };
  for (const quality of qualities) {
    const [name, level = 3] = quality instanceof Cons ? elementsOf(quality) : [quality];
    const key = name instanceof LispSymbol ? name.name.toLowerCase() : '';
    if (Object.hasOwn(adjusted, key) && typeof level === 'number')
      adjusted[key as Exclude<keyof Policy, 'muffledTypes'>] = level;
  }
  return adjusted;
}

function proclaimTypes(type: Value, names: Value[]): void {
  for (const name of names) proclaimedVariableTypes.set(toSymbol(name), type);
}

export function proclaim(specifier: Value): null {
  if (!(specifier instanceof Cons)) return typeError(specifier, 'cons');
  const [identifier, ...args] = listToArray(specifier);
  if (hooks.proclaim?.(identifier, args)) return null;
  const isOurs =
    identifier instanceof LispSymbol &&
    [clPackage, extPackage].includes(identifier.home as Package);
  const name = isOurs ? identifier.name : undefined;
  switch (name) {
    case 'SPECIAL':
      args.forEach(proclaimSpecial);
      break;
    case 'GLOBAL':
      args.forEach(proclaimGlobal);
      break;
    case 'INLINE':
    case 'NOTINLINE':
      for (const each of args) {
        proclaimedInlining.set(functionCell(each), name === 'INLINE' ? 'inline' : 'notinline');
      }
      break;
    case 'OPTIMIZE':
      $policy.value = adjustPolicy($policy.value as Policy, args);
      break;
    case 'DECLARATION':
      for (const each of args) proclaimedDeclarations.add(toSymbol(each));
      break;
    case 'FTYPE':
      for (const each of args.slice(1)) proclaimedFunctionTypes.set(functionCell(each), args[0]);
      break;
    case 'TYPE':
      proclaimTypes(args[0], args.slice(1));
      break;
    default:
      if (isTypeDeclaration(identifier)) proclaimTypes(identifier, args);
  }
  return null;
}

const OTHER_DECLARATIONS = ['IGNORE', 'IGNORABLE', 'DYNAMIC-EXTENT', 'VALUES'];

/** Whether a declaration that starts with `identifier` is short for a `type` declaration. */
export function isTypeDeclaration(identifier: Value): boolean {
  if (!(identifier instanceof LispSymbol)) return true;
  if (identifier.home === clPackage) return !OTHER_DECLARATIONS.includes(identifier.name);
  return hooks.isTypeName?.(identifier) === true;
}
