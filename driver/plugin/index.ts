// `conscribe/plugin`: lets bundlers import Lisp files.

import { dirname, resolve } from 'node:path';
import { createUnplugin, type UnpluginInstance } from 'unplugin';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import type { PluginOptions } from '../options.ts';
import { LISP_ID, parseId } from './ids.ts';
import { ModuleCompiler, type Naming } from './modules.ts';
import { viteHooks } from './vite.ts';

export type { PluginOptions };

const AS_PATHS: Naming = { source: (path) => path, specifier: (path) => path };

const plugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin(
  (options = {}) => {
    const compiler = new ModuleCompiler(options);
    /** What each module was last compiled from. Mending any of those may end a failure. */
    const knownInputs = new Map<string, readonly string[]>();
    return {
      name: 'conscribe',
      buildStart: () => compiler.forgetResults(),
      watchChange: () => compiler.forgetResults(),
      vite: viteHooks(() => plugin.vite(options)),
      rollup: {
        // The other bundlers know that a query is no part of a file's name.
        resolveId(source, importer) {
          const parsed = /^\.\.?\//.test(source) ? parseId(source) : undefined;
          if (!parsed?.query || importer === undefined) return undefined;
          return resolve(dirname(importer), parsed.path) + parsed.query;
        },
      },
      load: {
        filter: { id: LISP_ID },
        async handler(id) {
          const parsed = parseId(id);
          if (parsed === undefined) return undefined;
          const path = resolve(parsed.path);
          try {
            const { code, map, inputs } = await compiler.compile({ ...parsed, path }, AS_PATHS);
            knownInputs.set(path, inputs);
            return { code, map };
          } catch (error) {
            if (!(error instanceof ConscribeError)) throw error;
            const { message, position } = error;
            // The fault may be in a file that this one imports.
            if (position) this.addWatchFile(resolve(position.file));
            const loc = position && { ...position, column: position.column - 1 };
            this.error({ message, id: position?.file ?? id, loc });
            // Under esbuild and webpack, reporting an error does not throw.
            return { code: 'export {};\n' };
          } finally {
            const inputs = knownInputs.get(path) ?? compiler.filesFor(path);
            for (const input of new Set([...inputs, ...inputs.map(locationOf)])) {
              this.addWatchFile(input);
            }
          }
        },
      },
    };
  },
);

export default plugin;
