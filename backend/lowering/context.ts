import type { Identifier, SourceLocation } from 'estree';
import type { Block, LocalFunction, Tag, Variable } from '../../ir/nodes.ts';
import { positionOf, type Span } from '../../ir/source.ts';
import type { LispSymbol, Value } from '../../runtime-js/index.ts';
import type { Destination } from './destinations.ts';
import * as js from './estree.ts';
import { ChunkBuilder, type ModuleScope } from './module-scope.ts';
import { camelCase, Names } from './names.ts';

/** Something between a jump and its target, or a target. */
export type Frame =
  | { readonly kind: 'dynamic'; readonly mark: () => js.Expression; needsFinally: boolean }
  | { readonly kind: 'cleanup' }
  | { readonly kind: 'landing'; jump?: { readonly variable: string; readonly label: string } }
  | { readonly kind: 'switch' }
  | { readonly kind: 'loop'; label?: string }
  | {
      readonly kind: 'block';
      readonly block: Block;
      readonly destination: Destination;
      label?: string;
    }
  | { readonly kind: 'tags'; readonly tags: ReadonlyMap<Tag, () => void> };

const locations = new WeakMap<Span, SourceLocation>();

function locationOf(span: Span): SourceLocation {
  let location = locations.get(span);
  if (location === undefined) {
    const { file, line, column } = positionOf(span.source, span.start);
    const start = { line, column: column - 1 };
    location = { source: file, start, end: start };
    locations.set(span, location);
  }
  return location;
}

/** The state of lowering one top-level form or function. */
export class Context extends ChunkBuilder {
  readonly module: ModuleScope;
  readonly names: Names;
  /** Of the JavaScript function being made, outermost first. */
  frames: Frame[] = [];
  returnsExits = false;
  isInCoroutine = false;
  span: Span | undefined;
  /** What backtraces call the function being made. */
  frameName = 'lambda';
  /** What that function calls itself. */
  ownName: string | undefined;
  /** The variable that counts the frames below it, if it makes tail calls. */
  tailDepth: js.Expression | undefined;
  /** Counts the assignments emitted, so that one can tell whether a variable may have changed. */
  assignments = 0;
  /** Variables that are assigned, and those of them that any call might assign. */
  readonly mutable = new Set<string>();
  readonly volatile = new Set<string>();
  /** How a closure reaches each tag that it jumps to. */
  readonly remoteTags = new Map<Tag, { exit: string; state: number }>();
  /** Variables that hold an array's parts, so that loops need not load them again. */
  readonly arrayParts = new Map<Variable, { elements: js.Expression; sizes: js.Expression[] }>();
  private statements: js.Statement[] = [];
  private usesScratch = false;
  private readonly bound = new Map<Variable | LocalFunction | Block | Tag, string>();

  constructor(module: ModuleScope) {
    super();
    this.module = module;
    this.names = new Names(module.names);
  }

  locate<N extends js.Expression | js.Statement>(node: N, span = this.span): N {
    if (span !== undefined) node.loc ??= locationOf(span);
    return node;
  }

  emit(statement: js.Statement): void {
    this.statements.push(this.locate(statement));
  }

  emitAll(statements: readonly js.Statement[]): void {
    for (const statement of statements) this.emit(statement);
  }

  /** Runs `lower`, and returns its result with the statements that it would have emitted. */
  capture<Result>(lower: () => Result): [js.Statement[], Result] {
    const outer = this.statements;
    this.statements = [];
    const result = lower();
    const captured = this.statements;
    this.statements = outer;
    return [captured, result];
  }

  nested(lower: () => void): js.Statement[] {
    return this.capture(lower)[0];
  }

  within(frame: Frame, lower: () => void): js.Statement[] {
    this.frames.push(frame);
    const statements = this.nested(lower);
    this.frames.pop();
    return statements;
  }

  /** The statements of a JavaScript function, or of a top-level form. */
  functionBody(lower: () => void): js.Statement[] {
    const { frames, usesScratch, returnsExits } = this;
    this.returnsExits = false;
    this.frames = [];
    this.usesScratch = false;
    const statements = this.nested(lower);
    if (this.usesScratch) statements.unshift(js.declare('let', 't'));
    this.frames = frames;
    this.usesScratch = usesScratch;
    this.returnsExits = returnsExits;
    return statements;
  }

  /** A variable for use within one expression that has no other subexpression that needs it. */
  scratch(): ReturnType<typeof js.id> {
    this.usesScratch = true;
    return js.id('t');
  }

  temporary(value: js.Expression, base = 'value'): js.Expression {
    const name = this.names.fresh(base);
    this.emit(js.declare('const', name, value));
    return js.id(name);
  }

  nameOf(binder: Variable | LocalFunction | Block | Tag): string {
    let name = this.bound.get(binder);
    if (name === undefined) {
      name = this.names.fresh(camelCase(binder.name));
      this.bound.set(binder, name);
      if ('isAssigned' in binder && binder.isAssigned) {
        (binder.isCaptured ? this.volatile : this.mutable).add(name);
      }
    }
    return name;
  }

  /** The identifier that declares a binder, which the source map knows by its Lisp name. */
  declaring(binder: Variable | LocalFunction, name = this.nameOf(binder)): Identifier {
    return this.naming(js.id(name), binder.name);
  }

  /** The node with its Lisp name, for the source map. */
  naming<N extends js.Expression>(node: N, lispName: string): N {
    const identifierName = lispName.toLowerCase();
    return { ...node, loc: this.span && { ...locationOf(this.span), identifierName } };
  }

  localFunction(fn: LocalFunction): js.Expression {
    const topLevel = this.module.functionNames.get(fn);
    return topLevel === undefined ? js.id(this.nameOf(fn)) : this.refer(topLevel);
  }

  data(value: Value): js.Expression {
    return this.module.literals.data(value, this);
  }

  opaque(value: Value): js.Expression {
    return this.module.literals.opaque(value, this);
  }

  valuesRegister(field: 'count' | 'extra'): ReturnType<typeof js.member> {
    return js.member(this.use('mv'), field);
  }

  functionCell(cell: LispSymbol): js.Expression {
    this.functions.add(cell);
    return this.opaque(cell);
  }
}
