import { raiseContinuable } from '../conditions/index.ts';
import {
  arrayToList,
  type Cons,
  elementsOf,
  type LispSymbol,
  list,
  type Optional,
  type Package,
  symbolAsValue,
  T,
  type Value,
  withBinding,
} from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { makePackage, setPackageNames } from './lifecycle.ts';
import { addPackageLocalNickname } from './local-nicknames.ts';
import { $ignorePackageLocks, implementedPackages } from './locks.ts';
import { findSymbolIn, internIn, toPackage, usersOfPackage } from './lookup.ts';
import { exportFrom, importInto, shadow, shadowingImport, usePackage } from './membership.ts';
import { packageSymbol, packagesByName } from './registry.ts';

function symbolsToImport(clause: Value[]): LispSymbol[] {
  const source = toPackage(clause[0]);
  return clause.slice(1).map((name) => {
    if (findSymbolIn(stringText(name), source) === undefined) {
      const control = 'There is no symbol named ~s in ~a.';
      raiseContinuable('Intern it.', 'package-error', { package: source }, control, name, source);
    }
    return internIn(stringText(name), source);
  });
}

/**
 * The work of `defpackage`. The options are already checked, and all their names are strings. An
 * existing package keeps what the options leave out, apart from its nicknames and its lock.
 */
export function definePackage(name: Value, options: Value, builtIn: Optional = null): Package {
  for (const { car, cdr } of elementsOf(builtIn) as Cons[])
    packageSymbol(stringText(car), stringText(cdr));
  const clauses = (option: string): Value[][] =>
    (elementsOf(options) as Cons[])
      .filter((clause) => (clause.car as LispSymbol).name === option)
      .map((clause) => elementsOf(clause.cdr));
  const merged = (option: string): Value[] => clauses(option).flat();

  // Whatever can be missing is found first, so that a failure leaves no half-made package.
  const used = merged('USE').map(toPackage);
  const shadowingImports = clauses('SHADOWING-IMPORT-FROM').flatMap(symbolsToImport);
  const imports = clauses('IMPORT-FROM').flatMap(symbolsToImport);
  const nicknames = arrayToList(merged('NICKNAMES'));
  const target = packagesByName.get(stringText(name)) ?? makePackage(name, nicknames);

  withBinding($ignorePackageLocks, T, () => {
    if (target.name === stringText(name)) setPackageNames(target, target.name, nicknames);
    shadow(arrayToList(merged('SHADOW')), target);
    for (const symbol of shadowingImports) shadowingImport(list(symbolAsValue(symbol)), target);
    usePackage(arrayToList(used), target);
    for (const symbol of imports) importInto(symbol, target);
    for (const each of merged('INTERN')) internIn(stringText(each), target);
    const heirs = usersOfPackage(target);
    for (const each of merged('EXPORT')) {
      exportFrom(internIn(stringText(each), target), target, heirs);
    }
    target.localNicknames.clear();
    for (const [nickname, actual] of merged('LOCAL-NICKNAMES').map(elementsOf)) {
      addPackageLocalNickname(nickname, actual, target);
    }
  });
  if (clauses('IMPLEMENT').length > 0) {
    implementedPackages.set(target, merged('IMPLEMENT').map(toPackage));
  }
  target.isLocked = merged('LOCK').some((flag) => flag !== null);
  return target;
}
