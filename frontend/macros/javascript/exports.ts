import type { ExportedName, FunctionInterface } from '../../../ir/javascript.ts';
import type { Unit } from '../../../ir/nodes.ts';
import { narrowedParameters } from '../../../ir/parameter-uses.ts';
import {
  cl,
  globalMacros,
  hooks,
  isFunctionDefined,
  isString,
  type LispSymbol,
  outsideText,
  proclaimedFunctionTypes,
  stringText,
  type Value,
} from '../../../runtime-js/index.ts';
import { knownFunctions } from '../../known-functions.ts';
import { syntaxError } from '../../syntax.ts';
import { coroutineKind } from './coroutines.ts';
import { describeParameters } from './signatures.ts';

/** Finds what an export names. */
export function resolveExport(exported: ExportedName, unit: Unit): void {
  const { symbol } = exported;
  if (globalMacros.has(symbol)) syntaxError('The macro ~s cannot be exported.', symbol);
  if (knownFunctions.has(symbol)) exported.interface = interfaceOf(symbol, unit);
  else if (symbol.kind !== undefined) exported.isVariable = true;
  else if (!isFunctionDefined(symbol) && !hooks.defineOnDemand?.(symbol)) {
    syntaxError('~s is exported, but names no function or variable.', symbol);
  }
  exported.documentation = documentationOf(exported, unit);
}

function interfaceOf(symbol: LispSymbol, unit: Unit): FunctionInterface {
  const parts = knownFunctions.get(symbol)?.parts as Value[];
  const { signature, parameters } = describeParameters(
    parts.slice(1),
    proclaimedFunctionTypes.get(symbol),
  );
  return {
    signature,
    parameters: narrowedParameters(unit, symbol, parameters),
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
