import type { Lambda, LocalFunction, NodeOf } from '../../ir/nodes.ts';
import type { Link } from '../../ir/redefinition/link.ts';
import type { RuntimeName } from '../../ir/runtime-names.ts';
import type { LispSymbol, Value } from '../../runtime-js/index.ts';
import type { Chunk, ChunkRole } from '../chunks.ts';
import type { LoweredCall } from './calls.ts';
import type { Context } from './context.ts';
import type { Convention } from './destinations.ts';
import * as js from './estree.ts';
import { Names } from './names.ts';

/** A chunk whose statements are still being made. */
export class ChunkBuilder {
  readonly references = new Set<string>();
  readonly runtime = new Set<RuntimeName>();
  readonly functions = new Set<LispSymbol>();
  readonly mentions = new Set<LispSymbol>();

  /** An export of the runtime. */
  use(name: RuntimeName): js.Expression {
    this.runtime.add(name);
    return js.id(name);
  }

  call(name: RuntimeName, ...args: js.Expression[]): js.Expression {
    return js.call(this.use(name), args);
  }

  /** A module-level name. */
  refer(name: string): js.Expression {
    this.references.add(name);
    return js.id(name);
  }

  finish(
    role: ChunkRole,
    statements: js.Statement[],
    declares: string[] = [],
    defines?: LispSymbol,
  ): Chunk {
    const { references, runtime, functions, mentions } = this;
    return { role, statements, declares, defines, references, runtime, functions, mentions };
  }
}

/** How code gets hold of Lisp objects: by rebuilding them in a file, or by reference in `eval`. */
export interface Literals {
  /** An object that the program can see. */
  data(value: Value, user: ChunkBuilder): js.Expression;
  /** An object that is only a name or a description. It may be made again at each evaluation. */
  opaque(value: Value, user: ChunkBuilder): js.Expression;
}

type Paths = Map<unknown, Paths>;

/** What all the code of a unit shares. */
export class ModuleScope {
  readonly chunks: Chunk[] = [];
  readonly names = new Names();
  readonly functionNames = new Map<LocalFunction, string>();
  /** Those that the form being lowered has used, and those that have their watches. */
  readonly links = new Set<Link>();
  readonly watchedLinks = new Set<Link>();
  /** The formats of the float constants in the form, or else the unit. Unknown values may well be of these. */
  floatFormats = new Set<'single' | 'double'>();
  declare literals: Literals;
  /** Runs a function's body at load time, ahead of the form being lowered. Returns its variable. */
  declare evaluateOnce: (lambda: Lambda, base: string) => string;
  declare lowerLinkedCall: (
    call: NodeOf<'localCall'>,
    context: Context,
    wanted: Convention | undefined,
  ) => LoweredCall;
  readonly hoisted = new Map<unknown, string>();
  private readonly paths: Paths = new Map();

  /** A module-level constant, declared ahead of its first user. */
  hoist(
    key: unknown,
    base: string,
    user: ChunkBuilder,
    build: (chunk: ChunkBuilder) => js.Expression,
  ): js.Expression {
    return this.remember(key, user, () => {
      const chunk = new ChunkBuilder();
      return this.declare(base, chunk, build(chunk));
    });
  }

  /** As `hoist`, for a key of several parts. */
  hoistUnder(
    path: readonly unknown[],
    base: string,
    user: ChunkBuilder,
    build: (chunk: ChunkBuilder) => js.Expression,
  ): js.Expression {
    let key = this.paths;
    for (const part of path) {
      if (!key.has(part)) key.set(part, new Map());
      key = key.get(part) as Paths;
    }
    return this.hoist(key, base, user, build);
  }

  remember(key: unknown, user: ChunkBuilder, declare: () => string): js.Expression {
    if (!this.hoisted.has(key)) this.hoisted.set(key, declare());
    return user.refer(this.hoisted.get(key) as string);
  }

  declare(base: string, chunk: ChunkBuilder, value: js.Expression): string {
    const name = this.names.fresh(`$${base}`);
    // A closure that reads a `const` has to test each time that it has been initialized.
    this.chunks.push(chunk.finish('declaration', [js.declare('var', name, value)], [name]));
    return name;
  }
}
