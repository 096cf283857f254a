import type { Span } from '../../ir/source.ts';
import { Cons, clPackage, LispSymbol, type Policy, type Value } from '../../runtime-js/index.ts';
import { type Compilation, spanOf } from '../compilation.ts';
import type { Environment } from '../environment.ts';
import { refuse } from './faults.ts';

/** How many forms and macro expansions may enclose a form. */
export const NESTING_LIMIT = 10_000;

/** How many forms one top-level form may expand into. */
const SIZE_LIMIT = 1_000_000;

/** A form that is being compiled, and the way there from the top level. */
export interface Site {
  readonly form: Value;
  /** The form that contains it, or that expanded into it. */
  readonly parent: Site | undefined;
  readonly depth: number;
  /** Of the innermost form on the way that the user wrote in this top-level form. */
  readonly span: Span | undefined;
  /** Of the top-level form. */
  readonly root: Span | undefined;
  readonly environment: Environment;
  /** As it was then: a proclamation changes the environment's. */
  readonly policy: Policy;
  /** Whether the form is a call of a macro. */
  isExpanded: boolean;
}

// A property and not a WeakMap, whose upkeep would slow the compiler down on large forms.
const SITE = Symbol('site');

type SitedSpan = Span & { [SITE]?: Site };

/** Leads from a node's span back to its form, in code that is checked. */
export function siteOfSpan(span: SitedSpan | undefined): Site | undefined {
  return span?.[SITE];
}

export function isWritten(site: Site): boolean {
  return site.span !== undefined && site.span === spanOf(site.form);
}

function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

function siteWithin(compilation: Compilation, form: Value, environment: Environment): Site {
  const parent = compilation.site;
  const isTopLevelSymbol = parent === undefined && form instanceof LispSymbol;
  const own = isTopLevelSymbol ? compilation.span : spanOf(form);
  const root = parent?.root ?? own;
  const span = own && root && contains(root, own) ? own : parent?.span;
  const depth = (parent?.depth ?? 0) + 1;
  return {
    form,
    parent,
    depth,
    span,
    root,
    environment,
    policy: environment.policy,
    isExpanded: false,
  };
}

/** Makes `form` the one being compiled. The caller puts the outer site and span back. */
export function enterForm(compilation: Compilation, form: Value, environment: Environment): Site {
  const site = siteWithin(compilation, form, environment);
  compilation.site = site;
  const [outer, own] = [compilation.span, spanOf(form)];
  // Code inlined from another file is credited to the call.
  if (own && (outer === undefined || own.source === outer.source)) compilation.span = own;
  if (compilation.checks && compilation.span && form instanceof Cons) {
    const { source, start, end } = compilation.span;
    const span: SitedSpan = isWritten(site) ? compilation.span : { source, start, end };
    span[SITE] = site;
    compilation.span = span;
  }
  if (site.depth > NESTING_LIMIT) refuseNesting(site);
  if (site.depth === 1) compilation.size = 0;
  if (++compilation.size > SIZE_LIMIT) refuse('size-limit', SIZE_LIMIT);
  return site;
}

/** Called before a macro sees its form, which may have no end or may double at each step. */
export function beginExpansion(site: Site): void {
  site.isExpanded = true;
  let length = 0;
  for (let rest = site.form; rest instanceof Cons; rest = rest.cdr) {
    if (++length <= SIZE_LIMIT) continue;
    if (isWritten(site)) refuse('circular-code');
    refuse('size-limit', SIZE_LIMIT);
  }
}

/** The macro or symbol macro that a site's form calls, if it is one of the user's. */
export function userMacroAt({ form, isExpanded }: Site): LispSymbol | undefined {
  const name = form instanceof Cons ? form.car : form;
  const isUsers = isExpanded && name instanceof LispSymbol && name.home !== clPackage;
  return isUsers && !name.name.startsWith('%') ? name : undefined;
}

function refuseNesting(innermost: Site): never {
  const seen = new Set<Value>();
  let isCircular = false;
  let site: Site | undefined = innermost;
  for (; site !== undefined && site.depth > NESTING_LIMIT / 2; site = site.parent) {
    const macro = userMacroAt(site);
    if (macro !== undefined) refuse('endless-expansion', macro, NESTING_LIMIT);
    isCircular ||= seen.has(site.form);
    seen.add(site.form);
  }
  return isCircular ? refuse('circular-code') : refuse('nesting-limit', NESTING_LIMIT);
}
