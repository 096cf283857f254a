import {
  Cons,
  cl,
  type Fact,
  formatFunctionSymbols,
  isControlFragment,
  LispString,
  LispSymbol,
  type Optional,
  possibleFormatNames,
} from '../../runtime-js/index.ts';
import { mayDo, returnedNames } from '../facts.ts';
import { isOpenCoded } from '../internal-primitives.ts';
import { type Lambda, loadFormLambdas, type Node, type Operation, type Unit } from '../nodes.ts';
import { isCallOf } from '../operands.ts';
import { lambdasOf } from '../passes/analyze.ts';
import type { PrimitiveName } from '../primitive-names.ts';
import { findPrimitive, type PrimitiveInfo } from '../primitives.ts';
import { forEachChild } from '../traverse.ts';

/** How many of a primitive's first operands name structures. */
const STRUCTURE_NAME_OPERANDS = new Map<PrimitiveName, number>([
  ['%define-structure', 2],
  ['%set-structure-printer', 1],
]);

/** The operand of `%define-structure` that names the constructor that `#S` calls. */
export const READER_CONSTRUCTOR = 4;

/** They name a variable without giving the program a way to it. */
const DECLARERS = new Set<PrimitiveName>(['%proclaim-special', '%proclaim-global']);

/** The function cell that a `defun`'s expansion fills. */
export function definedBy(node: Node): LispSymbol | undefined {
  return isCallOf(node, '%define-function') ? node.detail?.cell : undefined;
}

/** The variable that a `defvar`'s expansion asks about. */
export function askedIfUnbound(node: Node): LispSymbol | undefined {
  if (!isCallOf(node, '%unboundp')) return undefined;
  const [name] = node.args;
  return name.kind === 'constant' && name.value instanceof LispSymbol ? name.value : undefined;
}

/** The ways in which some code could reach a function or a variable by its name. */
export class Exposure {
  /** How often each function cell is filled by a `defun`. */
  readonly definitions = new Map<LispSymbol, number>();
  /** The objects that it holds as constants, and the symbols that the runtime can hand it. */
  readonly data = new Set<object>();
  /** The names of the functions that its format controls could call. */
  readonly formatNames = new Set<string>();
  /** The cells that it calls through or reads, and the primitives that it calls. */
  readonly functions = new Set<LispSymbol>();
  /** The standard functions and primitives that it can call. */
  readonly primitives = new Set<PrimitiveInfo>();
  /** What is in the code, but becomes data only if some primitive has the fact. */
  private readonly hidden = {
    'names types': new Set<Optional>(),
    'names variables': new Set<Optional>(),
    'names functions': this.functions,
  };
  private readonly texts = new Set<string>();
  private hasControlFragment = false;
  private readonly readsStructures: boolean;

  /** A program that does not read `#S` has no use for the constructor that it calls. */
  constructor({ readsStructures } = { readsStructures: true }) {
    this.readsStructures = readsStructures;
  }

  mayDo(fact: Fact): boolean {
    return [...this.primitives].some((primitive) => mayDo(primitive, fact));
  }

  /** Whether the code can name nothing, and run nothing, but what the compiler sees in it. */
  get isSelfContained(): boolean {
    const usesCompiler = [...this.primitives].some(
      (primitive) => primitive.runtimeName === undefined && !isOpenCoded(primitive),
    );
    const mayCoerceLambda = this.data.has(cl('LAMBDA')) && this.mayDo('evaluates lambdas');
    return !usesCompiler && !mayCoerceLambda && !this.mayDo('names anything');
  }

  /** Adds what a unit offers to JavaScript, and what makes its literals. */
  addRoots(unit: Unit): void {
    for (const { symbol } of unit.exports ?? []) this.addData(symbol);
    this.addLambdas(loadFormLambdas(unit));
  }

  addLambdas(lambdas: readonly Lambda[]): void {
    for (const { body } of lambdas) this.addCode(body);
  }

  /** Call it after adding code. What it uncovers may be the name of a primitive that names more. */
  addHiddenNames(): void {
    for (let size = -1; size !== this.data.size; ) {
      size = this.data.size;
      for (const [fact, names] of Object.entries(this.hidden)) {
        if (this.mayDo(fact as Fact)) for (const name of names) this.addData(name);
      }
    }
    if (!this.hasControlFragment) return;
    for (const name of [...this.texts].flatMap(possibleFormatNames)) this.formatNames.add(name);
  }

  private addCode(node: Node): void {
    if (node.kind === 'primitive') {
      this.addOperation(node);
      return;
    }
    if (node.kind === 'constant' && !node.isOpaque) this.addData(node.value);
    if (node.kind === 'check' && !node.isTrusted) this.hidden['names types'].add(node.specifier);
    if (node.kind === 'readSpecial') this.hidden['names variables'].add(node.symbol);
    if (node.kind === 'globalCall' || node.kind === 'globalFunction') this.addFunction(node.symbol);
    forEachChild(node, (child) => this.addCode(child));
  }

  private addOperation(node: Operation): void {
    const { name, symbol } = node.primitive;
    const defined = definedBy(node);
    if (defined) this.definitions.set(defined, (this.definitions.get(defined) ?? 0) + 1);
    this.addFunction(symbol);
    if (DECLARERS.has(name) || askedIfUnbound(node)) return;
    const nameCount = STRUCTURE_NAME_OPERANDS.get(name) ?? 0;
    const skipsConstructor = name === '%define-structure' && !this.readsStructures;
    for (const [index, operand] of node.args.entries()) {
      if (skipsConstructor && index === READER_CONSTRUCTOR) continue;
      // A constructor often has its structure's name.
      const isName = index < nameCount && operand.kind === 'constant';
      if (isName) this.hidden['names types'].add(operand.value);
      else this.addCode(operand);
    }
  }

  private addFunction(cell: LispSymbol): void {
    if (this.functions.has(cell)) return;
    this.functions.add(cell);
    const primitive = findPrimitive(cell);
    if (primitive === undefined) return;
    this.primitives.add(primitive);
    for (const name of returnedNames(primitive)) this.addData(name);
  }

  private addData(value: Optional): void {
    const { data } = this;
    let rest = value;
    for (; rest instanceof Cons && !data.has(rest); rest = rest.cdr) {
      data.add(rest);
      this.addData(rest.car);
    }
    this.hasControlFragment ||= isControlFragment(rest);
    if (Array.isArray(rest) && !data.has(rest)) {
      data.add(rest);
      for (const element of rest) this.addData(element);
    } else if (rest instanceof LispString) {
      this.texts.add(rest.text);
      for (const { name } of formatFunctionSymbols(rest.text)) this.formatNames.add(name);
    } else if (rest instanceof LispSymbol) {
      data.add(rest);
      this.addFunction(rest);
      // The program can put the name `(setf symbol)` together.
      if (rest.setter !== undefined) this.addFunction(rest.setter);
    }
  }
}

/** Of all of a unit's code, whether it can run or not. */
export function exposureOf(unit: Unit): Exposure {
  const exposure = new Exposure();
  exposure.addRoots(unit);
  exposure.addLambdas(unit.forms.filter((form) => !form.isMetadata).flatMap(lambdasOf));
  exposure.addHiddenNames();
  return exposure;
}
