import { keywordPackage, type LispSymbol, userPackage } from '../../runtime-js/index.ts';
import { runtimeNameOf } from '../runtime-names.ts';

/** The runtime may use any symbol of a built-in package by name, and no other. */
export function isUsersSymbol(symbol: LispSymbol): boolean {
  const { home } = symbol.getter ?? symbol;
  if (home === null || home === userPackage) return true;
  return home !== keywordPackage && runtimeNameOf(home) === undefined;
}
