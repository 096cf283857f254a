// Module hooks with which Node imports Lisp files.

import type { LoadHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inlineMapComment } from '../../backend/output/source-map.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { escapeSpecifier } from '../output/emit.ts';
import { LISP_FILE, ModuleCompiler, type Naming } from './modules.ts';

const AS_URLS: Naming = { source: (path) => pathToFileURL(path).href, specifier: escapeSpecifier };

const compiler = new ModuleCompiler({});

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith('file:') || !LISP_FILE.test(fileURLToPath(url)))
    return nextLoad(url, context);
  try {
    const { code, map } = await compiler.compile(fileURLToPath(url), AS_URLS);
    return { format: 'module', source: code + inlineMapComment(map), shortCircuit: true };
  } catch (error) {
    // The fault is in the Lisp, so the compiler's own frames would only be noise.
    if (error instanceof ConscribeError) error.stack = error.message;
    throw error;
  }
};
