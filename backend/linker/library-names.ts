// The names of the library's exports as a type, so that a misspelt or removed one does not compile.

import type { RuntimeName } from '../../ir/runtime-names.ts';
import type * as node from '../../runtime-js/host/node/layer.ts';
import type * as runtime from '../../runtime-js/index.ts';

/** The names that each layer of the library exports. A layer above the backend adds its own. */
export interface LayerExports {
  runtime: keyof typeof runtime;
  node: keyof typeof node;
}

export type LibraryName = LayerExports[keyof LayerExports] | RuntimeName;
