import { formerHomes } from '../../ir/former-homes.ts';
import { loadFormLambdas, type Node, type Unit } from '../../ir/nodes.ts';
import { lambdasOf } from '../../ir/passes/analyze.ts';
import type { RuntimeName } from '../../ir/runtime-names.ts';
import { runtimeNameOf } from '../../ir/runtime-names.ts';
import { forEachChild, forEachNode } from '../../ir/traverse.ts';
import {
  Character,
  Complex,
  Cons,
  cl,
  clPackage,
  DoubleFloat,
  elementKind,
  formatFunctionSymbols,
  formatPrintsPrettily,
  isControlFragment,
  isFloat,
  isSimpleVector,
  keywordPackage,
  LispString,
  LispSymbol,
  Package,
  possibleFormatNames,
  Ratio,
  sequenceToArray,
  sys,
  userPackage,
  type Value,
} from '../../runtime-js/index.ts';
import * as js from './estree.ts';
import { literalName } from './literal-names.ts';
import { ChunkBuilder, type Literals, type ModuleScope } from './module-scope.ts';
import { isImmediate } from './shared-literals.ts';

const NESTING_PER_NAME = 64;

/** A longer list is made from an array, since a call takes only so many arguments. */
const MOST_LIST_ARGUMENTS = 200;

const MAY_REPEAT: readonly Node['kind'][] = ['lambda', 'labels', 'tagbody', 'loadTimeValue'];

/** Adds the constants of top-level code that are outside its functions and loops. */
function findEvaluatedOnce(node: Node, found: Set<unknown>): void {
  if (node.kind === 'constant' && !node.isOpaque) found.add(node.value);
  if (!MAY_REPEAT.includes(node.kind)) forEachChild(node, (each) => findEvaluatedOnce(each, found));
}

function hasCycle(root: Value, ancestors = new Set<Cons>()): boolean {
  const entered: Cons[] = [];
  let isCircular = false;
  for (let rest = root; rest instanceof Cons && !isCircular; rest = rest.cdr) {
    isCircular = ancestors.has(rest) || hasCycle(rest.car, ancestors.add(rest));
    entered.push(rest);
  }
  for (const cell of entered) ancestors.delete(cell);
  return isCircular;
}

/** For a file, whose literals are made again at load time with their sharing and their cycles. */
export class RebuiltLiterals implements Literals {
  /** The symbol that each variable holds, for those that hold one. */
  readonly symbols = new Map<string, LispSymbol>();
  private readonly scope: ModuleScope;
  private readonly unit: Unit;
  private readonly seen = new Set<object>();
  private readonly shared = new Set<object>();
  /** Every cycle passes through one of these, so they are made empty and filled in later. */
  private readonly cycleHeads = new Set<object>();
  private readonly evaluatedOnce = new Set<unknown>();
  private readonly pending: (() => void)[] = [];
  private readonly hasControlFragment: boolean;
  private depth = 0;

  constructor(scope: ModuleScope, unit: Unit) {
    this.scope = scope;
    this.unit = unit;
    for (const lambda of [...unit.forms.flatMap(lambdasOf), ...loadFormLambdas(unit)]) {
      forEachNode(lambda.body, (node) => {
        if (node.kind === 'constant' && !node.isOpaque)
          this.findSharing(node.value ?? null, new Set());
      });
    }
    for (const { thunk } of unit.forms) findEvaluatedOnce(thunk.body, this.evaluatedOnce);
    this.hasControlFragment = [...this.seen].some(isControlFragment);
  }

  private findSharing(root: Value, ancestors: Set<object>, depth = 1): void {
    // Naming a part now and then keeps the expression shallow enough for the engine to parse.
    if (depth % NESTING_PER_NAME === 0 && root instanceof Object) this.shared.add(root);
    const entered: object[] = [];
    for (let value = root; typeof value === 'object' && value !== null; value = value.cdr) {
      if (this.seen.has(value)) {
        this.shared.add(value);
        if (ancestors.has(value)) this.cycleHeads.add(value);
        break;
      }
      this.seen.add(value);
      ancestors.add(value);
      entered.push(value);
      if (Array.isArray(value))
        for (const item of value) this.findSharing(item, ancestors, depth + 1);
      if (!(value instanceof Cons)) break;
      this.findSharing(value.car, ancestors, depth + 1);
    }
    for (const value of entered) ancestors.delete(value);
  }

  data(value: Value, user: ChunkBuilder): js.Expression {
    if (isImmediate(value)) return js.literal(value);
    if (value instanceof LispSymbol) {
      user.mentions.add(value);
      return this.symbol(value, user);
    }
    this.depth++;
    const reference =
      this.evaluatedOnce.has(value) && !this.needsName(value)
        ? this.build(value, user)
        : this.scope.remember(value, user, () => this.declare(value));
    // What fills an object in may refer to any other, so it waits until they all have names.
    if (this.depth === 1)
      for (let job = this.pending.shift(); job; job = this.pending.shift()) job();
    this.depth--;
    return reference;
  }

  opaque(value: Value, user: ChunkBuilder): js.Expression {
    if (!hasCycle(value)) return this.tree(value, user);
    this.findSharing(value, new Set());
    return this.data(value, user);
  }

  private tree(value: Value, user: ChunkBuilder): js.Expression {
    if (value instanceof LispSymbol) return this.symbol(value, user);
    if (!(value instanceof Cons)) return this.data(value, user);
    return this.list(value, user, (item) => this.tree(item, user));
  }

