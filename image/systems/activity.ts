// Tells the linker what each chunk of a system's file does.

import type { Chunk, LoweredUnit } from '../../backend/chunks.ts';
import type { SymbolKey } from '../../backend/linker/compiled-file.ts';
import {
  type Activity,
  ASSIGN,
  BIND,
  CALL_DIRECTLY,
  CALL_NEARBY,
  CALL_UNKNOWN,
  FILL_CELL,
  type Operand,
  type Step,
} from '../../backend/linker/shaking/activity.ts';
import { symbolKey } from '../../backend/linker/summarize.ts';
import { constant } from '../../ir/build.ts';
import {
  type Node,
  type Operation,
  SpecialCell,
  type TopLevelForm,
  type Variable,
} from '../../ir/nodes.ts';
import { isCallOf } from '../../ir/operands.ts';
import type { ByPrimitive, PrimitiveName } from '../../ir/primitive-names.ts';
import { findPrimitive } from '../../ir/primitives.ts';
import { runtimeNameOf } from '../../ir/runtime-names.ts';
import { forEachChild, forEachNode } from '../../ir/traverse.ts';
import {
  $handlers,
  Cons,
  cl,
  constructorSite,
  isSimpleVector,
  keyword,
  LispString,
  LispSymbol,
  type Optional,
  setterOf,
  type Value,
} from '../../runtime-js/index.ts';

/** No step is told apart by more of its operands. */
const OPERANDS_KEPT = 3;

const ALLOCATORS = new Set<PrimitiveName>([
  'cons',
  'list',
  'vector',
  'make-hash-table',
  'make-string',
  'make-string-input-stream',
  '%make-vector',
  '%make-simple-array',
]);

const LAMBDA_LISTS: ByPrimitive<number> = { '%define-generic': 1, '%define-method': 3 };

/** One for each chunk. It is undefined for those that only name something. */
export function activitiesOf({ chunks, hoisted }: LoweredUnit): (Activity | undefined)[] {
  const changeable = new Set(
    [...(hoisted ?? [])].flatMap(([key, name]) => (isChangeable(key) ? [name] : [])),
  );
  return chunks.map((chunk) => {
    if (chunk.fn) return new Summary(chunk.fn.lambda.body, true).activity;
    if (chunk.form) return new Summary(chunk.form.thunk.body, false).activity;
    const holdsState = changeable.has(chunk.declares[0]) || isLoadTimeObject(chunk);
    return holdsState ? { now: [], later: [], holdsState } : undefined;
  });
}

function isChangeable(key: unknown): boolean {
  if (key instanceof SpecialCell || key instanceof Cons) return true;
  return !(key instanceof LispString) && isSimpleVector(key as Value);
}

/** What `evaluateOnce` declares. A constructor's cache holds nothing of the program's. */
function isLoadTimeObject({ role, statements: [statement], runtime }: Chunk): boolean {
  const isConstant = statement?.type === 'VariableDeclaration' && statement.kind === 'const';
  const isCache = [...runtime].some((name) => name === runtimeNameOf(constructorSite));
  return role === 'declaration' && isConstant && !isCache;
}

function keyOfName(name: Optional): SymbolKey | undefined {
  if (name instanceof LispSymbol) return symbolKey(name);
  if (!(name instanceof Cons && name.car === cl('SETF') && name.cdr instanceof Cons)) return;
  const { car: place, cdr: rest } = name.cdr;
  return place instanceof LispSymbol && rest === null ? symbolKey(setterOf(place)) : undefined;
}

/** The elements of a list that may be dotted or circular. */
function itemsOf(list: Optional): Value[] {
  const cells = new Set<Cons>();
  for (let rest = list; rest instanceof Cons && !cells.has(rest); rest = rest.cdr) cells.add(rest);
  return [...cells].map(({ car }) => car);
}

const FUNCTION_KEYS = ['TEST', 'TEST-NOT', 'KEY'];

/** The operands that a node calls. */
function calleesOf(node: Node): Node[] {
  if (node.kind === 'call' || node.kind === 'callWithValues') return [node.callee];
  if (node.kind !== 'primitive' || node.primitive.effects !== undefined) return [];
  const { required, optional, parameterTypes, keys = [] } = node.primitive.signature;
  const fixed = required + optional;
  return [
    ...parameterTypes.slice(0, fixed).map((type) => type === '(or function symbol)'),
    ...keys.map((key) => FUNCTION_KEYS.includes(key)),
  ].flatMap((isCalled, index) => (isCalled ? [node.args[index] ?? constant(undefined)] : []));
}

