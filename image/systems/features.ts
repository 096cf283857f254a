// Which of `*features*` can have shaped a compiled file: those that are named in its system or in one
// that it depends on. Any other can come and go without making it stale.

import { $features, elementsOf, type LispSymbol, type Value } from '../../runtime-js/index.ts';
import { digest, readIfPossible } from './digest.ts';

const DELIMITER = `\\s()'"\`,:|;`;
const PROSE = /#\\.|;.*|"(?:[^"\\]|\\[\s\S])*"/g;

/** A search for one feature, or a change to the list. */
const SINGLE_USE =
  /\((?:(?:PUSH|PUSHNEW|MEMBER|FIND|ADJOIN|POSITION|REMOVE|DELETE)\s+[^\s()]+\s+|SET[FQ]\s+)?(?:[A-Z-]+::?)?\*FEATURES\*/g;

/** It decides how a system is read, whether or not the system names it. */
const ALWAYS_RELEVANT = 'SBCL';

/** Without comments and sentences, unless they hold what may be a reader conditional. */
function codeOf(text: string): string {
  return text.replace(PROSE, (part) => (/#[+-]|^"\S*"$/.test(part) ? part : ' ')).toUpperCase();
}

function names(code: string, feature: string): boolean {
  if (!code.includes(feature)) return false;
  const name = feature.replace(/\W/g, '\\$&');
  return new RegExp(`(?:[${DELIMITER}]|#[+-])${name}(?![^${DELIMITER}])`).test(code);
}

/** What the sources of one system can have asked about features. */
class Sources {
  /** For each compiled file, the relevant features that were present. */
  readonly outcomes = new Map<string, readonly string[]>();
  private readonly codes = new Map<string, string>();
  private readonly named = new Set<string>();
  /** How many of the codes have been searched for each feature in vain. */
  private readonly searched = new Map<string, number>();
  private usesWholeList = false;

  add(text: string): void {
    if (this.codes.has(text)) return;
    const code = codeOf(text);
    this.codes.set(text, code);
    this.usesWholeList ||=
      code.includes('*FEATURES*') && code.replace(SINGLE_USE, '').includes('*FEATURES*');
  }

  mayTest(feature: string): boolean {
    if (this.usesWholeList || this.named.has(feature)) return true;
    const done = this.searched.get(feature) ?? 0;
    if (done === this.codes.size) return false;
    this.searched.set(feature, this.codes.size);
    const isNamed = [...this.codes.values()].slice(done).some((code) => names(code, feature));
    if (isNamed) this.named.add(feature);
    return isNamed;
  }
}

const sourcesBySystem = new Map<string, Sources>();

function sourcesOf(system: string): Sources {
  const sources = sourcesBySystem.get(system) ?? new Sources();
  sourcesBySystem.set(system, sources);
  return sources;
}

export function noteSourceText(system: string, text: string): void {
  sourcesOf(system).add(text);
}

/** Of the files that a system reads, only those that look like Lisp are searched. */
export function noteSourceFiles(system: string, paths: Iterable<string>): void {
  for (const path of paths) {
    if (!/\.(asd|lisp|lsp|cl|sexp|lisp-expr)$/.test(path)) continue;
    noteSourceText(system, readIfPossible(path)?.toString('utf8') ?? '');
  }
}

const notedDefinitions = new Set<string>();

export function noteDefinitionFile(system: string, path: string): void {
  const key = `${system}\n${path}`;
  if (!notedDefinitions.has(key)) noteSourceFiles(system, [path]);
  notedDefinitions.add(key);
}

export function presentFeatures(): string[] {
  return elementsOf($features.value as Value).map((symbol) => (symbol as LispSymbol).name);
}

/** `systems` is undefined if the sources of some are not known. */
export function relevantFeatures(
  features: readonly string[],
  systems: readonly string[] | undefined,
): string[] {
  const sources = systems?.map(sourcesOf);
  const isRelevant = (feature: string): boolean =>
    feature === ALWAYS_RELEVANT || (sources?.some((each) => each.mayTest(feature)) ?? true);
  return [...new Set(features)].filter(isRelevant).sort();
}

export function noteOutcome(system: string, path: string, features: readonly string[]): void {
  sourcesOf(system).outcomes.set(path, features);
}

/** The macros of other files were compiled with the features of their own time. */
export function earlierOutcomes(path: string, systems: readonly string[] = []): string {
  const outcomes = systems.flatMap((system) => [...sourcesOf(system).outcomes]);
  const own = outcomes.findIndex(([other]) => other === path);
  const earlier = own < 0 ? outcomes : outcomes.slice(0, own);
  return digest(earlier.map(([, features]) => features.join(' ')).join('\n'));
}
