import { raiseContinuable } from '../conditions/index.ts';
import {
  arrayToList,
  Cons,
  type List,
  lispString,
  type Optional,
  type Package,
  type Value,
} from '../core/index.ts';
import { designatorText } from '../strings/index.ts';
import { checkPackageLock } from './locks.ts';
import { allPackages, packageError, packageOrCurrent, toPackage } from './lookup.ts';

export function addPackageLocalNickname(nickname: Value, actual: Value, where?: Optional): Package {
  const name = designatorText(nickname);
  const target = toPackage(actual);
  const owner = packageOrCurrent(where);
  checkPackageLock(owner, `adding the local nickname ${name}`);
  if (['CL', 'COMMON-LISP', 'KEYWORD', owner.name, ...owner.nicknames].includes(name)) {
    raiseContinuable(
      'Use it as a local nickname anyway.',
      'package-error',
      { package: owner },
      '~s cannot be a local nickname in ~a.',
      lispString(name),
      owner,
    );
  }
  const existing = owner.localNicknames.get(name) ?? target;
  if (existing !== target) {
    packageError(owner, '~s is already a local nickname for ~a.', lispString(name), existing);
  }
  owner.localNicknames.set(name, target);
  return owner;
}

export function removePackageLocalNickname(nickname: Value, where?: Optional): boolean {
  const name = designatorText(nickname);
  const owner = packageOrCurrent(where);
  if (owner.localNicknames.has(name)) {
    checkPackageLock(owner, `removing the local nickname ${name}`);
  }
  return owner.localNicknames.delete(name);
}

export function packageLocalNicknames(designator: Value): List {
  const entries = [...toPackage(designator).localNicknames];
  return arrayToList(entries.map(([name, target]) => new Cons(lispString(name), target)));
}

export function packageLocallyNicknamedByList(designator: Value): List {
  const target = toPackage(designator);
  return arrayToList(
    allPackages().filter((each) => [...each.localNicknames.values()].includes(target)),
  );
}