function hasStepOfItsOwn(callee: Node): boolean {
  return isCallOf(callee, '%site-constructor') || isCallOf(callee, '%replacement');
}

function isAbsent(node: Node): boolean {
  return node.kind === 'constant' && (node.value ?? null) === null;
}

function nameOfCallee(node: Node): LispSymbol | undefined {
  if (node.kind === 'globalFunction') return node.symbol;
  if (isCallOf(node, '%generic-caller')) return nameOfCallee(node.args[0]);
  return node.kind === 'constant' && node.value instanceof LispSymbol ? node.value : undefined;
}

/** The parameters of a generic function or of a method name nothing that the program could use. */
export function hideLambdaLists({ thunk }: TopLevelForm): void {
  forEachNode(thunk.body, (node) => {
    const index = node.kind === 'primitive' ? LAMBDA_LISTS[node.primitive.name] : undefined;
    const list = index !== undefined && 'args' in node ? node.args[index] : undefined;
    if (list?.kind === 'constant') list.isOpaque = true;
  });
}

class Summary {
  private readonly now = new Map<string, Step>();
  private readonly later = new Map<string, Step>();
  private readonly accessors: SymbolKey[] = [];
  /** All that each variable of a `let` is given. */
  private readonly values = new Map<Variable, Node[]>();
  private holdsState = false;

  constructor(body: Node, isFunction: boolean) {
    forEachNode(body, (node) => {
      if (node.kind === 'let') this.values.set(node.variable, [node.value]);
      if (node.kind === 'assign') this.values.get(node.variable)?.push(node.value);
    });
    this.visit(body, isFunction);
  }

  get activity(): Activity {
    const { now, later, accessors, holdsState } = this;
    return {
      now: [...now.values()],
      later: [...later.values()],
      ...(holdsState && { holdsState }),
      ...(accessors.length > 0 && { accessors }),
    };
  }

  private visit(node: Node, isLater: boolean): void {
    const callees = calleesOf(node);
    for (const callee of callees) this.follow(callee, isLater);
    const step = this.stepOf(node);
    if (step !== undefined) this.add(callees.length > 0 ? [...step, 'followed'] : step, isLater);
    if (!isLater) this.noteState(node);
    if (node.kind === 'labels') {
      for (const { lambda, calls } of node.functions) this.visit(lambda.body, isLater || !calls);
      // They may be kept as objects too.
      if (!isLater) for (const { lambda } of node.functions) this.visit(lambda.body, true);
      this.visit(node.body, isLater);
    } else {
      forEachChild(node, (child) => this.visit(child, isLater || node.kind === 'lambda'));
    }
  }

  private add(step: Step, isLater: boolean): void {
    (isLater ? this.later : this.now).set(JSON.stringify(step), step);
  }

  private follow(given: Node, isLater: boolean): void {
    const callee = this.sourceOf(given);
    const name = nameOfCallee(callee);
    if (name !== undefined) {
      this.add(
        findPrimitive(name) ? [symbolKey(name)] : [CALL_DIRECTLY, `'${symbolKey(name)}`],
        isLater,
      );
    } else if (callee.kind === 'lambda' || callee.kind === 'localFunction') {
      this.add([CALL_NEARBY], isLater);
    } else if (!hasStepOfItsOwn(callee) && !isAbsent(callee)) {
      this.add([CALL_UNKNOWN], isLater);
    }
  }

  private noteState(node: Node): void {
    if (node.kind === 'let') this.holdsState ||= node.variable.isCaptured;
    if (node.kind === 'bindValues') this.holdsState ||= node.variables.some((v) => v.isCaptured);
    // Their parameters may be closed over.
    if (node.kind === 'labels') this.holdsState ||= node.functions.some(({ calls }) => calls > 0);
    if (!isCallOf(node, '%define-class') && !isCallOf(node, '%define-condition')) return;
    forEachNode(node, (part) => {
      if (part.kind === 'constant') this.noteSlot(part.value);
    });
  }

