// `(js:export :data ...)`: how declared types look as plain data, and in TypeScript.

import type { ExportedName } from '../../../../ir/javascript.ts';
import { FLOAT_KINDS, isOnly, Kind } from '../../../../ir/types/lattice.ts';
import { approximate, dissectSpecifier, isWildcard } from '../../../../ir/types/specifiers.ts';
import {
  Cons,
  cl,
  defineType,
  elementsOf,
  findStructure,
  hooks,
  isKeyword,
  isStringKind,
  isTypedKind,
  javascriptName,
  LispSymbol,
  lisp,
  lispString,
  type PlainField,
  type PlainSignature,
  proclaimedFunctionTypes,
  type Shape,
  type StructureLayout,
  splice,
  symbolNamed,
  sys,
  T,
  TYPED_ARRAYS,
  typeExpanders,
  type Value,
} from '../../../../runtime-js/index.ts';
import { knownFunctions } from '../../../known-functions.ts';
import { isForm, syntaxError } from '../../../syntax.ts';
import { parseOptions } from '../../structures/options.ts';
import { describeParameters, scalarSteering } from '../signatures.ts';

declare module '../../../../runtime-js/core/hooks.ts' {
  interface Hooks {
    /** Distinct identifiers for TypeScript. */
    parameterNames?(wanted: readonly string[]): string[];
  }
}

/** A shape with its TypeScript type. */
interface Typed {
  readonly shape: Shape;
  readonly text: string;
}

const ANY: Typed = { shape: { kind: 'any' }, text: 'unknown' };

/** To Lisp, `(js:list-of type)` is any list. */
export function installListOf(): void {
  defineType(symbolNamed('js:list-of'), () => cl('LIST'));
}

/** A layout learns its keyword constructor only when it is loaded, and in a whole program never. */
const keywordConstructors = new Map<Value, Value>();

export function noteConstructor(macroName: string, form: Cons): void {
  if (macroName !== 'defstruct') return;
  const { name, constructors } = parseOptions(elementsOf(form)[1]);
  keywordConstructors.set(
    name,
    constructors.find((each) => each.lambdaList === undefined)?.name ?? null,
  );
}

function constructorOf({ name }: StructureLayout): Value {
  const known = keywordConstructors.get(name) ?? findStructure(name)?.keywordConstructor;
  return (
    known ??
    syntaxError('The structure ~s has no keyword constructor to make it from plain data.', name)
  );
}

/** Expands `deftype`s, but stops at `js:list-of`. */
function listItemType(specifier: Value): Value | undefined {
  for (let type = specifier; ; ) {
    if (isForm(type, symbolNamed('js:list-of'))) return elementsOf(type)[1] ?? T;
    const expander = typeExpanders.get((type instanceof Cons ? type.car : type) as LispSymbol);
    if (expander === undefined) return undefined;
    type = expander(type, null);
  }
}

function propertyText(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name);
}

class Shapes {
  readonly layouts: StructureLayout[] = [];
  readonly structures: PlainField[][] = [];
  readonly interfaces: string[] = [];

  of(specifier: Value): Typed {
    if (isWildcard(specifier)) return ANY;
    const { expanded, head, args, standard } = dissectSpecifier(specifier);
    const { type } = approximate(specifier);
    const item = listItemType(specifier);
    if (item !== undefined) return this.sequenceOf('list', item);
    if (type.kinds === (Kind.NULL | Kind.TRUE))
      return { shape: { kind: 'boolean' }, text: 'boolean' };
    if (standard === 'LIST') return this.sequenceOf('list', T);
    if (standard === 'KEYWORD') return { shape: { kind: 'keyword' }, text: 'string' };
    if (standard === 'MEMBER' && args.some(isKeyword)) return this.choiceOf(specifier, args);
    if (standard === 'OR' && args.length === 2 && args.includes(cl('NULL'))) {
      return nullable(this.of(args.find((arg) => arg !== cl('NULL')) ?? T));
    }
    const layout = head instanceof LispSymbol ? findStructure(head) : undefined;
    if (layout !== undefined) return this.structureOf(layout);
    const isGeneral = type.kinds === Kind.ARRAY && (type.array?.element ?? 't') === 't';
    if (isGeneral && type.array?.dimensions?.length === 1) {
      return this.sequenceOf('vector', standard === 'SIMPLE-VECTOR' ? T : (args[0] ?? T));
    }
    return expanded === T ? ANY : scalarOf(specifier);
  }

  private sequenceOf(kind: 'list' | 'vector', specifier: Value): Typed {
    const { shape, text } = this.of(specifier);
    return {
      shape: { kind, item: shape },
      text: text.includes(' | ') ? `(${text})[]` : `${text}[]`,
    };
  }

  private choiceOf(specifier: Value, members: Value[]): Typed {
    const names = members.filter(isKeyword).map(({ name }) => name);
    const isSpelt = names.every((name) => name.toLowerCase().toUpperCase() === name);
    if (!isSpelt || members.some((member) => member !== null && !isKeyword(member)))
      refuse(specifier);
    const text = names.map((name) => JSON.stringify(name.toLowerCase())).join(' | ');
    const typed: Typed = { shape: { kind: 'keyword' }, text };
    return members.includes(null) ? nullable(typed) : typed;
  }

