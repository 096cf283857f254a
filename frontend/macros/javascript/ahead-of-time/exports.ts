import { constant } from '../../../../ir/build.ts';
import type { ExportedName, FunctionInterface } from '../../../../ir/javascript.ts';
import type { Node, Unit } from '../../../../ir/nodes.ts';
import { narrowedParameters } from '../../../../ir/parameter-uses.ts';
import {
  type Cons,
  cl,
  elementsOf,
  globalMacros,
  hooks,
  isFunctionDefined,
  isString,
  keyword,
  type LispSymbol,
  lisp,
  lispString,
  outsideText,
  proclaimedFunctionTypes,
  splice,
  stringText,
  toBoolean,
  type Value,
} from '../../../../runtime-js/index.ts';
import {
  $compilation,
  type Compilation,
  currentCompilation,
  formSpans,
} from '../../../compilation.ts';
import { convert } from '../../../convert/forms.ts';
import type { Environment } from '../../../environment.ts';
import { knownFunctions } from '../../../known-functions.ts';
import { syntaxError } from '../../../syntax.ts';
import { coroutineKind } from '../coroutines.ts';
import { parseNaming } from '../modules.ts';
import { describeParameters, scalarSteering } from '../signatures.ts';
import { classTypings } from './classes.ts';
import { plainExport } from './plain-exports.ts';

export function expandExport(args: Value[]): Value {
  const isPlain = args[0] === keyword('DATA');
  const exports = args.slice(isPlain ? 1 : 0).map((clause) => {
    const [symbol, name] = parseNaming(clause);
    if (name === '*') syntaxError('A namespace cannot be exported.');
    return lisp`(%js-export '${symbol} ${lispString(name)} ${toBoolean(isPlain)})`;
  });
  return lisp`(progn ${splice(exports)})`;
}

/** Only a compiled file is a module, so `eval` and `load` have nothing to do. */
export function convertExport([quoted, given, isPlain]: Value[], environment: Environment): Node {
  const { isFile, unit, span } = currentCompilation();
  if (!environment.isTopLevel) syntaxError('JS:EXPORT is allowed only at top level.');
  if (!isFile) return constant(null);
  const name = stringText(given);
  unit.exports ??= [];
  if (unit.exports.some((other) => other.name === name)) {
    syntaxError('The name ~s is exported twice.', given);
  }
  const symbol = elementsOf(quoted)[1] as LispSymbol;
  unit.exports.push({ name, symbol, span, isPlain: isPlain !== null });
  return constant(null);
}

/** A definition may follow its export, so exports are resolved at the end of the file. */
export function formsAtEndOfModule(next: Value | undefined): Value[] {
  const exports = next === undefined && ($compilation.value as Compilation | null)?.unit.exports;
  return (exports || []).map(({ span }, index) => {
    const form = lisp`(%resolve-export ${index})` as Cons;
    if (span !== undefined) formSpans.set(form, span);
    return form;
  });
}

export function convertResolveExport([index]: Value[], environment: Environment): Node {
  const { unit } = currentCompilation();
  // A file that is loaded while another is being compiled ends too, but has no exports of its own.
  const exported = unit.exports?.[index as number];
  if (exported === undefined) return constant(null);
  resolveExport(exported, unit);
  return exported.isPlain ? convert(plainExport(exported), environment) : constant(null);
}

/** Finds what an export names. */
function resolveExport(exported: ExportedName, unit: Unit): void {
  const { symbol } = exported;
  if (globalMacros.has(symbol)) syntaxError('The macro ~s cannot be exported.', symbol);
  if (knownFunctions.has(symbol)) exported.interface = interfaceOf(symbol, unit);
  else if (classTypings.has(symbol)) exported.typing = classTypings.get(symbol);
  else if (symbol.kind !== undefined) exported.isVariable = true;
  else if (!isFunctionDefined(symbol) && !hooks.defineOnDemand?.(symbol)) {
    syntaxError('~s is exported, but names no function or variable.', symbol);
  }
  exported.documentation = documentationOf(exported, unit);
}

function interfaceOf(symbol: LispSymbol, unit: Unit): FunctionInterface {
  const parts = knownFunctions.get(symbol)?.parts as Value[];
  const described = describeParameters(parts.slice(1), proclaimedFunctionTypes.get(symbol));
  const parameters = narrowedParameters(unit, symbol, described.parameters);
  // The declarations show the narrowed types, so those must steer too.
  const steerings = described.signature.parameters.map((steering, index) =>
    steering === 'any' ? (scalarSteering(parameters[index].type) ?? steering) : steering,
  );
  return {
    signature: { ...described.signature, parameters: steerings },
    parameters,
    kind: coroutineKind(parts),
  };
}

/** The text that the file records for a function or a variable. */
function documentationOf(
  { symbol, isVariable }: ExportedName,
  { forms }: Unit,
): string | undefined {
  const wanted = cl(isVariable ? 'VARIABLE' : 'FUNCTION');
  for (const { thunk } of forms.toReversed()) {
    const { body } = thunk;
    if (body.kind !== 'primitive' || body.primitive.name !== '%set-documentation') continue;
    const [name, kind, text] = body.args.map((arg) => (arg.kind === 'constant' ? arg.value : null));
    if (name === symbol && kind === wanted && isString(text)) return outsideText(stringText(text));
  }
  return undefined;
}
