import { createHash } from 'node:crypto';
import type { Declaration, ExportedBinding, Library } from '../../backend/linker/library.ts';
import { bundleLayers, LAYERS, type LayerName } from './bundle.ts';
import { type Item, parseBundle } from './parse.ts';

/** The library, with what only the build needs to know about it. */
export interface AnalyzedLibrary {
  readonly stamp: string;
  readonly library: Library;
  /** One for each of the library's declarations. */
  readonly items: readonly Item[];
  readonly layers: Record<LayerName, Layer>;
}

export interface Layer {
  readonly namespace: ExportedBinding;
  readonly exports: Record<string, ExportedBinding>;
}

const STAMP_PLACEHOLDER = 'UNSTAMPED BUILD';

export async function analyzeLibrary(version: string): Promise<AnalyzedLibrary> {
  const bundle = await bundleLayers();
  const hash = createHash('sha256').update(bundle).digest('hex').slice(0, 12);
  const stamp = `${version}+${hash}`;
  const parsed = parseBundle(bundle.replace(STAMP_PLACEHOLDER, stamp));
  const { items } = parsed;
  const indexOf = new Map(items.flatMap(({ names }, index) => names.map((name) => [name, index])));
  const bindingOf = (local: string): ExportedBinding => [indexOf.get(local) as number, local];

  const layerNamed = (name: string): Layer => {
    const namespace = bindingOf(parsed.exports.get(name) as string);
    const members = [...(items[namespace[0]].members ?? [])];
    const exports = Object.fromEntries(members.map(([key, local]) => [key, bindingOf(local)]));
    return { namespace, exports };
  };
  const layers = Object.fromEntries(
    Object.keys(LAYERS).map((name) => [name, layerNamed(name)]),
  ) as Record<LayerName, Layer>;

  const declarations = items.map(({ file, text, identifiers, hostImport }, index): Declaration => {
    const references = [...identifiers]
      .flatMap((name) => indexOf.get(name) ?? [])
      .filter((other) => other !== index);
    return { area: areaOf(file), code: text, references, hostImport };
  });
  const library = {
    declaration: (index: number) => declarations[index],
    exports: {
      ...layers.systems.exports,
      ...layers.compiler.exports,
      ...layers.node.exports,
      ...layers.runtime.exports,
    },
  };
  return { stamp, library, items, layers };
}

function areaOf(file: string): string {
  return /^runtime-js\/([^/]+)\//.exec(file)?.[1] ?? 'compiler';
}
