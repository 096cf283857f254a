import { raiseContinuable } from '../conditions/index.ts';
import { listp, listToArray } from '../conses/index.ts';
import {
  $package,
  arrayToList,
  elementsOf,
  type LispSymbol,
  type List,
  lispString,
  type Optional,
  type Package,
  sys,
  T,
  type Value,
  variable,
} from '../core/index.ts';
import { listAllPackages } from './lifecycle.ts';
import { toPackage } from './lookup.ts';

export const $ignorePackageLocks = variable(sys('%*IGNORE-PACKAGE-LOCKS*'), null);

/** For a package, the locked packages that code in it may change, if not just itself. */
export const implementedPackages = new WeakMap<object, readonly Package[]>();

function implementedBy(implementor: Package): readonly Package[] {
  return implementedPackages.get(implementor) ?? [implementor];
}

/** `action` completes the sentence "Lock on package P violated when ...". */
export function checkPackageLock(owner: Package, action: string): void {
  if (!owner.isLocked || $ignorePackageLocks.value !== null) return;
  const current = $package.value as Package;
  if (implementedBy(current).includes(owner)) return;
  raiseContinuable(
    'Ignore the package lock.',
    'ext:package-lock-violation',
    { package: owner },
    'Lock on package ~a violated when ~a.',
    lispString(owner.name ?? ''),
    lispString(action),
  );
}

/** For operators that define something. `action` is a phrase such as "defining a function". */
export function checkSymbolLock(symbol: LispSymbol, action: string): void {
  const { home, name } = symbol.getter ?? symbol;
  if (home?.isLocked) checkPackageLock(home, `${action} named ${name}`);
}

export function checkDefinable(name: LispSymbol): null {
  checkSymbolLock(name, 'defining something');
  return null;
}

export function packageLockedP(designator: Value): boolean {
  return toPackage(designator).isLocked;
}

export function lockPackage(designator: Value): Value {
  toPackage(designator).isLocked = true;
  return T;
}

export function unlockPackage(designator: Value): Value {
  toPackage(designator).isLocked = false;
  return T;
}

export function packageImplementsList(designator: Value): List {
  return arrayToList([...implementedBy(toPackage(designator))]);
}

export function packageImplementedByList(designator: Value): List {
  const owner = toPackage(designator);
  const all = elementsOf(listAllPackages()) as Package[];
  return arrayToList(all.filter((each) => implementedBy(each).includes(owner)));
}

function setImplementing(implementors: Value, designator: Optional, isImplemented: boolean): Value {
  const owner = toPackage(designator ?? ($package.value as Package));
  for (const each of (listp(implementors) ? listToArray(implementors) : [implementors]).map(
    toPackage,
  )) {
    const others = implementedBy(each).filter((implemented) => implemented !== owner);
    implementedPackages.set(each, isImplemented ? [owner, ...others] : others);
  }
  return null;
}

export function addImplementationPackage(implementors: Value, designator?: Optional): Value {
  return setImplementing(implementors, designator, true);
}

export function removeImplementationPackage(implementors: Value, designator?: Optional): Value {
  return setImplementing(implementors, designator, false);
}
