// Compiles a program so that it tells the agent of each form that it enters and leaves.

import { currentCompilation } from '../../../frontend/compilation.ts';
import { assertType } from '../../../frontend/convert/type-tests.ts';
import type { Environment, VariableBinding } from '../../../frontend/environment.ts';
import { type Instrumenter, instrumentation } from '../../../frontend/instrumentation.ts';
import {
  observedCode,
  observedSpanOf,
  observeRequest,
} from '../../../image/instrumentation/scope.ts';
import type { JobRequest } from '../../../image/protocol/jobs.ts';
import {
  branch,
  constant,
  make,
  operation,
  read,
  sequence,
  simpleLambda,
  typeTest,
} from '../../../ir/build.ts';
import { type Lambda, type Node, type Unit, Variable } from '../../../ir/nodes.ts';
import { type OptimizeOptions, optimizeUnit } from '../../../ir/optimize.ts';
import { optimizeMinimally } from '../../../ir/optimize-form.ts';
import { analyze, lambdasOf } from '../../../ir/passes/analyze.ts';
import { positionOf, type Span } from '../../../ir/source.ts';
import { forEachNode, rewriteBody } from '../../../ir/traverse.ts';
import { MISSING } from '../../../ir/types/lattice.ts';
import {
  type Cons,
  cl,
  currentPackage,
  type LispSymbol,
  oneValue,
  setFunction,
  sys,
  type Value,
  valuesOfArray,
  variable,
} from '../../../runtime-js/index.ts';
import { isWrittenSymbol, writtenFunction } from '../../common/written-functions.ts';
import type { Site } from '../protocol.ts';

/** Each form binds this, so that every way of leaving a form keeps it right. */
export const $activation = variable(sys('%ACTIVATION'), null);
/** Takes a site and an accessor for its locals, and returns the value for `$activation`. */
export const ENTER_FORM = sys('%ENTER-FORM');
/** Takes and returns a form's values. */
export const LEAVE_FORM = sys('%LEAVE-FORM');

type Local = readonly [LispSymbol, Extract<VariableBinding, { kind: 'lexical' }>];

interface Scope {
  readonly environment: Environment;
  readonly locals: readonly Local[];
}

function localsIn(environment: Environment): Local[] {
  const visible = new Map<LispSymbol, VariableBinding>();
  const collect = ({ parent, variables }: Environment): void => {
    if (parent !== null) collect(parent);
    for (const [name, binding] of variables ?? []) visible.set(name, binding);
  };
  collect(environment);
  return [...visible].filter(
    (entry): entry is [LispSymbol, Local[1]] =>
      entry[1].kind === 'lexical' && isWrittenSymbol(entry[0]),
  );
}

function isSameScope(first: Scope, second: Scope): boolean {
  return (
    first.environment === second.environment &&
    first.locals.length === second.locals.length &&
    first.locals.every(([, binding], index) => binding === second.locals[index][1])
  );
}

/** A function that reads the local with a given index, or sets it if it is given a value too. */
function accessorOf({ environment, locals }: Scope): Node {
  const index = new Variable('index');
  const given = new Variable('value');
  const body = locals.reduceRight<Node>((others, [, { variable: local, type }], at) => {
    const value = assertType(read(given), type, environment.policy);
    const assignment = make('assign', { variable: local, value });
    const access = branch(typeTest(read(given), MISSING), read(local), assignment);
    return branch(operation('eq', [read(index), constant(at)]), access, others);
  }, constant(null));
  return make('lambda', { lambda: { ...simpleLambda(null, [index], body), optional: [given] } });
}

/** Puts a call before each form, which leaves tail calls in tail position. */
class SiteMarker implements Instrumenter {
  readonly sites: Site[] = [];
  private readonly constants = new Set<Value>(['QUOTE', 'FUNCTION', 'LAMBDA'].map(cl));
  /** Of the innermost marked form that is being converted. */
  private enclosing: Scope | undefined;

  form(form: Cons, environment: Environment, convert: () => Node): Node {
    const span = observedSpanOf(form);
    if (!span || this.constants.has(form.car) || !currentCompilation().isFile) return convert();
    const outer = this.enclosing;
    const scope = { environment, locals: localsIn(environment) };
    // Most forms can use the accessor of the form around them.
    const mark = this.mark(span, scope, outer !== undefined && isSameScope(outer, scope));
    this.enclosing = scope;
    try {
      return sequence([mark, convert()]);
    } finally {
      this.enclosing = outer;
    }
  }

  functionBody(lambda: Lambda, environment: Environment, body: Node): Node {
    const written = currentCompilation().isFile ? writtenFunction(lambda, body) : undefined;
    if (written === undefined) return body;
    const scope = { environment, locals: localsIn(environment) };
    return sequence([this.mark(written.span, scope, false, written.name), body]);
  }

  private mark(span: Span, scope: Scope, sharesAccessor: boolean, entryOf?: string): Node {
    const site = this.sites.length;
    this.sites.push({
      position: positionOf(span.source, span.start),
      start: span.start,
      end: span.end,
      entryOf,
      locals: scope.locals.map(([{ name, home }]) => ({ name, home: home?.name ?? '' })),
      home: currentPackage().name ?? '',
    });
    const accessor =
      sharesAccessor || scope.locals.length === 0 ? constant(null) : accessorOf(scope);
    const args = [constant(site), accessor];
    return make('globalCall', { symbol: ENTER_FORM, args, mayBeDirect: false });
  }
}

function isMark(node: Node): boolean {
  return node.kind === 'globalCall' && node.symbol === ENTER_FORM;
}

function hasMarks({ forms }: Unit): boolean {
  let isFound = false;
  for (const { thunk } of forms) {
    forEachNode(thunk.body, (node) => {
      isFound ||= isMark(node);
    });
  }
  return isFound;
}

function bracketIfMarked(node: Node): Node {
  if (node.kind !== 'sequence') return node;
  const [mark, form] = node.forms;
  if (!isMark(mark)) return node;
  const callee = make('globalFunction', { symbol: LEAVE_FORM });
  const body = make('callWithValues', { callee, args: [form] }, node.span);
  return make('bindSpecial', { symbol: $activation, value: mark, body }, node.span);
}

/** Forms are bracketed only once tail calls have become loops, as they do in any other run. */
function optimizeForDebugging(unit: Unit, options?: OptimizeOptions): void {
  if (!hasMarks(unit)) {
    optimizeUnit(unit, options);
    return;
  }
  optimizeMinimally(unit);
  for (const form of unit.forms) {
    for (const lambda of lambdasOf(form)) rewriteBody(lambda, bracketIfMarked);
    analyze(form);
  }
}

/** The result fills with sites as code is converted. */
export function instrumentForDebugging(request: JobRequest): readonly Site[] {
  const marker = new SiteMarker();
  observeRequest(request);
  instrumentation.current = marker;
  observedCode.optimize = optimizeForDebugging;
  // Files that are loaded for the sake of later ones run without the debugger.
  setFunction(ENTER_FORM, () => oneValue(null));
  setFunction(LEAVE_FORM, (...values) => valuesOfArray(values));
  return marker.sites;
}
