// A library comes compiled, so what its functions do is judged by the packages that they can see.

import { isUsersSymbol } from '../../ir/program/ownership.ts';
import { builtInPackages, type LispSymbol, type Package } from '../../runtime-js/index.ts';

const variablesByPackage = new Map<Package, LispSymbol[]>();

function variablesSeenFrom(home: Package): LispSymbol[] {
  const variables: LispSymbol[] = [];
  const packages = new Set([home]);
  for (const each of packages) {
    if (each !== home && builtInPackages.includes(each)) continue;
    for (const used of [...each.uses, ...each.localNicknames.values()]) packages.add(used);
    for (const symbol of [...each.internal.values(), ...each.external.values()]) {
      if (symbol.home !== null) packages.add(symbol.home);
      if (symbol.kind !== undefined && isUsersSymbol(symbol)) variables.push(symbol);
    }
  }
  return variables;
}

/** The variables that calling these functions could change. */
export function variablesOfLibrary(functions: readonly LispSymbol[]): Set<LispSymbol> {
  const homes = new Set(functions.flatMap((name) => (name.getter ?? name).home ?? []));
  for (const home of homes) {
    if (!variablesByPackage.has(home)) variablesByPackage.set(home, variablesSeenFrom(home));
  }
  return new Set([...homes].flatMap((home) => variablesByPackage.get(home) ?? []));
}
