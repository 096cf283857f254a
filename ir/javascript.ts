// What the frontend tells the backend about the boundary with JavaScript.

import type { JsSignature, LispSymbol } from '../runtime-js/index.ts';
import type { Span } from './source.ts';
import type { Type } from './types/lattice.ts';

/** A binding of another module. `*` is its namespace; without a name the module is only loaded. */
export interface ImportedBinding {
  readonly specifier: string;
  readonly name?: string;
}

export interface TypedParameter {
  readonly name: string;
  readonly type: Type;
}

export interface FunctionInterface {
  readonly signature: JsSignature;
  /** The positional parameters, then the keys. */
  readonly parameters: readonly TypedParameter[];
  readonly kind: 'plain' | 'async' | 'generator';
}

export interface ExportedName {
  readonly name: string;
  readonly symbol: LispSymbol;
  readonly span: Span | undefined;
  /** These are settled at the end of the file, since the definition may follow the export. */
  isVariable?: boolean;
  documentation?: string;
  /** Unknown for a function that no `defun` defines. */
  interface?: FunctionInterface;
}
