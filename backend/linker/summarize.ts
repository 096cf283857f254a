import {
  clPackage,
  extPackage,
  jsPackage,
  keywordPackage,
  type LispSymbol,
  matchPackage,
  mopPackage,
  type Package,
  systemPackage,
} from '../../runtime-js/core/index.ts';
import type { LoweredUnit } from '../chunks.ts';
import { printStatements } from '../output/print.ts';
import { type CompiledFile, type SourceFile, type SymbolKey, setterKey } from './compiled-file.ts';

const NOTATION_PREFIXES = new Map<Package | null, string>([
  [clPackage, ''],
  [systemPackage, ''],
  [keywordPackage, ':'],
  [extPackage, 'ext:'],
  [mopPackage, 'mop:'],
  [jsPackage, 'js:'],
  [matchPackage, 'match:'],
]);

export function symbolKey(symbol: LispSymbol): SymbolKey {
  if (symbol.getter !== undefined) return setterKey(symbolKey(symbol.getter));
  const prefix = NOTATION_PREFIXES.get(symbol.home);
  return prefix === undefined ? `#:${symbol.name}` : prefix + symbol.name.toLowerCase();
}

function keyIfAny(symbol: LispSymbol | undefined): SymbolKey | undefined {
  return symbol && symbolKey(symbol);
}

/** Prints a unit, and cuts its ties to the image that compiled it. */
export function summarizeUnit(source: SourceFile, unit: LoweredUnit): CompiledFile {
  const chunks = unit.chunks.map((chunk) => ({
    ...printStatements(chunk.statements, { sourceMap: true }),
    role: chunk.role,
    defines: keyIfAny(chunk.defines),
    declares: chunk.declares,
    references: [...chunk.references],
    runtime: [...chunk.runtime],
    functions: [...chunk.functions].map(symbolKey),
    mentions: [...chunk.mentions].map(symbolKey),
    imported: chunk.imported,
    exported: chunk.exported,
    watch: chunk.watch,
    holds: keyIfAny(unit.symbols?.get(chunk.declares[0])),
  }));
  return { name: source.name, text: source.text, chunks };
}
