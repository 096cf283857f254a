// The top-level forms of a program, and what each may do, with all that it calls.

import type { Lambda } from '../../ir/nodes.ts';
import { findPrimitive } from '../../ir/primitives.ts';
import { isUsersSymbol } from '../../ir/program/ownership.ts';
import type { Span } from '../../ir/source.ts';
import {
  cl,
  clPackage,
  emptyFunctionCell,
  keyword,
  LispStream,
  type LispSymbol,
  type Value,
} from '../../runtime-js/index.ts';
import { areasWrittenBy } from './areas.ts';
import { Footprint, type FormFootprint, surveyForm } from './footprint.ts';
import { variablesOfLibrary } from './libraries.ts';

/** Why a form could not be run to its end while compiling. */
export interface Obstacle {
  readonly step: Step;
  /** Completes "the form ...", as "reads standard input" does. */
  readonly reason: string;
}

/** A top-level form, after macroexpansion. */
export interface Step extends FormFootprint {
  readonly index: number;
  readonly thunk: Lambda;
  readonly span: Span | undefined;
  /** The bindings that `load` would have for it. */
  readonly bindings: readonly [LispSymbol, Value][];
  /** With all that it calls. */
  readonly reach: Footprint;
  /** The variables that a library could change for it. Undefined if it calls none. */
  readonly libraryVariables: ReadonlySet<LispSymbol> | undefined;
  /** Whether it has been run, or found to change nothing. */
  isDone: boolean;
  obstacle?: Obstacle;
}

/** Evaluating one of these changes how later forms are compiled. */
const COMPILE_TIME_OPERATORS = [
  ...['DEFMACRO', 'DEFVAR', 'DEFPARAMETER', 'DEFCONSTANT', 'DEFSTRUCT', 'DEFTYPE', 'DEFPACKAGE'],
  ...['DEFSETF', 'DEFINE-SETF-EXPANDER', 'DEFINE-MODIFY-MACRO', 'DEFINE-SYMBOL-MACRO'],
  ...['DEFINE-COMPILER-MACRO', 'DECLAIM', 'IN-PACKAGE'],
];

const READER_VARIABLES = [
  ...['*PACKAGE*', '*READTABLE*', '*FEATURES*', '*READ-BASE*', '*READ-DEFAULT-FLOAT-FORMAT*'],
  ...['*READ-EVAL*', '*MACROEXPAND-HOOK*'],
];

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

function isStandard({ home, name }: LispSymbol, names: readonly string[]): boolean {
  return home === clPackage && names.includes(name);
}

export class Steps {
  readonly all: Step[] = [];
  /** For each name, the steps that have put code or a value there. */
  private readonly sources = new Map<LispSymbol, Step[]>();
  /** The variables whose values may share objects. Each of them has the same set. */
  private readonly relatives = new Map<LispSymbol, Set<LispSymbol>>();

  /** `defines` are the names that the form's macro says it defines. */
  add(
    given: Pick<Step, 'thunk' | 'span' | 'bindings' | 'isDone'>,
    defines: readonly LispSymbol[],
  ): Step {
    const footprint = surveyForm(given.thunk.body);
    const { now, later } = footprint;
    for (const name of defines) now.assigns.add(name);
    footprint.hasState ||= later.data.has(keyword('ALLOCATION'));
    // What a top-level definition records for the compiler, its macro has recorded already.
    if (defines.length > 0 && now.writes.has('definitions')) now.writes.delete('compiler');
    const reach = this.reachOf(now);
    const step: Step = {
      ...given,
      ...footprint,
      index: this.all.length,
      reach,
      libraryVariables: this.libraryVariablesOf(reach),
    };
    this.all.push(step);
    this.noteSharing(step);
    const written = [...reach.assigns, ...footprint.specializers, ...this.alteredBy(step).keys()];
    for (const name of new Set(written)) append(this.sources, name, step);
    return step;
  }

  isWritten(name: LispSymbol): boolean {
    return this.sources.has(name);
  }

