// What a piece of code names and changes by itself, apart from the functions that it calls.

import { symbolsIn } from '../../frontend/mentions.ts';
import { mayDo } from '../../ir/facts.ts';
import type { Lambda, Node, Operation, Variable } from '../../ir/nodes.ts';
import { parametersOf } from '../../ir/nodes.ts';
import { isCallOf } from '../../ir/operands.ts';
import { findPrimitive, type PrimitiveInfo } from '../../ir/primitives.ts';
import { forEachChild, forEachNode } from '../../ir/traverse.ts';
import {
  Cons,
  cl,
  functionCell,
  LispSymbol,
  type Optional,
  type Value,
} from '../../runtime-js/index.ts';
import { type Area, areaReadBy, areasWrittenBy, EVALUATORS, opensForWriting } from './areas.ts';
import { kindsWrittenBy, Mutable } from './contents.ts';
import { Targets } from './targets.ts';

/** A symbol stands for all that it names, whether a variable, a function or a class. */
export class Footprint {
  /** Those that it uses as variables, functions or types. */
  readonly uses = new Set<LispSymbol>();
  /** Those in its constants. */
  readonly data = new Set<LispSymbol>();
  /** Those that it defines or assigns. */
  readonly assigns = new Set<LispSymbol>();
  readonly binds = new Set<LispSymbol>();
  /** The variables whose values it is seen to change in place, with the `Mutable` kinds. */
  readonly alters = new Map<LispSymbol, number>();
  /** The `Mutable` kinds of which it changes objects that could be any. */
  altersAny = 0;
  readonly reads = new Set<Area>();
  readonly writes = new Set<Area>();
  /** Whether it assigns or defines something whose name it is given as a value. */
  assignsByName = false;
  evaluates = false;
  /** Whether it calls a function that it has as a value. */
  callsValues = false;

  add(other: Footprint): void {
    for (const set of ['uses', 'data', 'assigns', 'binds'] as const) {
      for (const symbol of other[set]) this[set].add(symbol);
    }
    for (const area of other.reads) this.reads.add(area);
    for (const area of other.writes) this.writes.add(area);
    for (const [symbol, kinds] of other.alters) this.alter(symbol, kinds);
    this.altersAny |= other.altersAny;
    this.assignsByName ||= other.assignsByName;
    this.evaluates ||= other.evaluates;
    this.callsValues ||= other.callsValues;
  }

  alter(symbol: LispSymbol, kinds: number): void {
    this.alters.set(symbol, (this.alters.get(symbol) ?? 0) | kinds);
  }
}

export interface FormFootprint {
  /** Of what happens when the form is loaded. */
  readonly now: Footprint;
  /** Of the functions that it only defines. */
  readonly later: Footprint;
  /** Of the closures that it makes, which other forms could call. It is part of `now` too. */
  readonly closures: Footprint;
  /** Whether the functions can keep state between calls, as closures and shared slots do. */
  hasState: boolean;
  /** The classes for which it defines methods. */
  readonly specializers: Set<LispSymbol>;
}

function isDefiner(primitive: PrimitiveInfo): boolean {
  const facts = ['defines a function', 'writes methods', 'writes types', 'metadata'] as const;
  return facts.some((fact) => primitive.facts.includes(fact));
}

function addSymbolsOf(value: Optional, symbols: Set<LispSymbol>): void {
  for (const symbol of symbolsIn(value ?? null)) symbols.add(symbol);
}

/** The cell that a constant such as `name` or `(setf name)` stands for. */
function cellNamedBy(node: Node | undefined): LispSymbol | undefined {
  if (node?.kind !== 'constant') return undefined;
  const { value } = node;
  const isName = value instanceof LispSymbol || (value instanceof Cons && value.car === cl('SETF'));
  return isName ? functionCell(value as Value) : undefined;
}

/** Where a `%define-method` has its specializers, after the name and the qualifiers. */
const SPECIALIZERS = 2;

class Surveyor {
  readonly result: FormFootprint = {
    now: new Footprint(),
    later: new Footprint(),
    closures: new Footprint(),
    hasState: false,
    specializers: new Set(),
  };
  private readonly targets: Targets;
  private readonly owners = new Map<Variable, Lambda | undefined>();
  private readonly bound: LispSymbol[] = [];
  private current = this.result.now;
  private lambda: Lambda | undefined;
  private isInDefiner = false;

  constructor(body: Node) {
    this.targets = new Targets(body);
    this.walk(body);
    this.result.now.add(this.result.closures);
  }

  private readonly walk = (node: Node): void => {
    const { current } = this;
    switch (node.kind) {
      case 'constant':
        addSymbolsOf(node.value, (this.isInDefiner ? this.result.later : current).data);
        return;
      case 'lambda':
        this.walkFunction(node.lambda);
        return;
      case 'labels':
        for (const { lambda } of node.functions) this.walkFunction(lambda);
        this.walk(node.body);
        return;
      case 'primitive':
        this.walkOperation(node);
        return;
      case 'bindSpecial':
        current.binds.add(node.symbol);
        this.walk(node.value);
        this.bound.push(node.symbol);
        this.walk(node.body);
        this.bound.pop();
        return;
      default:
        this.note(node);
        forEachChild(node, (child) => {
          const isCallee = node.kind === 'call' && child === node.callee;
          if (isCallee && child.kind === 'lambda') this.walkFunction(child.lambda, true);
          else this.walk(child);
        });
    }
  };

