// What Vite needs besides a way to load Lisp files.

import type { VitePlugin } from 'unplugin';

/** Vite compiles a file of a type that it does not know only if the request says `import`. */
const WORKER_REQUEST = /\.(lisp|lsp|cl)\?(?=(.*&)?worker_file\b)/;

/** `forWorkers` makes the plugin again, since Vite bundles each worker by itself. */
export function viteHooks(forWorkers: () => VitePlugin | VitePlugin[]): Partial<VitePlugin> {
  return {
    config: () => ({
      // A prebundled runtime would be a second one, beside the one that the compiler imports.
      optimizeDeps: { exclude: ['conscribe'] },
      worker: { plugins: () => [forWorkers()] },
    }),
    configureServer({ middlewares }) {
      middlewares.use((request, _, next) => {
        request.url = request.url?.replace(WORKER_REQUEST, '$&import&');
        next();
      });
    },
  };
}