  private symbol(symbol: LispSymbol, user: ChunkBuilder): js.Expression {
    const exported = runtimeNameOf(symbol);
    if (exported !== undefined) return user.use(exported);
    return this.scope.remember(symbol, user, () => {
      const chunk = new ChunkBuilder();
      const name = this.scope.declare(literalName(symbol), chunk, this.findSymbol(symbol, chunk));
      this.symbols.set(name, symbol);
      return name;
    });
  }

  private findSymbol(symbol: LispSymbol, chunk: ChunkBuilder): js.Expression {
    const { home, getter } = symbol;
    const name = js.literal(symbol.name);
    if (getter !== undefined) return chunk.call('setterOf', this.symbol(getter, chunk));
    const former = formerHomes.get(symbol);
    if (former !== undefined) return chunk.call('packageSymbol', name, js.literal(former));
    if (home === null || home.name === null) return js.construct(chunk.use('LispSymbol'), [name]);
    if (home === clPackage) return chunk.call('cl', name);
    if (home === keywordPackage) return chunk.call('keyword', name);
    const isExternal = home !== userPackage && home.external.get(symbol.name) === symbol;
    const builtIn = isExternal ? runtimeNameOf(home) : undefined;
    if (builtIn !== undefined) return chunk.call('externalSymbol', chunk.use(builtIn), name);
    return chunk.call('packageSymbol', name, js.literal(home.name));
  }

  private declare(value: object): string {
    const loadForm = this.unit.loadForms.get(value);
    if (loadForm !== undefined) {
      this.pending.push(() => this.scope.evaluateOnce(loadForm.initialization, 'initialized'));
      return this.scope.evaluateOnce(loadForm.creation, 'literal');
    }
    const chunk = new ChunkBuilder();
    if (!this.cycleHeads.has(value))
      return this.scope.declare(literalName(value), chunk, this.build(value, chunk));
    const empty = value instanceof Cons ? chunk.call('list', js.literal(null)) : js.array([]);
    const name = this.scope.declare('circular', chunk, empty);
    this.pending.push(() => {
      const filler = new ChunkBuilder();
      const fill = js.call(js.member(js.id('Object'), 'assign'), [
        filler.refer(name),
        this.build(value, filler),
      ]);
      this.scope.chunks.push(filler.finish('effect', [js.effect(fill)]));
    });
    return name;
  }

  private needsName(value: object): boolean {
    return this.shared.has(value) || this.unit.loadForms.has(value);
  }

  private part(value: Value, chunk: ChunkBuilder): js.Expression {
    const isInline =
      !isImmediate(value) && !(value instanceof LispSymbol) && !this.needsName(value);
    return isInline ? this.build(value, chunk) : this.data(value, chunk);
  }

  private list(
    head: Cons,
    chunk: ChunkBuilder,
    part: (item: Value) => js.Expression,
  ): js.Expression {
    const items = [part(head.car)];
    let rest = head.cdr;
    for (; rest instanceof Cons && !this.shared.has(rest); rest = rest.cdr)
      items.push(part(rest.car));
    if (rest === null && items.length <= MOST_LIST_ARGUMENTS) return chunk.call('list', ...items);
    return chunk.call('arrayToList', js.array(items), ...(rest === null ? [] : [part(rest)]));
  }

  private build(value: object, chunk: ChunkBuilder): js.Expression {
    const part = (item: Value) => this.part(item, chunk);
    const construct = (name: RuntimeName, ...args: js.Expression[]) =>
      js.construct(chunk.use(name), args);
    if (isControlFragment(value)) chunk.mentions.add(sys('%CONTROL-FRAGMENT'));
    if (value instanceof Cons) return this.list(value, chunk, part);
    if (value instanceof LispString) return this.string(value, chunk);
    if (value instanceof Character) return chunk.call('character', js.literal(value.code));
    if (isFloat(value)) {
      const float = construct(
        value instanceof DoubleFloat ? 'DoubleFloat' : 'SingleFloat',
        js.literal(value.value),
      );
      return Number.isFinite(value.value) ? float : chunk.call('admitInfinity', float);
    }
    if (value instanceof Ratio)
      return construct('Ratio', part(value.numerator), part(value.denominator));
    if (value instanceof Complex)
      return construct('Complex', part(value.real), part(value.imaginary));
    if (value instanceof Package) return chunk.call('packageNamed', js.literal(value.name));
    if (Array.isArray(value)) return js.array(value.map(part));
    if (isSimpleVector(value)) return this.specializedVector(value, chunk);
    throw new Error('A literal has no load form');
  }

  private specializedVector(
    vector: Parameters<typeof elementKind>[0],
    chunk: ChunkBuilder,
  ): js.Expression {
    const elements = sequenceToArray(vector).map((item) => this.part(item, chunk));
    return chunk.call('vectorOfElements', js.literal(elementKind(vector)), js.array(elements));
  }

  private string(string: LispString, chunk: ChunkBuilder): js.Expression {
    const { text } = string;
    if (text.includes('~')) {
      // It may be a format control, which can name functions and turn on the pretty printer.
      for (const symbol of formatFunctionSymbols(text)) chunk.mentions.add(symbol);
      if (formatPrintsPrettily(text)) chunk.mentions.add(cl('*PRINT-PRETTY*'));
    }
    if (this.hasControlFragment) {
      // The linker goes by name alone for a program's functions. Few standard ones fit `~/.../`.
      for (const name of possibleFormatNames(text)) {
        chunk.mentions.add(
          /^PPRINT-(FILL|LINEAR|TABULAR)$/.test(name) ? cl(name) : new LispSymbol(name),
        );
      }
    }
    if (string.isBase) return chunk.call('baseString', js.literal(text));
    return chunk.call('lispString', js.literal(text));
  }
}
