import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { unicodeEscape } from '../../backend/output/literals.ts';

/** The parts of the library, each with its entry point. A part may use those before it. */
export const LAYERS = {
  runtime: './runtime-js/index.ts',
  node: './runtime-js/host/node/layer.ts',
  compiler: './image/load/layer.ts',
  systems: './image/systems/install.ts',
  tools: './tools/index.ts',
};

export type LayerName = keyof typeof LAYERS;

export class BuildFailure extends Error {}

/** Bundles all layers into one module, which exports each as a namespace. */
export async function bundleLayers(): Promise<{ text: string; files: string[] }> {
  const contents = Object.entries(LAYERS)
    .map(([name, entry]) => `export * as ${name} from '${entry}';`)
    .join('\n');
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    legalComments: 'none',
    preserveSymlinks: true,
    metafile: true,
    write: false,
  });
  // esbuild escapes strings and names, but not comments or regular expressions.
  const text = outputFiles[0].text.replace(/[\u0080-\uffff]/g, unicodeEscape);
  return { text, files: Object.keys(metafile.inputs) };
}

const EXPORTED_NAME = /^export (?:function\*?|const|let|class|abstract class) ([\w$]+)/gm;

/** `export *` silently leaves out a name that two modules provide. */
export function checkUniqueExports(files: string[], exported: ReadonlySet<string>): void {
  const providers = new Map<string, Set<string>>();
  for (const file of files.filter((name) => name.startsWith('runtime-js/'))) {
    if (/table|\/host\/node\//.test(file.replace(/hash-table|readtable/g, ''))) continue;
    for (const [, name] of readFileSync(file, 'utf8').matchAll(EXPORTED_NAME)) {
      providers.set(name, (providers.get(name) ?? new Set()).add(file));
    }
  }
  const clashes = [...providers]
    .filter(([name, sources]) => sources.size > 1 && !exported.has(name))
    .map(([name, sources]) => `${name} is exported by ${[...sources].join(' and ')}.`);
  if (clashes.length > 0) throw new BuildFailure(clashes.join('\n'));
}
