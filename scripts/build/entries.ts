import { type BuildOptions, build } from 'esbuild';

/** Bundles the parts of the package that run outside a Lisp image. */
export async function bundleEntries(version: string): Promise<void> {
  const shared: BuildOptions = {
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    outdir: 'dist',
    logLevel: 'warning',
  };
  // CommonJS starts sooner, which matters to the command line and to every job's thread.
  const commonJs = build({
    ...shared,
    entryPoints: {
      cli: 'driver/cli/index.ts',
      worker: 'image/thread/worker.ts',
    },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'moduleUrl', PACKAGE_VERSION: JSON.stringify(version) },
    banner: {
      js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename);',
    },
  });
  const modules = build({
    ...shared,
    entryPoints: {
      index: 'driver/index.ts',
      plugin: 'driver/plugin/index.ts',
      register: 'driver/plugin/register.ts',
      'node-hooks': 'driver/plugin/node-hooks.ts',
    },
    format: 'esm',
    outExtension: { '.js': '.mjs' },
  });
  await Promise.all([commonJs, modules]);
}
