// What the frontend tells the backend about the boundary with JavaScript.

import type { Expression } from 'estree';
import type { JsSignature, LispSymbol } from '../runtime-js/index.ts';
import type { Span } from './source.ts';
import type { Type } from './types/lattice.ts';

/** A binding of another module. `*` is its namespace; without a name the module is only loaded. */
export interface ImportedBinding {
  readonly specifier: string;
  readonly name?: string;
  readonly attributes?: Readonly<Record<string, string>>;
  /**
   * `lazy` binds a function that calls `import()` with the specifier, and `computed` one that calls
   * it with its argument. `meta` takes `import.meta` for the module. Those two have no specifier.
   */
  readonly kind?: 'lazy' | 'computed' | 'meta';
}

/** The function that a `js:inline` form stands for. It takes the imports after the arguments. */
export interface InlineFunction {
  readonly code: Expression;
  readonly imports: readonly ImportedBinding[];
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
  /** For plain data, this becomes the name of the function that converts it. */
  symbol: LispSymbol;
  readonly span: Span | undefined;
  readonly isPlain?: boolean;
  /** In TypeScript, for an export whose code does not show its type. */
  typing?: string;
  /** The declarations of the named types in that. */
  types?: readonly string[];
  /** These are settled at the end of the file, since the definition may follow the export. */
  isVariable?: boolean;
  documentation?: string;
  /** Unknown for a function that no `defun` defines. */
  interface?: FunctionInterface;
}
