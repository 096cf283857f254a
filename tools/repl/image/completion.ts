import {
  currentPackage,
  designatorText,
  elementsOf,
  findPackageNamed,
  keywordPackage,
  listAllPackages,
  type Package,
  packageName,
} from '../../../runtime-js/index.ts';

function accessibleNames({ internal, external, uses }: Package): string[] {
  const tables = [internal, external, ...uses.map((used) => used.external)];
  return tables.flatMap((table) => [...table.keys()]);
}

function candidatesFor(token: string): string[] {
  const [, qualifier, colons] = /^([^:]*)(::?)/.exec(token) ?? [];
  if (colons === undefined) {
    const packages = elementsOf(listAllPackages()).map((each) => designatorText(packageName(each)));
    return [...accessibleNames(currentPackage()), ...packages.map((name) => `${name}:`)];
  }
  const home = qualifier === '' ? keywordPackage : findPackageNamed(qualifier);
  if (home === undefined) return [];
  const names = colons === ':' ? [...home.external.keys()] : accessibleNames(home);
  return names.map((name) => qualifier + colons + name);
}

/** The symbols and packages that a token could go on to name, in the case in which it is typed. */
export function completionsOf(typed: string): string[] {
  const token = typed.toUpperCase();
  const matches = new Set(candidatesFor(token).filter((name) => name.startsWith(token)));
  const isUpperCase = typed === token && typed !== typed.toLowerCase();
  return [...matches].sort().map((name) => {
    const rest = name.slice(token.length);
    return typed + (isUpperCase ? rest : rest.toLowerCase());
  });
}