  private note(node: Node): void {
    const { current } = this;
    if ('symbol' in node) current.uses.add(node.symbol);
    if (node.kind === 'let') this.owners.set(node.variable, this.lambda);
    if (node.kind === 'assignSpecial' && !this.bound.includes(node.symbol))
      current.assigns.add(node.symbol);
    if (node.kind === 'assign' && this.owners.get(node.variable) !== this.lambda)
      current.altersAny |= Mutable.CLOSURES;
    if (node.kind === 'read' || node.kind === 'assign') {
      const isOfTopLevel = this.owners.has(node.variable) && !this.owners.get(node.variable);
      this.result.hasState ||= isOfTopLevel && this.lambda !== undefined;
    }
    // The compiler's own are caches, which mean nothing to the program.
    if (node.kind === 'loadTimeValue' && !isCallOf(node.lambda.body, '%constructor-site'))
      this.result.hasState = true;
    if ('callee' in node) current.callsValues ||= !/lambda|Function/.test(node.callee.kind);
    const primitive = 'symbol' in node && findPrimitive(node.symbol);
    if (primitive && (node.kind === 'globalCall' || node.kind === 'globalFunction')) {
      this.notePrimitive(primitive);
      current.altersAny |= kindsWrittenBy(primitive);
      current.assignsByName ||= this.assignsByName(primitive);
      if (primitive.name === 'open') current.writes.add('files');
    }
  }

  private walkFunction(lambda: Lambda, isCalledHere = false): void {
    const { current, isInDefiner, lambda: outer } = this;
    const bound = this.bound.splice(0);
    if (isInDefiner) this.current = this.result.later;
    else if (current === this.result.now && !isCalledHere) this.current = this.result.closures;
    this.lambda = lambda;
    this.isInDefiner = false;
    for (const parameter of parametersOf(lambda)) this.owners.set(parameter, lambda);
    this.walk(lambda.body);
    this.bound.push(...bound);
    this.current = current;
    this.lambda = outer;
    this.isInDefiner = isInDefiner;
  }

  private assignsByName(primitive: PrimitiveInfo): boolean {
    const { name } = primitive;
    if (name === 'gensym' || name === 'provide' || name === '%select-package') return false;
    const facts = ['writes variables', 'writes functions', 'writes methods'] as const;
    return name === '(setf find-class)' || facts.some((fact) => mayDo(primitive, fact));
  }

  private notePrimitive(primitive: PrimitiveInfo): void {
    const { current } = this;
    const read = areaReadBy(primitive);
    if (read !== undefined) current.reads.add(read);
    for (const area of areasWrittenBy(primitive)) current.writes.add(area);
    current.uses.add(primitive.symbol);
    current.evaluates ||= EVALUATORS.has(primitive.name);
    current.callsValues ||= mayDo(primitive, 'calls arguments');
  }

  private walkOperation(node: Operation): void {
    const { current, isInDefiner } = this;
    const { primitive, detail } = node;
    this.notePrimitive(primitive);
    const layout = detail?.layout ?? detail?.type?.structure;
    if (layout !== undefined) current.uses.add(layout.name);
    if (opensForWriting(node)) current.writes.add('files');
    const kinds = kindsWrittenBy(primitive);
    for (const origin of kinds === 0 ? [] : this.targets.of(node)) {
      if (origin === 'unknown') current.altersAny |= kinds;
      else if (origin !== 'new') current.alter(origin, kinds);
    }
    if (isDefiner(primitive)) {
      this.noteDefinition(node);
      this.isInDefiner = this.lambda === undefined;
    } else if (this.assignsByName(primitive)) {
      const name = cellNamedBy(node.args[primitive.name.startsWith('(setf ') ? 1 : 0]);
      if (name === undefined) current.assignsByName = true;
      else current.assigns.add(name);
      if (mayDo(primitive, 'writes functions')) current.writes.add('definitions');
    }
    forEachChild(node, this.walk);
    this.isInDefiner = isInDefiner;
  }

  private noteDefinition({ primitive, args, detail }: Operation): void {
    const { current, result } = this;
    if (primitive.name === '%set-documentation' || primitive.name === '%note-macro-body') return;
    const name = detail?.cell ?? cellNamedBy(args[0]);
    if (name === undefined) current.assignsByName = true;
    else current.assigns.add(name);
    current.writes.add('definitions');
    if (primitive.name === '%define-method') {
      forEachNode(args[SPECIALIZERS], (node) => {
        if (node.kind === 'constant') addSymbolsOf(node.value, result.specializers);
        if (node.kind === 'globalFunction') result.specializers.add(node.symbol);
      });
    }
    // Its accessors write slots, and have no code of their own.
    if (primitive.name === '%define-class') result.later.altersAny |= Mutable.RECORDS;
  }
}

export function surveyForm(body: Node): FormFootprint {
  return new Surveyor(body).result;
}
