import { raiseContinuable } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  Cons,
  keywordPackage,
  type LispSymbol,
  type Optional,
  type Package,
  symbolAsValue,
  T,
  type Value,
} from '../core/index.ts';
import { designatorText } from '../strings/index.ts';
import { toSymbol } from '../symbols/index.ts';
import { admitSymbol, evictSymbol, resolveNameConflict, shadowWithSymbol } from './conflicts.ts';
import { checkPackageLock } from './locks.ts';
import {
  accessibleSymbol,
  addFreshSymbol,
  admitAwaitedSymbol,
  findSymbolIn,
  packageError,
  packageOrCurrent,
  presentSymbol,
  toPackage,
  usersOfPackage,
} from './lookup.ts';

/** The elements of a list designator. */
export function designatedElements(designator: Value): Value[] {
  return designator === null || designator instanceof Cons ? listToArray(designator) : [designator];
}

function forEachSymbol(
  symbols: Value,
  where: Optional,
  action: (symbol: LispSymbol, owner: Package) => void,
): Value {
  const owner = packageOrCurrent(where);
  for (const symbol of designatedElements(symbols).map(toSymbol)) action(symbol, owner);
  return T;
}

/** Resolves the conflict, if there is one, that inheriting a symbol would cause. */
function checkInheritance(operator: string, symbol: LispSymbol, heir: Package): void {
  const existing = accessibleSymbol(symbol.name, heir);
  if (existing !== undefined && existing !== symbol && !heir.shadowing.has(existing)) {
    resolveNameConflict(operator, heir, existing, symbol);
  }
}

export function importInto(symbol: LispSymbol, owner: Package): void {
  if (symbol.home === owner) findSymbolIn(symbol.name, owner);
  if (presentSymbol(symbol.name, owner) !== symbol) {
    checkPackageLock(owner, `importing ${symbol.name}`);
  }
  const existing = accessibleSymbol(symbol.name, owner) ?? symbol;
  if (existing === symbol) admitSymbol(symbol, owner);
  else resolveNameConflict('IMPORT', owner, existing, symbol);
}

export function lispImport(symbols: Value, where?: Optional): Value {
  return forEachSymbol(symbols, where, importInto);
}

export function exportFrom(symbol: LispSymbol, owner: Package, heirs: Package[]): void {
  if (owner.external.get(symbol.name) === symbol) return;
  checkPackageLock(owner, `exporting ${symbol.name}`);
  if (findSymbolIn(symbol.name, owner) !== symbol) {
    raiseContinuable(
      'Import the symbol, then export it.',
      'package-error',
      { package: owner },
      '~s is not accessible in ~a.',
      symbolAsValue(symbol),
      owner,
    );
    importInto(symbol, owner);
    if (presentSymbol(symbol.name, owner) !== symbol) return;
  }
  for (const heir of heirs) checkInheritance('EXPORT', symbol, heir);
  owner.internal.delete(symbol.name);
  owner.external.set(symbol.name, symbol);
}

export function lispExport(symbols: Value, where?: Optional): Value {
  const heirs = usersOfPackage(packageOrCurrent(where));
  return forEachSymbol(symbols, where, (symbol, owner) => exportFrom(symbol, owner, heirs));
}

export function unexport(symbols: Value, where?: Optional): Value {
  return forEachSymbol(symbols, where, (symbol, owner) => {
    if (findSymbolIn(symbol.name, owner) !== symbol) {
      packageError(owner, '~s is not accessible in ~a.', symbolAsValue(symbol), owner);
    }
    if (!owner.external.has(symbol.name)) return;
    checkPackageLock(owner, `unexporting ${symbol.name}`);
    owner.external.delete(symbol.name);
    owner.internal.set(symbol.name, symbol);
  });
}

export function shadowingImport(symbols: Value, where?: Optional): Value {
  return forEachSymbol(symbols, where, (symbol, owner) => {
    if (!owner.shadowing.has(symbol)) checkPackageLock(owner, `shadowing ${symbol.name}`);
    shadowWithSymbol(symbol, owner);
  });
}

export function shadow(names: Value, where?: Optional): Value {
  const owner = packageOrCurrent(where);
  for (const name of designatedElements(names).map(designatorText)) {
    const symbol =
      presentSymbol(name, owner) ?? admitAwaitedSymbol(name, owner) ?? addFreshSymbol(name, owner);
    owner.shadowing.add(symbol);
  }
  return T;
}

export function unintern(value: Value, where?: Optional): boolean {
  const symbol = toSymbol(value);
  const owner = packageOrCurrent(where);
  findSymbolIn(symbol.name, owner);
  if (presentSymbol(symbol.name, owner) !== symbol) return false;
  checkPackageLock(owner, `uninterning ${symbol.name}`);
  const [first, second] = new Set(
    owner.uses.flatMap((used) => used.external.get(symbol.name) ?? []),
  );
  if (second === undefined) evictSymbol(symbol, owner);
  else resolveNameConflict('UNINTERN', owner, first, second);
  return true;
}

export function usePackage(packages: Value, where?: Optional): Value {
  const heir = packageOrCurrent(where);
  for (const used of designatedElements(packages).map(toPackage)) {
    if (used === heir || heir.uses.includes(used)) continue;
    if (used === keywordPackage || heir === keywordPackage) {
      packageError(heir, 'The KEYWORD package can neither use nor be used by another.');
    }
    checkPackageLock(heir, `using ${used.name}`);
    for (const symbol of used.external.values()) checkInheritance('USE-PACKAGE', symbol, heir);
    heir.uses.push(used);
  }
  return T;
}

export function unusePackage(packages: Value, where?: Optional): Value {
  const heir = packageOrCurrent(where);
  for (const used of designatedElements(packages).map(toPackage)) {
    if (heir.uses.includes(used)) checkPackageLock(heir, `unusing ${used.name}`);
    heir.uses = heir.uses.filter((each) => each !== used);
  }
  return T;
}