  /** The names whose objects the step may change in place, with the `Mutable` kinds. */
  alteredBy({ reach }: Step): Map<LispSymbol, number> {
    const altered = new Map<LispSymbol, number>();
    const alter = (name: LispSymbol, kinds: number): void => {
      for (const each of this.relatives.get(name) ?? [name])
        altered.set(each, (altered.get(each) ?? 0) | kinds);
    };
    for (const [name, kinds] of reach.alters) if (isUsersSymbol(name)) alter(name, kinds);
    if (reach.altersAny === 0) return altered;
    for (const name of this.holdersIn(reach)) alter(name, reach.altersAny);
    return altered;
  }

  /** The names that it mentions, behind which there are objects. */
  holdersIn({ uses, data }: Footprint): LispSymbol[] {
    return [...uses, ...data].filter((name) => {
      if (!isUsersSymbol(name)) return false;
      if (name.kind !== undefined) return true;
      return this.sources
        .get(name)
        ?.some(({ now, hasState }) => (now.writes.has('definitions') ? hasState : true));
    });
  }

  private noteSharing({ reach }: Step): void {
    if (reach.assigns.size === 0 && reach.alters.size === 0 && reach.altersAny === 0) return;
    const group = new Set<LispSymbol>();
    for (const name of this.holdersIn(reach)) {
      if (group.has(name)) continue;
      for (const each of this.relatives.get(name) ?? [name]) group.add(each);
    }
    for (const name of group) this.relatives.set(name, group);
  }

  private reachOf(own: Footprint): Footprint {
    const reach = new Footprint();
    const included = new Set<Footprint>();
    const names = new Set<LispSymbol>();
    const include = (footprint: Footprint): void => {
      if (included.has(footprint)) return;
      included.add(footprint);
      reach.add(footprint);
      for (const name of [...footprint.uses, ...footprint.data]) names.add(name);
    };
    // Closures that are stored in variables matter only to code that calls what it finds.
    const stores = new Set<Step>();
    include(own);
    for (let count = 0; count < included.size; ) {
      count = included.size;
      for (const name of names) {
        for (const source of this.sources.get(name) ?? []) {
          include(source.later);
          stores.add(source);
        }
      }
      for (const { closures, reach: whole } of reach.callsValues ? stores : []) {
        include(closures);
        for (const name of [...whole.uses, ...whole.data]) names.add(name);
      }
    }
    this.complete(reach);
    return reach;
  }

  /** Adds what follows from the parts together. */
  private complete(reach: Footprint): void {
    if (reach.evaluates) {
      reach.assignsByName = true;
      for (const name of reach.data) {
        const primitive = findPrimitive(name);
        for (const area of primitive ? areasWrittenBy(primitive) : []) reach.writes.add(area);
        if (isStandard(name, COMPILE_TIME_OPERATORS)) reach.writes.add('compiler');
      }
    }
    if (reach.assignsByName) {
      reach.writes.add('definitions');
      for (const name of reach.data) {
        if (isUsersSymbol(name) || name.kind === 'special') reach.assigns.add(name);
      }
    }
    for (const name of reach.assigns) {
      if (isUsersSymbol(name) || name.kind !== 'special') continue;
      reach.assigns.delete(name);
      if (reach.binds.has(name) || name.value instanceof LispStream) continue;
      if (name === cl('*RANDOM-STATE*')) reach.writes.add('random state');
      else reach.writes.add(isStandard(name, READER_VARIABLES) ? 'compiler' : 'settings');
    }
    if (reach.writes.has('syntax') && !reach.binds.has(cl('*READTABLE*')))
      reach.writes.add('compiler');
  }

  private libraryVariablesOf({ uses }: Footprint): Set<LispSymbol> | undefined {
    const called = [...uses].filter(
      (name) => isUsersSymbol(name) && name.fn !== emptyFunctionCell && !this.sources.has(name),
    );
    return called.length === 0 ? undefined : variablesOfLibrary(called);
  }
}
