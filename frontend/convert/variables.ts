import { bindVariable, make, read, sequence } from '../../ir/build.ts';
import { isQuiet } from '../../ir/effects.ts';
import { type Node, Variable } from '../../ir/nodes.ts';
import { typeOfValue } from '../../ir/types/specifiers.ts';
import {
  Character,
  Cons,
  isNumber,
  isSymbol,
  LispSymbol,
  lisp,
  proclaimedVariableTypes,
  type Value,
} from '../../runtime-js/index.ts';
import { checkDeprecation } from '../deprecation.ts';
import { currentChecks } from '../diagnostics/checks.ts';
import type { Environment, VariableBinding } from '../environment.ts';
import { expandOnce } from '../expand.ts';
import { parseBody, properElements, syntaxError } from '../syntax.ts';
import { bothTypes, Declarations, variableName } from './declarations.ts';
import { convert, convertBody, convertExpansion } from './forms.ts';
import { literal } from './literals.ts';
import { assertType } from './type-tests.ts';

function specialType(name: LispSymbol, declared: Value | undefined): Value | undefined {
  const proclaimed = proclaimedVariableTypes.get(name);
  return declared === undefined ? proclaimed : bothTypes(proclaimed, declared);
}

function noteGlobalUse(name: LispSymbol, binding: VariableBinding | undefined): void {
  if ((binding ?? name.kind) === undefined) currentChecks()?.useGlobal('variable', name);
}

export function convertVariable(name: LispSymbol, environment: Environment): Node {
  const binding = environment.findVariable(name);
  const { policy } = environment;
  if (binding?.kind === 'lexical') {
    return assertType(
      read(binding.variable),
      binding.checksReads ? binding.type : undefined,
      policy,
    );
  }
  const refusal = binding?.kind === 'symbol-macro' ? undefined : checkDeprecation('variable', name);
  const expansion = refusal ?? expandOnce(name, environment);
  if (expansion !== undefined)
    return assertType(convertExpansion(expansion, environment), binding?.type, policy);
  const value = name.kind === 'constant' ? name.value : undefined;
  if (isNumber(value) || isSymbol(value) || value instanceof Character) return literal(value);
  noteGlobalUse(name, binding);
  const special = make('readSpecial', { symbol: name });
  if (value === undefined) return assertType(special, specialType(name, binding?.type), policy);
  return make('check', {
    value: special,
    expected: typeOfValue(value),
    specifier: null,
    isTrusted: true,
  });
}

export function convertSetq(args: Value[], environment: Environment): Node {
  if (args.length % 2 !== 0) syntaxError('SETQ needs an even number of arguments.');
  const assignments: Node[] = [];
  for (let index = 0; index < args.length; index += 2) {
    assignments.push(convertAssignment(variableName(args[index]), args[index + 1], environment));
  }
  return sequence(assignments);
}

function convertAssignment(name: LispSymbol, form: Value, environment: Environment): Node {
  if (expandOnce(name, environment) !== undefined)
    return convert(lisp`(setf ${name} ${form})`, environment);
  const binding = environment.findVariable(name);
  if (binding?.kind !== 'lexical') checkDeprecation('variable', name);
  if (binding?.kind === 'lexical') binding.variable.isAssigned = true;
  else noteGlobalUse(name, binding);
  const type = binding?.kind === 'lexical' ? binding.type : specialType(name, binding?.type);
  const value = assertType(convert(form, environment), type, environment.policy);
  return binding?.kind === 'lexical'
    ? make('assign', { variable: binding.variable, value })
    : make('assignSpecial', { symbol: name, value });
}

/** Makes a form's bindings one after another, then wraps them around its body. */
export class Binder {
  readonly scope: Environment;
  private readonly declarations: Declarations;
  private readonly forms: Value[];
  private readonly wrappers: ((body: Node) => Node)[] = [];

  constructor(body: readonly Value[], outer: Environment, allowsDocumentation = false) {
    const { declarations, forms } = parseBody(body, allowsDocumentation);
    this.declarations = new Declarations(declarations);
    this.forms = forms;
    this.scope = this.declarations.openScope(outer);
  }

  isSpecial(name: Value): boolean {
    return (
      name instanceof LispSymbol &&
      (name.kind === 'special' || this.declarations.specials.has(name))
    );
  }

