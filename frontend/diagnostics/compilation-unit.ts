import type { ParameterShape } from '../../ir/arguments.ts';
import {
  functionNameOf,
  globalMacros,
  hooks,
  isFunctionDefined,
  type LispSymbol,
  proclaimedDeclarations,
  proclaimedFunctionTypes,
  sys,
  type Value,
  variable,
  withBinding,
} from '../../runtime-js/index.ts';
import { checkArguments } from './calls.ts';
import type { Code } from './catalogue.ts';
import { report } from './report.ts';
import { isWritten, type Site } from './sites.ts';

export type Namespace = 'function' | 'variable' | 'type' | 'declaration';

export interface GlobalUse {
  readonly namespace: Namespace;
  readonly name: LispSymbol;
  readonly site: Site | undefined;
  /** The argument forms, if it is a call. */
  readonly args?: readonly Value[];
}

const UNDEFINED: Record<Namespace, Code> = {
  function: 'undefined-function',
  variable: 'undefined-variable',
  type: 'undefined-type',
  declaration: 'unknown-declaration',
};

/** What `with-compilation-unit` keeps: the global names that are used, and those that are defined. */
export class CompilationUnit {
  /** The parameters of each name that was defined exactly once, and by `defun`. */
  readonly definitions = new Map<LispSymbol, ParameterShape | undefined>();
  private readonly hiddenNames = new Set<string>();
  private readonly functions = new Set<LispSymbol>();
  private uses: GlobalUse[] = [];

  use(use: GlobalUse): void {
    this.uses.push(use);
  }

  /** The name of a function, class or variable that will be there when the code is loaded. */
  define(name: LispSymbol): void {
    if (!this.definitions.has(name)) this.definitions.set(name, undefined);
  }

  defineFunction(name: LispSymbol, shape: ParameterShape): void {
    this.definitions.set(name, this.functions.has(name) ? undefined : shape);
    this.functions.add(name);
  }

  /** Code that an error has kept from the compiler may define any name that it mentions. */
  hide(names: Iterable<string>): void {
    for (const name of names) this.hiddenNames.add(name);
  }

  /** Checks the calls of functions that are known by now, and forgets the names that are. */
  settle(): void {
    for (const { name, args, site } of this.uses) {
      const shape = args && this.definitions.get(name);
      // The function may be redefined before the call is made, so this is a matter of style.
      if (shape) checkArguments(functionNameOf(name), shape, args, site, 'style-warning');
    }
    this.uses = this.uses.filter((use) => !this.isDefined(use));
  }

  /** The uses that `finish` would report. */
  get unsettled(): readonly GlobalUse[] {
    return this.uses.filter((use) => !this.isDefined(use));
  }

  forgetUses(): void {
    this.uses = [];
  }

  /** Reports the first use of each name that is still unknown. */
  finish(): void {
    this.settle();
    const reported = new Map<string, Set<LispSymbol>>();
    for (const { namespace, name, site } of this.uses) {
      const names = reported.get(namespace) ?? new Set();
      const isInDoubt = this.hiddenNames.has((name.getter ?? name).name);
      if (names.has(name) || isInDoubt) continue;
      reported.set(namespace, names.add(name));
      if (namespace === 'function' && globalMacros.has(name)) {
        report('late-macro', { site }, name);
      } else {
        const isCall = namespace === 'function' && site !== undefined && isWritten(site);
        const atom = isCall
          ? undefined
          : { role: 'reference' as const, value: name.getter ?? name };
        report(UNDEFINED[namespace], { site, atom, spelling: { name } }, functionNameOf(name));
      }
    }
  }

  private isDefined({ namespace, name }: GlobalUse): boolean {
    if (namespace === 'variable') return name.kind !== undefined;
    if (this.definitions.has(name)) return true;
    if (namespace === 'function')
      return isFunctionDefined(name) || proclaimedFunctionTypes.has(name);
    return hooks.isTypeName?.(name) === true || proclaimedDeclarations.has(name);
  }
}

export const $compilationUnit = variable(sys('%COMPILATION-UNIT'), null);

export function currentCompilationUnit(): CompilationUnit | null {
  return $compilationUnit.value as CompilationUnit | null;
}

/** Joins the enclosing unit, if there is one and it is not overridden. */
export function withCompilationUnit<Result>(body: () => Result, overrides = false): Result {
  const outer = overrides ? null : currentCompilationUnit();
  const unit = outer ?? new CompilationUnit();
  return withBinding($compilationUnit, unit, () => {
    const result = body();
    if (outer === null) unit.finish();
    else unit.settle();
    return result;
  });
}
