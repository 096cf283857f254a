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
export async function bundleLayers(): Promise<string> {
  const contents = Object.entries(LAYERS)
    .map(([name, entry]) => `export * as ${name} from '${entry}';`)
    .join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    legalComments: 'none',
    preserveSymlinks: true,
    write: false,
  });
  // esbuild escapes strings and names, but not comments or regular expressions.
  return outputFiles[0].text.replace(/[\u0080-\uffff]/g, unicodeEscape);
}
