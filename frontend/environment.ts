import type { Block, LocalFunction, Tag, Variable } from '../ir/nodes.ts';
import { BuiltIn, type Expander, type LispSymbol, type Value } from '../runtime-js/core/index.ts';
import { $policy, type Policy } from '../runtime-js/index.ts';

export type VariableBinding =
  | {
      readonly kind: 'lexical';
      readonly variable: Variable;
      readonly type?: Value /** Set under a type declaration that is not at the binding. */;
      readonly checksReads?: boolean;
    }
  | { readonly kind: 'special'; readonly type?: Value }
  | { readonly kind: 'symbol-macro'; readonly expansion: Value; readonly type?: Value };

export type FunctionBinding =
  | { readonly kind: 'function'; readonly definition: LocalFunction }
  | { readonly kind: 'macro'; readonly expander: Expander };

export type Inlining = 'inline' | 'notinline';

/** One step of a lexical environment. Lisp code sees it through `&environment`. */
export class Environment extends BuiltIn {
  readonly parent: Environment | null;
  // A frame is filled in before anything is converted inside it. Most leave most tables unmade.
  variables?: Map<LispSymbol, VariableBinding>;
  functions?: Map<LispSymbol, FunctionBinding>;
  inlining?: Map<LispSymbol, Inlining>;
  /** The declaration specifiers that begin here, as they were written. */
  declarations?: readonly Value[];
  blocks?: Map<Value, Block>;
  tags?: Map<Value, Tag>;
  /** Undefined where the global policy applies. */
  localPolicy: Policy | undefined;
  /** The operator that may suspend the innermost function, if that is a coroutine. */
  suspender: Value;

  constructor(parent: Environment | null = null) {
    super();
    this.parent = parent;
    this.localPolicy = parent?.localPolicy;
    this.suspender = parent?.suspender ?? null;
  }

  get typeName(): string {
    return '%environment';
  }

  get policy(): Policy {
    return this.localPolicy ?? ($policy.value as Policy);
  }

  extend(): Environment {
    return new Environment(this);
  }

  bindVariable(name: LispSymbol, binding: VariableBinding): void {
    this.variables ??= new Map();
    this.variables.set(name, binding);
  }

  bindFunction(name: LispSymbol, binding: FunctionBinding): void {
    this.functions ??= new Map();
    this.functions.set(name, binding);
  }

  findVariable(name: LispSymbol): VariableBinding | undefined {
    return this.search((frame) => frame.variables?.get(name));
  }

  findFunction(name: LispSymbol): FunctionBinding | undefined {
    return this.search((frame) => frame.functions?.get(name));
  }

  /** A declaration outside a local function's binding is about another function. */
  findInlining(name: LispSymbol): Inlining | 'default' | undefined {
    return this.search(
      (frame) => frame.inlining?.get(name) ?? (frame.functions?.has(name) ? 'default' : undefined),
    );
  }

  findBlock(name: Value): Block | undefined {
    return this.search((frame) => frame.blocks?.get(name));
  }

  findTag(name: Value): Tag | undefined {
    return this.search((frame) => frame.tags?.get(name));
  }

  /** The top-level environment under this one's policy. */
  policyOnly(): Environment {
    const bare = new Environment();
    bare.localPolicy = this.localPolicy;
    return bare;
  }

  /** Whether code in this environment means the same at top level. */
  get isTopLevel(): boolean {
    return (
      this.search((frame) => frame.variables ?? frame.functions ?? frame.blocks ?? frame.tags) ===
      undefined
    );
  }

  /** What a local macro's own code can see: macros and declarations, but nothing of run time. */
  withoutRunTimeBindings(): Environment {
    const copy = new Environment(this.parent?.withoutRunTimeBindings() ?? null);
    copy.localPolicy = this.localPolicy;
    copy.declarations = this.declarations;
    for (const [name, binding] of this.variables ?? []) {
      copy.bindVariable(name, binding.kind === 'lexical' ? { kind: 'special' } : binding);
    }
    for (const [name, binding] of this.functions ?? []) {
      if (binding.kind === 'macro') copy.bindFunction(name, binding);
    }
    return copy;
  }

  private search<Found>(look: (frame: Environment) => Found | undefined): Found | undefined {
    for (let frame: Environment | null = this; frame !== null; frame = frame.parent) {
      const found = look(frame);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

export const nullEnvironment = new Environment();