  /** Whether a binding of this name is just a variable that can take its value unchecked. */
  isPlain(name: LispSymbol): boolean {
    return !this.isSpecial(name) && !this.declarations.types.has(name);
  }

  /** `hold` may put a stand-in for the value under its check. */
  bind(given: Value, value: Node, hold = (node: Node, _name: string) => node): void {
    const name = variableName(given);
    if (name.kind === 'global') syntaxError('The global variable ~s cannot be bound.', name);
    const type = this.declarations.types.get(name);
    const isSpecial = this.isSpecial(name);
    const asserted = assertType(
      value,
      isSpecial ? specialType(name, type) : type,
      this.scope.policy,
    );
    const check = asserted !== value && asserted.kind === 'check' ? asserted : undefined;
    const checked = check
      ? { ...check, value: hold(check.value, name.name) }
      : hold(asserted, name.name);
    if (isSpecial) {
      this.scope.bindVariable(name, { kind: 'special', type });
      this.wrappers.push((body) => make('bindSpecial', { symbol: name, value: checked, body }));
      return;
    }
    const variable = this.temporary(name.name, checked);
    if (check) variable.declared = check.expected;
    this.bindLexically(name, variable, type);
  }

  private bindLexically(name: LispSymbol, variable: Variable, type?: Value): void {
    variable.isWritten = name.home !== null;
    this.scope.bindVariable(name, { kind: 'lexical', variable, type });
    currentChecks()?.bindVariable(name, variable, this.scope.policy);
  }

  /** A variable that receives a value from outside, as a parameter does, bound to `given`. */
  receive(given: Value): Variable {
    const name = variableName(given);
    const variable = new Variable(name.name);
    if (this.isPlain(name) && name.kind !== 'global') this.bindLexically(name, variable);
    else this.bind(name, read(variable));
    return variable;
  }

  temporary(name: string, value: Node): Variable {
    const variable = new Variable(name);
    this.wrappers.push((body) => bindVariable(variable, value, body));
    return variable;
  }

  convertBody(finish: (body: Node) => Node = (body) => body): Node {
    const body = finish(convertBody(this.forms, this.declarations.applyFree(this.scope)));
    return this.wrappers.reduceRight((inner, wrap) => wrap(inner), body);
  }
}

function parseBindings(bindings: Value): [name: Value, initial: Value][] {
  return properElements(bindings, 'binding list').map((binding) => {
    const parts = binding instanceof Cons ? properElements(binding, 'binding') : [binding];
    if (parts.length > 2) syntaxError('The binding ~s has more than one value.', binding);
    return [parts[0], parts[1] ?? null];
  });
}

export function convertLet([bindings, ...body]: Value[], environment: Environment): Node {
  const binder = new Binder(body, environment);
  const pairs = parseBindings(bindings);
  if (new Set(pairs.map(([name]) => name)).size < pairs.length) {
    syntaxError('A variable is bound more than once in ~s.', bindings);
  }
  const values = pairs.map(([, initial]) => convert(initial, environment));
  // A special binding must not be seen by the initial values after it, nor a check come before them.
  const lastLoud =
    environment.policy.safety > 0 ? values.findLastIndex((value) => !isQuiet(value)) : -1;
  const mustWait = pairs.some(
    ([name], index) =>
      (index < pairs.length - 1 && binder.isSpecial(name)) ||
      (index < lastLoud && !binder.isPlain(variableName(name))),
  );
  const held: [Variable, Node][] = [];
  const hold = (value: Node, name: string): Node => {
    if (!mustWait || value.kind === 'constant') return value;
    const variable = new Variable(name);
    held.push([variable, value]);
    return read(variable);
  };
  for (const [index, [name]] of pairs.entries()) binder.bind(name, values[index], hold);
  return held.reduceRight(
    (inner, [variable, value]) => bindVariable(variable, value, inner),
    binder.convertBody(),
  );
}

export function convertLetStar([bindings, ...body]: Value[], environment: Environment): Node {
  const binder = new Binder(body, environment);
  for (const [name, initial] of parseBindings(bindings))
    binder.bind(name, convert(initial, binder.scope));
  return binder.convertBody();
}

export function convertMultipleValueBind(
  [names, form, ...body]: Value[],
  environment: Environment,
): Node {
  const value = convert(form, environment);
  const binder = new Binder(body, environment);
  const variables = properElements(names, 'variable list').map((name) => binder.receive(name));
  return make('bindValues', { variables, value, body: binder.convertBody() });
}
