import { raiseContinuable } from '../conditions/index.ts';
import {
  $package,
  type LispSymbol,
  lispString,
  type Package,
  sys,
  T,
  type Value,
  variable,
} from '../core/index.ts';
import { toPackage } from './lookup.ts';

export const $ignorePackageLocks = variable(sys('%*IGNORE-PACKAGE-LOCKS*'), null);

/** For a package, the locked packages that code in it may change, if not just itself. */
export const implementedPackages = new WeakMap<object, readonly Package[]>();

/** `action` completes the sentence "Lock on package P violated when ...". */
export function checkPackageLock(owner: Package, action: string): void {
  if (!owner.isLocked || $ignorePackageLocks.value !== null) return;
  const current = $package.value as Package;
  if ((implementedPackages.get(current) ?? [current]).includes(owner)) return;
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
