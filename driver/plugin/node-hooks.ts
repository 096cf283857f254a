// Module hooks with which Node imports Lisp files.

import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inlineMapComment } from '../../backend/output/source-map.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { LISP_FILE } from '../../runtime-js/host/node/imported-file.ts';
import { escapeSpecifier } from '../output/emit.ts';
import { LISP_ID } from './ids.ts';
import { ModuleCompiler, type Naming } from './modules.ts';

const AS_URLS: Naming = { source: (path) => pathToFileURL(path).href, specifier: escapeSpecifier };

const compiler = new ModuleCompiler({});

/** There is no page for a style sheet to apply to. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const found = await nextResolve(specifier, context);
  const isLispStyle = found.url.endsWith('.css') && LISP_ID.test(context.parentURL ?? '');
  return isLispStyle ? { url: 'data:text/javascript,', format: 'module' } : found;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith('file:') || !LISP_FILE.test(fileURLToPath(url)))
    return nextLoad(url, context);
  try {
    const { code, map } = await compiler.compile(
      { path: fileURLToPath(url), query: new URL(url).search },
      AS_URLS,
    );
    return { format: 'module', source: code + inlineMapComment(map), shortCircuit: true };
  } catch (error) {
    // The fault is in the Lisp, so the compiler's own frames would only be noise.
    if (error instanceof ConscribeError) error.stack = error.message;
    throw error;
  }
};