  private structureOf(layout: StructureLayout): Typed {
    const text = javascriptName(layout.name)
      .replace(/^\d/, '_$&')
      .replace(/^./u, (initial) => initial.toUpperCase());
    if (!this.layouts.includes(layout)) {
      const index = this.layouts.push(layout) - 1;
      const slots = layout.slots.map(({ name, type }) => ({
        name,
        property: javascriptName(name),
        ...this.of(type),
      }));
      this.structures[index] = slots.map(({ property, name, shape }) => [
        property,
        name.name,
        shape,
      ]);
      const lines = slots.map((slot) => `  ${propertyText(slot.property)}: ${slot.text};\n`);
      this.interfaces.push(`export interface ${text} {\n${lines.join('')}}\n`);
    }
    return { shape: { kind: 'structure', index: this.layouts.indexOf(layout) }, text };
  }
}

function nullable({ shape, text }: Typed): Typed {
  return { shape: { kind: 'nullable', item: shape }, text: `${text} | null` };
}

function refuse(specifier: Value): never {
  return syntaxError('The type ~s has no form as plain data.', specifier);
}

function scalarOf(specifier: Value): Typed {
  const { type } = approximate(specifier);
  const shape: Shape = { kind: 'scalar', steering: scalarSteering(type) ?? 'any' };
  const element = type.kinds === Kind.ARRAY ? type.array?.element : undefined;
  if (type.kinds === Kind.CHARACTER || element === 'string' || (element && isStringKind(element))) {
    return { shape, text: 'string' };
  }
  if (
    element &&
    isTypedKind(element) &&
    type.array?.isSimple &&
    type.array.dimensions?.length === 1
  ) {
    return { shape, text: TYPED_ARRAYS[element].name };
  }
  if (!isOnly(type, Kind.INTEGER | Kind.RATIO | FLOAT_KINDS | Kind.COMPLEX))
    return refuse(specifier);
  const isSafe = type.low >= Number.MIN_SAFE_INTEGER && type.high <= Number.MAX_SAFE_INTEGER;
  return { shape, text: type.kinds & Kind.INTEGER && !isSafe ? 'number | bigint' : 'number' };
}

/** The type of each value, and of the items of `&rest`, by a function's `ftype`. */
function proclaimedParts(proclaimed: Value): { results: Value[]; rest: Value } {
  const [parameters = null, result = T] = dissectSpecifier(proclaimed).args;
  const listed = elementsOf(parameters);
  const values = isForm(result, cl('VALUES')) ? elementsOf(result.cdr) : [result];
  const end = values.findIndex((item) => item === cl('&OPTIONAL') || item === cl('&REST'));
  return {
    results: end < 0 ? values : values.slice(0, end),
    rest: listed.includes(cl('&REST')) ? listed[listed.indexOf(cl('&REST')) + 1] : T,
  };
}

function resultText(results: Typed[]): string {
  if (results.length === 0) return 'void';
  return results.length === 1 ? results[0].text : `[${results.map(({ text }) => text).join(', ')}]`;
}

/** Points the export at a function that converts, and returns the form that defines that. */
export function plainExport(exported: ExportedName): Value {
  const { symbol } = exported;
  const parts = knownFunctions.get(symbol)?.parts;
  if (parts === undefined || exported.interface?.kind !== 'plain') {
    return syntaxError(
      'Only a function that DEFUN defines can be exported with :DATA, not ~s.',
      symbol,
    );
  }
  const proclaimed = proclaimedFunctionTypes.get(symbol);
  const { signature, parameters } = describeParameters(parts.slice(1), proclaimed);
  const { required, keys } = signature;
  const shapes = new Shapes();
  const typed = parameters.map(({ specifier }) => shapes.of(specifier));
  const positional = typed.slice(0, signature.parameters.length);
  const options = typed.slice(positional.length);
  const declared = proclaimedParts(proclaimed ?? T);
  const results = declared.results.map((specifier) => shapes.of(specifier));
  const rest = signature.rest ? shapes.of(declared.rest) : undefined;

  const names = hooks.parameterNames?.(parameters.map(({ name }) => name)) ?? [];
  const optionTexts = keys?.map(
    ([property], index) => `${propertyText(property)}?: ${options[index].text}`,
  );
  const texts = [
    ...positional.map(
      ({ text }, index) => `${names[index]}${index < required ? '' : '?'}: ${text}`,
    ),
    ...(optionTexts ? [`options?: { ${optionTexts.join('; ')} }`] : []),
    ...(rest ? [`...rest: (${rest.text})[]`] : []),
  ];
  exported.typing = `(${texts.join(', ')}): ${resultText(results)}`;
  exported.types = shapes.interfaces;
  exported.interface = undefined;
  exported.symbol = sys(`%PLAIN-${exported.name}`);

  const plain: PlainSignature = {
    parameters: positional.map(({ shape }) => shape),
    required,
    rest: rest?.shape,
    keys: keys?.map(([property, name], index) => [property, name, options[index].shape]),
    results: results.map(({ shape }) => shape),
    structures: shapes.structures,
  };
  const structures = splice(
    shapes.layouts.flatMap((layout) => [lisp`'${layout.name}`, lisp`#'${constructorOf(layout)}`]),
  );
  return lisp`(%define-function '${exported.symbol}
                (%plain-function #'${symbol} ${lispString(JSON.stringify(plain))} ${structures}))`;
}