  private noteSlot(description: Optional): void {
    const items = itemsOf(description);
    this.holdsState ||= [description, ...items].includes(keyword('CLASS'));
    for (const [index, item] of items.entries()) {
      if (item !== keyword('READERS') && item !== keyword('WRITERS')) continue;
      this.accessors.push(...itemsOf(items[index + 1]).flatMap((name) => keyOfName(name) ?? []));
    }
  }

  private stepOf(node: Node): Step | undefined {
    switch (node.kind) {
      case 'assignSpecial':
        if (node.cell) return [FILL_CELL];
        return [ASSIGN, `'${symbolKey(node.symbol)}`, this.operand(node.value)];
      case 'bindSpecial':
        if (node.symbol === $handlers) return [CALL_UNKNOWN];
        return [BIND, `'${symbolKey(node.symbol)}`];
      case 'globalCall':
        if (findPrimitive(node.symbol)) return this.call(node.symbol, node.args);
        return [CALL_DIRECTLY, `'${symbolKey(node.symbol)}`];
      case 'localCall':
        if (!node.target.isTopLevel) return undefined;
        return node.link ? [CALL_DIRECTLY, `'${symbolKey(node.link.cell)}`] : [CALL_DIRECTLY];
      case 'progv':
        return [CALL_UNKNOWN];
      case 'primitive':
        return this.stepOfOperation(node);
      default:
        return undefined;
    }
  }

  private stepOfOperation({ primitive, args, detail }: Operation): Step | undefined {
    const { name, symbol, effects } = primitive;
    if (detail?.link) return [CALL_DIRECTLY, `'${symbolKey(detail.link.cell)}`];
    if (name === '%define-function' && detail?.cell) return [name, `'${symbolKey(detail.cell)}`];
    if (effects === 'pure' || name === 'cons' || name === 'list') return undefined;
    return this.call(symbol, effects === 'flushable' ? [] : args);
  }

  private call(symbol: LispSymbol, args: readonly Node[]): Step {
    return [symbolKey(symbol), ...args.slice(0, OPERANDS_KEPT).map((arg) => this.operand(arg))];
  }

  private operand(given: Node): Operand {
    const node = this.sourceOf(given);
    if (node.kind === 'constant') {
      const key = keyOfName(node.value);
      if (key !== undefined) return `'${key}`;
      return node.value instanceof Cons ? this.symbolsInList(node) : 'unknown';
    }
    if (node.kind === 'readSpecial' && !node.cell) return `@${symbolKey(node.symbol)}`;
    const symbols = this.symbolsInList(node);
    if (symbols.length > 0) return symbols;
    return this.isNew(node, new Set()) ? 'new' : 'unknown';
  }

  /** The node that gives the value, seen through checks and unassigned variables. */
  private sourceOf(node: Node): Node {
    if (node.kind === 'check') return this.sourceOf(node.value);
    const values = node.kind === 'read' ? this.values.get(node.variable) : undefined;
    return values?.length === 1 ? this.sourceOf(values[0]) : node;
  }

  private symbolsInList(list: Node): SymbolKey[] {
    const node = this.sourceOf(list);
    const keysOf = (items: Optional[]) =>
      items.filter((item) => item instanceof LispSymbol).map(symbolKey);
    const keysIn = (nodes: Node[]) =>
      keysOf(nodes.map((each) => (each.kind === 'constant' ? each.value : null)));
    if (node.kind === 'constant') return keysOf(itemsOf(node.value));
    if (isCallOf(node, 'list')) return keysIn(node.args);
    if (!isCallOf(node, 'cons')) return [];
    return [...keysIn(node.args.slice(0, 1)), ...this.symbolsInList(node.args[1])];
  }

  private isNew(node: Node, assumed: Set<Variable>): boolean {
    if (node.kind === 'primitive') return ALLOCATORS.has(node.primitive.name);
    if (node.kind === 'check') return this.isNew(node.value, assumed);
    if (node.kind === 'let') return this.isNew(node.body, assumed);
    if (node.kind === 'sequence') return this.isNew(node.forms[node.forms.length - 1], assumed);
    if (node.kind !== 'read') return false;
    if (assumed.has(node.variable)) return true;
    assumed.add(node.variable);
    return this.values.get(node.variable)?.every((value) => this.isNew(value, assumed)) ?? false;
  }
}
