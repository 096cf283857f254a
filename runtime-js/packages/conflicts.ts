import { withRestart } from '../conditions/index.ts';
import { ext, type LispSymbol, lispString, type Package } from '../core/index.ts';
import { packageError, presentSymbol } from './lookup.ts';

/** Takes a present symbol out of a package, with no checks. */
export function evictSymbol(symbol: LispSymbol, owner: Package): void {
  owner.internal.delete(symbol.name);
  owner.external.delete(symbol.name);
  owner.shadowing.delete(symbol);
  if (symbol.home === owner) symbol.home = null;
}

/** Makes a symbol present in a package that holds no other of its name. */
export function admitSymbol(symbol: LispSymbol, owner: Package): void {
  if (!owner.external.has(symbol.name)) owner.internal.set(symbol.name, symbol);
  symbol.home ??= owner;
}

export function shadowWithSymbol(symbol: LispSymbol, owner: Package): void {
  const present = presentSymbol(symbol.name, owner);
  if (present !== undefined && present !== symbol) evictSymbol(present, owner);
  admitSymbol(symbol, owner);
  owner.shadowing.add(symbol);
}

/** Signals the conflict. If a restart is taken, the chosen symbol shadows, and is returned. */
export function resolveNameConflict(
  operator: string,
  owner: Package,
  existing: LispSymbol,
  incoming: LispSymbol,
): LispSymbol {
  const qualified = (symbol: LispSymbol) =>
    `${symbol.home === null ? '#' : `${symbol.home.name}:`}:${symbol.name}`;
  const offer = (restart: string, symbol: LispSymbol, body: () => LispSymbol) =>
    withRestart(ext(restart), `Use ${qualified(symbol)}.`, body, () => symbol) as LispSymbol;
  const chosen = offer('TAKE-NEW', incoming, () =>
    offer('KEEP-OLD', existing, () =>
      packageError(
        owner,
        `${operator} causes a name conflict in ~a between ~a and ~a.`,
        owner,
        lispString(qualified(existing)),
        lispString(qualified(incoming)),
      ),
    ),
  );
  shadowWithSymbol(chosen, owner);
  return chosen;
}
