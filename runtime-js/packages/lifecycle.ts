import { raiseContinuable } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  $package,
  arrayToList,
  type List,
  lispString,
  type Optional,
  Package,
  symbolAsValue,
  type Value,
} from '../core/index.ts';
import { designatorText } from '../strings/index.ts';
import { evictSymbol } from './conflicts.ts';
import { checkPackageLock } from './locks.ts';
import {
  allPackages,
  findPackage,
  packageError,
  toAnyPackage,
  toPackage,
  usersOfPackage,
} from './lookup.ts';
import { usePackage } from './membership.ts';
import { awaitedPackages, awaitedSymbols, packagesByName } from './registry.ts';

function unregister(target: Package): void {
  for (const name of [target.name as string, ...target.nicknames]) {
    if (packagesByName.get(name) === target) packagesByName.delete(name);
  }
}

function register(target: Package, name: string, nicknames: string[]): void {
  unregister(target);
  target.name = name;
  target.nicknames = [...new Set(nicknames)].filter((nickname) => nickname !== name);
  for (const each of [name, ...nicknames]) packagesByName.set(each, target);
}

/** Signals a correctable error if another package has the name. */
function isNameFree(name: string, remedy: string, claimant?: Package): boolean {
  const holder = packagesByName.get(name);
  if (holder === undefined || holder === claimant) return true;
  const control = 'A package named ~s already exists.';
  raiseContinuable(remedy, 'package-error', { package: holder }, control, lispString(name));
  return false;
}

export function setPackageNames(target: Package, name: string, nicknames: Value): void {
  const free = listToArray(nicknames)
    .map(designatorText)
    .filter((nickname) => isNameFree(nickname, 'Leave out this nickname.', target));
  register(target, name, free);
}

export function makePackage(
  designator: Value,
  nicknames: Optional = null,
  use: Optional = null,
): Package {
  const name = designatorText(designator);
  if (!isNameFree(name, 'Use the existing package.')) return packagesByName.get(name) as Package;
  const made = awaitedPackages.get(name) ?? new Package(name);
  usePackage(arrayToList(listToArray(use)), made);
  setPackageNames(made, name, nicknames);
  awaitedPackages.delete(name);
  return made;
}

export function renamePackage(
  designator: Value,
  newName: Value,
  nicknames: Optional = null,
): Package {
  const target = toPackage(designator);
  const name = designatorText(newName instanceof Package ? packageName(newName) : newName);
  if ((packagesByName.get(name) ?? target) !== target) {
    packageError(target, 'A package named ~s already exists.', lispString(name));
  }
  checkPackageLock(target, `renaming it to ${name}`);
  setPackageNames(target, name, nicknames);
  return target;
}

export function deletePackage(designator: Value): boolean {
  const target = findPackage(designator);
  if (target === null) {
    const control = 'The name ~s does not designate any package.';
    raiseContinuable('Return NIL.', 'package-error', { package: designator }, control, designator);
    return false;
  }
  if (target.name === null) return false;
  checkPackageLock(target, 'deleting it');
  const heirs = usersOfPackage(target);
  if (heirs.length > 0) {
    raiseContinuable(
      'Stop those packages from using it.',
      'package-error',
      { package: target },
      '~a is used by ~a.',
      target,
      arrayToList(heirs),
    );
  }
  for (const other of allPackages()) {
    other.uses = other.uses.filter((used) => used !== target);
    for (const [nickname, named] of other.localNicknames) {
      if (named === target) other.localNicknames.delete(nickname);
    }
  }
  for (const table of [target.internal, target.external, awaitedSymbols.get(target)]) {
    for (const symbol of table?.values() ?? []) evictSymbol(symbol, target);
  }
  awaitedSymbols.delete(target);
  unregister(target);
  target.name = null;
  target.nicknames = [];
  target.uses = [];
  return true;
}

export function selectPackage(designator: Value): Package {
  const selected = toPackage(designator);
  $package.value = selected;
  return selected;
}

export function packagep(value: Value): boolean {
  return value instanceof Package;
}

export function packageName(designator: Value): Value {
  const { name } = toAnyPackage(designator);
  return name === null ? null : lispString(name);
}

export function packageNicknames(designator: Value): List {
  return arrayToList(toAnyPackage(designator).nicknames.map(lispString));
}

export function packageUseList(designator: Value): List {
  return arrayToList(toAnyPackage(designator).uses);
}

export function packageUsedByList(designator: Value): List {
  return arrayToList(usersOfPackage(toAnyPackage(designator)));
}

export function packageShadowingSymbols(designator: Value): List {
  return arrayToList([...toAnyPackage(designator).shadowing].reverse().map(symbolAsValue));
}

export function listAllPackages(): List {
  return arrayToList(allPackages());
}
