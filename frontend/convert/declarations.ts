import {
  adjustPolicy,
  cl,
  clPackage,
  elementsOf,
  globalSymbolMacros,
  isTypeDeclaration,
  LispSymbol,
  lisp,
  type Value,
} from '../../runtime-js/index.ts';
import { currentChecks } from '../diagnostics/checks.ts';
import { adjustMuffling, isMufflingDeclaration } from '../diagnostics/muffling.ts';
import type { Environment, Inlining, VariableBinding } from '../environment.ts';
import { isForm, parseFunctionName, properElements, syntaxError } from '../syntax.ts';

/** The declarations at the head of a body. */
export class Declarations {
  readonly specials = new Set<LispSymbol>();
  readonly types = new Map<LispSymbol, Value>();
  readonly inlining = new Map<LispSymbol, Inlining>();
  readonly ignoredFunctions = new Set<LispSymbol>();
  private readonly ignoredVariables: LispSymbol[] = [];
  private readonly qualities: Value[] = [];
  private readonly specifiers: Value[] = [];
  private readonly muffling: [identifier: Value, types: Value[]][] = [];

  constructor(forms: readonly Value[]) {
    for (const form of forms) {
      for (const specifier of properElements(form, 'declaration').slice(1)) {
        const [identifier, ...args] = properElements(specifier, 'declaration');
        if (identifier === undefined) continue;
        this.specifiers.push(specifier);
        this.add(identifier, args);
      }
    }
  }

  private add(identifier: Value, args: Value[]): void {
    const isStandard = identifier instanceof LispSymbol && identifier.home === clPackage;
    const name = isStandard ? identifier.name : undefined;
    switch (name) {
      case 'SPECIAL':
        for (const each of args) this.specials.add(variableName(each));
        return;
      case 'INLINE':
      case 'NOTINLINE':
        for (const each of args) {
          this.inlining.set(parseFunctionName(each), name === 'INLINE' ? 'inline' : 'notinline');
        }
        return;
      case 'OPTIMIZE':
        this.qualities.push(...args);
        return;
      case 'TYPE':
        this.addTypes(args[0], args.slice(1));
        return;
      case 'IGNORE':
      case 'IGNORABLE':
        for (const each of args) {
          if (each instanceof LispSymbol) this.ignoredVariables.push(each);
          else if (isForm(each, cl('FUNCTION')))
            this.ignoredFunctions.add(parseFunctionName(elementsOf(each)[1]));
        }
        return;
      case 'FTYPE':
      case 'DECLARATION':
        return;
      default:
        if (isMufflingDeclaration(identifier)) this.muffling.push([identifier, args]);
        else if (isTypeDeclaration(identifier)) this.addTypes(identifier, args);
        else if (!isStandard) currentChecks()?.useGlobal('declaration', identifier as LispSymbol);
    }
  }

  private addTypes(type: Value, names: Value[]): void {
    for (const name of names) {
      if (name instanceof LispSymbol) this.types.set(name, bothTypes(this.types.get(name), type));
    }
  }

  /** A frame for the form's own bindings, under the declared policy. */
  openScope(outer: Environment): Environment {
    const scope = outer.extend();
    if (this.qualities.length > 0) scope.localPolicy = adjustPolicy(outer.policy, this.qualities);
    for (const [identifier, types] of this.muffling) {
      scope.localPolicy = adjustMuffling(scope.policy, identifier, types);
    }
    for (const name of this.ignoredVariables) currentChecks()?.ignoreVariable(name, scope.policy);
    return scope;
  }

  /** Adds the declarations that are not about `scope`'s own variables. They cover only the body. */
  applyFree(scope: Environment): Environment {
    const isFree = (name: LispSymbol) => !scope.variables?.has(name);
    const freeTypes = [...this.types].filter(([name]) => isFree(name));
    for (const name of [...this.specials].filter(isFree))
      scope.bindVariable(name, { kind: 'special' });
    for (const [name, type] of freeTypes) scope.bindVariable(name, withType(name, type, scope));
    if (this.specifiers.length > 0) scope.declarations = this.specifiers;
    if (this.inlining.size > 0) scope.inlining = this.inlining;
    return scope;
  }
}

export function bothTypes(first: Value | undefined, second: Value): Value {
  return first === undefined ? second : lisp`(and ${first} ${second})`;
}

function withType(name: LispSymbol, declared: Value, scope: Environment): VariableBinding {
  const expansion = globalSymbolMacros.get(name);
  const outer: VariableBinding =
    scope.findVariable(name) ??
    (expansion === undefined ? { kind: 'special' } : { kind: 'symbol-macro', expansion });
  const type = bothTypes(outer.type, declared);
  return outer.kind === 'lexical' ? { ...outer, type, checksReads: true } : { ...outer, type };
}

/** Checks that a name can be bound or assigned. */
export function variableName(name: Value): LispSymbol {
  if (name === null || (name instanceof LispSymbol && name.kind === 'constant')) {
    return syntaxError('~s is a constant, so it cannot be used as a variable.', name);
  }
  return name instanceof LispSymbol ? name : syntaxError('~s is not a variable name.', name);
}
