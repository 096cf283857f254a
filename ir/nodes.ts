import type { Expression } from 'estree';
import type { LispSymbol, Optional, StructureLayout, Value } from '../runtime-js/core/index.ts';
import type { JsSignature, Policy } from '../runtime-js/index.ts';
import type { ExportedName, ImportedBinding } from './javascript.ts';
import type { PrimitiveName } from './primitive-names.ts';
import type { PrimitiveInfo } from './primitives.ts';
import type { Link } from './redefinition/link.ts';
import type { Span } from './source.ts';
import { ANY, ANY_OR_MISSING, EMPTY, type Type } from './types/lattice.ts';
import { type MoreValues, UNKNOWN_VALUES } from './types/values.ts';

/** What the consumer of a form takes from it. */
export type Use = 'effect' | 'test' | 'value' | 'values';

// Fields marked "analysis" are filled in by `analyze`, and "inference" by `infer`. Until then
// types say nothing, so a tree can be lowered without being optimized.

export class Variable {
  readonly name: string;
  /** Whether it is named by an interned symbol, as a variable that the user wrote is. */
  isWritten = false;
  /** Every value that it is given has been checked against, or trusted to be of, this type. */
  declared: Type = ANY_OR_MISSING;
  /** Analysis. */
  owner: Lambda | undefined;
  reads = 0;
  isAssigned = false;
  isCaptured = false;
  /** Whether it is the array in some element access. */
  isIndexed = false;
  /** Inference: all the values that it ever holds. */
  type: Type = ANY_OR_MISSING;

  constructor(name: string) {
    this.name = name;
  }
}

/** A place all of whose reads and writes are known. */
export class Cell {
  /** Inference: all the values that it ever holds. */
  type: Type = EMPTY;
}

/** Holds a special variable's value in place of its symbol, which nothing can use to reach it. */
export class SpecialCell extends Cell {
  readonly isAlwaysBound: boolean;

  constructor(isAlwaysBound: boolean) {
    super();
    this.isAlwaysBound = isAlwaysBound;
  }
}

/** What blocks and tags have in common. */
class JumpTarget {
  readonly name: string;
  /** Analysis. */
  owner: Lambda | undefined;
  jumps = 0;
  /** Whether some jump comes from another function. */
  isNonLocal = false;

  constructor(name: string) {
    this.name = name;
  }
}

export class Block extends JumpTarget {
  readonly role = 'block';
}

export class Tag extends JumpTarget {
  readonly role = 'tag';
}

/**
 * An optional or keyword parameter holds `undefined` when it is not supplied. Defaults, checks
 * and special bindings are part of the body.
 */
export interface Lambda {
  name: Value;
  span: Span | undefined;
  required: Variable[];
  optional: Variable[];
  rest: Variable | undefined;
  keys: { readonly keyword: LispSymbol | null; variable: Variable }[] | undefined;
  allowsOtherKeys: boolean;
  /** As it was written, if the function object is to know it. */
  lambdaList?: Value;
  body: Node;
  /** Whether its policy is that no tail call takes stack. */
  asksForTailCalls?: boolean;
  /** Whether some call in it `isTail`. */
  hasTailCalls?: boolean;
  /** What it returns and yields while nothing is redefined, where its body's types allow for that. */
  asWritten?: { readonly type: Type; readonly more: MoreValues; readonly yielded: Type };
}

/**
 * A function whose callers are all known: they pass one argument for each of `parametersOf` its
 * lambda. It is bound by a `labels` node or defined at top level.
 */
export class LocalFunction {
  readonly name: string;
  declare lambda: Lambda;
  isInline = false;
  /** An entry is only used as an object, so it has the calling convention of any Lisp function. */
  isEntry = false;
  /** Analysis. */
  isTopLevel = false;
  calls = 0;
  /** How often it is used as an object. */
  references = 0;
  /** Inference. */
  result: Type = ANY;
  more: MoreValues = UNKNOWN_VALUES;
  /** Whether it hands a non-local exit to its caller, in place of throwing it. */
  returnsExits = false;

  constructor(name: string) {
    this.name = name;
  }
}

export function parametersOf(lambda: Lambda): Variable[] {
  return [
    ...lambda.required,
    ...lambda.optional,
    ...(lambda.rest ? [lambda.rest] : []),
    ...(lambda.keys?.map((key) => key.variable) ?? []),
  ];
}

export interface Segment {
  readonly tag: Tag;
  body: Node;
}

/** A compile-time operand of a primitive. */
export interface Detail {
  readonly type?: Type;
  readonly layout?: StructureLayout;
  readonly index?: number;
  /** Of a JavaScript object. */
  readonly property?: string;
  /** The operation that a `%remainder` or a `%trap-float` completes. */
  readonly origin?: PrimitiveName;
  readonly cell?: LispSymbol;
  readonly link?: Link;
  readonly imported?: ImportedBinding;
  readonly signature?: JsSignature;
  /** The function that a `js:inline` form was parsed into. */
  readonly inlineCode?: Expression;
}

