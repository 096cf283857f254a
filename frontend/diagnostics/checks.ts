import { shapeOf } from '../../ir/arguments.ts';
import type { Lambda, LocalFunction, Variable } from '../../ir/nodes.ts';
import { findPrimitive } from '../../ir/primitives.ts';
import type { Span } from '../../ir/source.ts';
import {
  functionNameOf,
  type LispSymbol,
  type Policy,
  systemPackage,
  type Value,
} from '../../runtime-js/index.ts';
import { $compilation, type Compilation } from '../compilation.ts';
import { checkArguments, checkStandardCall } from './calls.ts';
import {
  type CompilationUnit,
  currentCompilationUnit,
  type Namespace,
} from './compilation-unit.ts';
import { report } from './report.ts';
import { isWritten, type Site } from './sites.ts';

/** The bindings of one name that come from one form of the user's: a macro may make several. */
interface Bindings {
  readonly site: Site | undefined;
  readonly policy: Policy;
  readonly variables: Variable[];
  isIgnored: boolean;
}

/** Undefined under `eval`, and in the body of an inline function, which was checked where it stands. */
export function currentChecks(): Checks | undefined {
  const compilation = $compilation.value as Compilation | null;
  return compilation?.inlining.length === 0 ? compilation.checks : undefined;
}

/** Is told what the code binds, calls and refers to, and reports what is amiss. */
export class Checks {
  readonly unit = currentCompilationUnit() as CompilationUnit;
  private readonly compilation: Compilation;
  private readonly bindings = new Map<Span | undefined, Map<LispSymbol, Bindings>>();
  private readonly usedFunctions = new Set<LocalFunction>();
  private readonly deferred: (() => void)[] = [];

  constructor(compilation: Compilation) {
    this.compilation = compilation;
  }

  bindVariable(name: LispSymbol, variable: Variable, policy: Policy): void {
    if (name.home === null || name.home === systemPackage) return;
    this.bindingsOf(name, policy).variables.push(variable);
  }

  ignoreVariable(name: LispSymbol, policy: Policy): void {
    this.bindingsOf(name, policy).isIgnored = true;
  }

  private bindingsOf(name: LispSymbol, policy: Policy): Bindings {
    const { site } = this.compilation;
    const byName = this.bindings.get(site?.span) ?? new Map<LispSymbol, Bindings>();
    const found = byName.get(name) ?? { site, policy, variables: [], isIgnored: false };
    this.bindings.set(site?.span, byName.set(name, found));
    return found;
  }

  bindFunction(name: Value, definition: LocalFunction, site: Site): void {
    this.deferred.push(() => {
      if (isWritten(site) && !this.usedFunctions.has(definition)) {
        report('unused-function', { site }, name);
      }
    });
  }

  /** `args` are the forms, if it is a call. */
  useLocalFunction(cell: LispSymbol, definition: LocalFunction, args?: readonly Value[]): void {
    this.usedFunctions.add(definition);
    const { site } = this.compilation;
    this.deferred.push(() => {
      // There is no lambda if the definition had an error.
      if (args && definition.lambda) {
        checkArguments(functionNameOf(cell), shapeOf(definition.lambda), args, site);
      }
    });
  }

  callLambda(lambda: Lambda, operator: Value, args: readonly Value[]): void {
    checkArguments(operator, shapeOf(lambda), args, this.compilation.site);
  }

  useGlobal(namespace: Namespace, name: LispSymbol, args?: readonly Value[]): void {
    const { site } = this.compilation;
    const primitive = namespace === 'function' ? findPrimitive(name) : undefined;
    if (primitive === undefined) this.unit.use({ namespace, name, site, args });
    else if (args !== undefined) checkStandardCall(primitive, args, site);
  }

  /** `isWhole` is false if an error hid some of the form, and with it maybe a variable's uses. */
  finishForm(isWhole: boolean): void {
    for (const check of this.deferred.splice(0)) check();
    for (const byName of isWhole ? this.bindings.values() : []) {
      for (const [name, { site, policy, variables, isIgnored }] of byName) {
        if (isIgnored || variables.some((each) => each.reads > 0 || each.isAssigned)) continue;
        report('unused-variable', { site, policy, atom: { role: 'binding', value: name } }, name);
      }
    }
    this.bindings.clear();
    this.usedFunctions.clear();
  }
}
