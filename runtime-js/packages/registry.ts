import {
  clPackage,
  externalSymbol,
  extPackage,
  jsPackage,
  keyword,
  keywordPackage,
  LispSymbol,
  matchPackage,
  mopPackage,
  Package,
  systemPackage,
  userPackage,
} from '../core/index.ts';

/** The packages whose external symbols come into being when they are first named. */
export const builtInPackages: readonly Package[] = [
  clPackage,
  keywordPackage,
  systemPackage,
  extPackage,
  mopPackage,
  jsPackage,
  matchPackage,
];

/** Every package, under its name and each global nickname. */
export const packagesByName = new Map<string, Package>(
  [...builtInPackages, userPackage].flatMap((each) =>
    [each.name as string, ...each.nicknames].map((name) => [name, each] as const),
  ),
);

// A compiled module names its symbols before it runs the forms that make their packages and settle
// what those shadow and use. So such packages and symbols wait here, unseen, until Lisp code would
// have made them.
export const awaitedPackages = new Map<string, Package>();
export const awaitedSymbols = new Map<Package, Map<string, LispSymbol>>();

/** The package that compiled code knows by this name, which may be yet to be defined. */
export function packageNamed(name: string): Package {
  let found = packagesByName.get(name) ?? awaitedPackages.get(name);
  if (found === undefined) {
    found = new Package(name);
    awaitedPackages.set(name, found);
  }
  return found;
}

/** The symbol that compiled code knows by its name and its home package's name. */
export function packageSymbol(name: string, packageName: string): LispSymbol {
  const home = packageNamed(packageName);
  if (home === keywordPackage) return keyword(name);
  const present = home.internal.get(name) ?? home.external.get(name);
  if (present !== undefined) return present;
  if (builtInPackages.includes(home)) return externalSymbol(home, name);
  const awaited = awaitedSymbols.get(home) ?? new Map<string, LispSymbol>();
  const symbol = awaited.get(name) ?? new LispSymbol(name, home);
  awaitedSymbols.set(home, awaited.set(name, symbol));
  return symbol;
}