/** The fields of each kind of node. */
export interface NodeFields {
  /** `isOpaque` marks data that the program can't use to name a function or reach a feature. */
  constant: { value: Optional; isOpaque?: boolean };
  read: { variable: Variable };
  assign: { variable: Variable; value: Node };
  readSpecial: { symbol: LispSymbol; cell?: SpecialCell };
  assignSpecial: { symbol: LispSymbol; cell?: SpecialCell; value: Node };
  if: { test: Node; consequent: Node; alternative: Node };
  sequence: { forms: Node[] };
  let: { variable: Variable; value: Node; body: Node };
  bindSpecial: { symbol: LispSymbol; cell?: SpecialCell; value: Node; body: Node };
  progv: { symbols: Node; values: Node; body: Node };
  lambda: { lambda: Lambda };
  labels: { functions: LocalFunction[]; body: Node };
  localFunction: { target: LocalFunction };
  /** Until entries are split off, a call of it may go straight to `sealed`. */
  globalFunction: { symbol: LispSymbol; sealed?: LocalFunction };
  /** With a `link` it calls the replacement if there is one, so it may return anything. */
  localCall: { target: LocalFunction; args: Node[]; link?: Link };
  /** `mayBeDirect` is false under `notinline`. */
  globalCall: { symbol: LispSymbol; args: Node[]; mayBeDirect: boolean };
  call: { callee: Node; args: Node[]; policy: Policy };
  /** `isTrapDeferred`: a float result that is not finite will be caught by whatever uses it. */
  primitive: {
    primitive: PrimitiveInfo;
    args: Node[];
    policy: Policy;
    detail?: Detail;
    isTrapDeferred?: boolean;
    /** For an operation on a structure, a cell for each slot whose contents are inferred. */
    slotCells?: readonly (Cell | undefined)[];
    /** For one that makes a general array, a cell for the elements of all that it makes. */
    elementCell?: Cell;
  };
  block: { block: Block; body: Node };
  return: { block: Block; value: Node };
  /** `assigned` is analysis: the variables that the segments assign. */
  tagbody: { segments: Segment[]; assigned?: Set<Variable> };
  go: { tag: Tag };
  catch: { tag: Node; body: Node };
  throw: { tag: Node; value: Node };
  unwindProtect: { body: Node; cleanup: Node };
  values: { args: Node[] };
  bindValues: { variables: Variable[]; value: Node; body: Node };
  callWithValues: { callee: Node; args: Node[] };
  keepValues: { first: Node; rest: Node };
  /**
   * Asserts that the primary value is `expected`, and passes all values on. If that type is only a
   * bound, `exact` tests the value in its variable.
   */
  check: {
    value: Node;
    expected: Type;
    specifier: Value;
    isTrusted: boolean;
    exact?: { variable: Variable; test: Node };
    /** Set when it covers a function's whole result, so that self calls under it are tail calls. */
    isResultCheck?: boolean;
  };
  loadTimeValue: { lambda: Lambda };
  /** Stands where control never arrives. */
  unreachable: object;
}

export type NodeKind = keyof NodeFields;

export type NodeOf<K extends NodeKind> = NodeFields[K] & {
  readonly kind: K;
  span: Span | undefined;
  /** Inference: the primary value, which is empty if the node never returns. */
  type: Type;
  more: MoreValues;
  /** Set on a call that is to take no stack. */
  isTail?: boolean;
};

export type Node = { [K in NodeKind]: NodeOf<K> }[NodeKind];

/** A call of a primitive. */
export type Operation = NodeOf<'primitive'>;

/** One function for each kind of node. */
export type Visitors<Args extends unknown[], Result> = {
  [K in NodeKind]: (node: NodeOf<K>, ...args: Args) => Result;
};

export function visit<Args extends unknown[], Result>(
  visitors: Visitors<Args, Result>,
  node: Node,
  ...args: Args
): Result {
  return (visitors[node.kind] as (node: Node, ...args: Args) => Result)(node, ...args);
}

export interface TopLevelForm {
  /** Has no parameters; its body runs when the form is loaded. */
  readonly thunk: Lambda;
  readonly isMetadata: boolean;
  /** Set if all that the form does is fill this function cell with its body's value. */
  readonly defines?: LispSymbol;
  /** Functions that the form declares for direct calls from anywhere in the unit. */
  functions: LocalFunction[];
  /** Set if the function that it defines is called directly, and can be redefined. */
  link?: Link;
}

/** How to rebuild a literal object that `make-load-form` describes. */
export interface LoadForm {
  readonly creation: Lambda;
  readonly initialization: Lambda;
}

/** A file, or one form given to `eval`. */
export interface Unit {
  readonly forms: TopLevelForm[];
  readonly loadForms: Map<object, LoadForm>;
  exports?: ExportedName[];
}

export function loadFormLambdas({ loadForms }: Unit): Lambda[] {
  return [...loadForms.values()].flatMap((each) => [each.creation, each.initialization]);
}
