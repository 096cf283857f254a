// The image's part in reading a system as if by SBCL. lib/asdf/as-sbcl.lisp decides which systems
// are, and lib/sbcl has the packages.

import {
  accessibleSymbol,
  arrayToList,
  elementsOf,
  findPackageNamed,
  hooks,
  isFeaturePresent,
  keyword,
  type LispSymbol,
  lispString,
  packageSymbol,
  stringText,
  type Value,
} from '../../runtime-js/index.ts';
import type { Failure } from '../protocol/failure.ts';
import { readIfPossible } from './digest.ts';
import { callAsdf, loadAsdf } from './support.ts';

/** A feature expression that names SBCL, or a symbol in one of its packages. */
const SBCL_CODE = /#[+-](\([^"]{0,200}?[\s(])?:?sbcl\b|[\s(':]sb-[a-z0-9-]+:|:sbcl\b/i;

/** The innermost system that an error has left, and the report of that error. */
let suggestion: { readonly report: string; readonly systems: string[] } | undefined;

export function askAsSbcl(names: readonly string[] = []): void {
  if (names.length === 0) return;
  loadAsdf();
  callAsdf('ask-as-sbcl', arrayToList(names.map((name) => lispString(name))));
}

/**
 * A library may name more of SBCL than we have, in functions that a program never calls. Such a
 * name is read as a symbol with no definition, so that only a use of it fails.
 */
function undefinedSbclSymbol(prefix: string, name: string): LispSymbol | undefined {
  if (!prefix.startsWith('SB-') || !isFeaturePresent(keyword('SBCL'))) return undefined;
  const owner = findPackageNamed(prefix);
  return (owner && accessibleSymbol(name, owner)) ?? packageSymbol(name, owner?.name ?? prefix);
}

export function installSbclReading(): void {
  hooks.missingSymbol = undefinedSbclSymbol;
}

export function hasSbclCode(path: Value): boolean {
  return SBCL_CODE.test(readIfPossible(stringText(path))?.toString('latin1') ?? '');
}

export function suggestAsSbcl(report: Value, systems: Value): null {
  const text = stringText(report);
  if (suggestion?.report !== text) {
    suggestion = { report: text, systems: elementsOf(systems).map(stringText) };
  }
  return null;
}

/** Adds the flag that might help, if this is the failure for which it was suggested. */
export function withSbclSuggestion(failure: Failure): Failure {
  if (suggestion === undefined) return failure;
  const { report, systems } = suggestion;
  const { message, diagnostics = [] } = failure;
  if (!message.includes(report) && !report.includes(message)) return failure;
  const hints = [...new Set(systems)].map(
    (name) =>
      `"${name}" has code for SBCL. If it has none for other Lisps, try --as-sbcl ${name}\n`,
  );
  const hint = hints.join('');
  const last = diagnostics.at(-1);
  if (last === undefined) return { ...failure, message: `${message}\n${hint.trimEnd()}` };
  const rendered = `${last.rendered}${hint}`;
  return { ...failure, diagnostics: diagnostics.with(-1, { ...last, rendered }) };
}
