import { unicodeEscape } from '../../../backend/output/literals.ts';
import {
  $package,
  $printCase,
  $printPretty,
  functionNameOf,
  keyword,
  keywordPackage,
  type LispSymbol,
  type Package,
  prin1Text,
  userPackage,
  withBindings,
} from '../../../runtime-js/index.ts';

const WIDTH = 100;

type Entry = readonly [variable: string, symbol: LispSymbol];

/** The package in which most of the symbols need no prefix. */
function commonestPackage(entries: readonly Entry[]): Package {
  const counts = new Map([[userPackage, 0]]);
  for (const [, { home }] of entries) {
    const isUsers = home?.name && home !== keywordPackage && !home.isLocked;
    if (isUsers) counts.set(home, (counts.get(home) ?? 0) + 1);
  }
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

/** A name may hold what would end the comment, or steer a terminal. */
function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, unicodeEscape);
}

function filled(items: readonly string[]): string {
  const lines: string[] = [];
  for (const [index, item] of items.entries()) {
    const text = index < items.length - 1 ? ` ${item},` : ` ${item}`;
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + text.length <= WIDTH) lines[last] += text;
    else lines.push(`//  ${text}`);
  }
  return lines.map((line) => `${line}\n`).join('');
}

/** A comment that stands for the declarations of the variables that hold symbols. */
export function symbolLegend(entries: readonly Entry[]): string {
  if (entries.length === 0) return '';
  const home = commonestPackage(entries);
  const items = withBindings(
    [
      [$package, home],
      [$printCase, keyword('DOWNCASE')],
      [$printPretty, null],
    ],
    () => entries.map(([name, symbol]) => `${name} = ${prin1Text(functionNameOf(symbol))}`),
  );
  return `// Symbols, as written in the package ${onOneLine(`${home.name}`)}.\n${filled(items.map(onOneLine))}`;
}
