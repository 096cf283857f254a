// Direct calls that can be redefined. Only files have these, so evaluation does not link them.

import { type NodeOf, parametersOf } from '../../ir/nodes.ts';
import type { Link } from '../../ir/redefinition/link.ts';
import type { Chunk } from '../chunks.ts';
import { callDirectly, type LoweredCall, withoutTrailingMissing } from './calls.ts';
import { Context } from './context.ts';
import type { Convention } from './destinations.ts';
import * as js from './estree.ts';
import { conventionOf } from './functions.ts';
import { unlessExited } from './landings.ts';
import type { ChunkBuilder, ModuleScope } from './module-scope.ts';
import { camelCase, capitalize } from './names.ts';
import { atoms, operands } from './operands.ts';
import { addOpenCoder } from './primitives/index.ts';
import { coerce, held, representationOf } from './representations.ts';

function variableOf(link: Link, module: ModuleScope, user: ChunkBuilder) {
  const base = `new${capitalize(camelCase(link.cell.name))}`;
  return module.hoist(link, base, user, () => js.literal(null)) as ReturnType<typeof js.id>;
}

function replacementOf(link: Link | undefined, context: Context) {
  context.module.links.add(link as Link);
  return variableOf(link as Link, context.module, context);
}

function isReplaced(link: Link | undefined, context: Context): js.Expression {
  return js.binary(replacementOf(link, context), '!==', js.literal(null));
}

/** `wanted` is undefined if the call is made for its effects. */
function lowerLinkedCall(
  { target, args, link }: NodeOf<'localCall'>,
  context: Context,
  wanted: Convention | undefined,
): LoweredCall {
  const taken = parametersOf(target.lambda).map(({ type }) => representationOf(type));
  const convention = conventionOf(target);
  const returnsAlike =
    convention === 'values' ||
    wanted === undefined ||
    (convention === 'value' && wanted !== 'values');
  if (returnsAlike && taken.every((each) => each === 'value')) {
    // An argument might redefine something that the callee relies on.
    const codes = (link?.needs.size ? atoms : operands)(args, context);
    const callee = js.logical(replacementOf(link, context), '??', context.localFunction(target));
    const call = js.call(callee, withoutTrailingMissing(codes));
    const code = target.returnsExits ? unlessExited(context.locate(call), context) : call;
    return { operand: held('value', code), setsValues: true };
  }

  const codes = withoutTrailingMissing(atoms(args, context, taken));
  const result = wanted === undefined || wanted === 'values' ? 'value' : wanted;
  const boxed = codes.map((code, index) => coerce(held(taken[index], code), 'value', context));
  const call = context.locate(js.call(replacementOf(link, context), boxed));
  const replaced = coerce(held('value', call), result, context);
  const [statements, direct] = context.capture(() => {
    const { operand, setsValues } = callDirectly(target, codes, context);
    context.locate(operand.code);
    const code = wanted === undefined ? operand.code : coerce(operand, result, context);
    return wanted === 'values' && !setsValues ? context.call('oneValue', code) : code;
  });
  const setsValues = wanted === 'values';
  if (statements.length === 0) {
    const code = js.conditional(js.not(isReplaced(link, context)), direct, replaced);
    return { operand: held(result, code), setsValues };
  }
  const variable = js.id(context.names.fresh('result'));
  context.emit(js.declare('let', variable));
  context.emit(
    js.ifStatement(
      isReplaced(link, context),
      [js.assign(variable, replaced)],
      [...statements, js.assign(variable, direct)],
    ),
  );
  return { operand: held(result, variable), setsValues };
}

export function installLinks(module: ModuleScope): void {
  module.lowerLinkedCall = lowerLinkedCall;
  addOpenCoder('%is-replaced', ({ detail }, context) =>
    held('boolean', isReplaced(detail?.link, context)),
  );
  addOpenCoder('%replacement', ({ detail }, context) =>
    held('value', replacementOf(detail?.link, context)),
  );
}

/**
 * Emits the watches that a form is the first to need, ahead of it. A link is then broken until its
 * function is defined, so code that runs before that gets the earlier definition.
 */
export function emitWatches(own: Link | undefined, module: ModuleScope): void {
  const { links, watchedLinks } = module;
  for (const link of [...links, ...(own?.needs ?? [])]) {
    if (!watchedLinks.has(link)) module.chunks.push(watchChunk(link, module));
    watchedLinks.add(link);
  }
  links.clear();
}

function watchChunk(link: Link, module: ModuleScope): Chunk {
  const context = new Context(module);
  const entryOf = ({ definition }: Link) => context.localFunction(definition.target);
  const variable = variableOf(link, module, context);
  const needs = [...link.needs].filter((each) => each !== link);
  const replacement = js.id(context.names.fresh('replacement'));
  const call = context.call(
    'watchFunction',
    context.functionCell(link.cell),
    entryOf(link),
    js.func(undefined, [replacement], [js.assign(variable, replacement)]),
    ...needs.map(entryOf),
  );
  if (link.fallback) context.localFunction(link.fallback);
  const watch = {
    variable: variable.name,
    needs: needs.map((each) => variableOf(each, module, context).name),
  };
  return { ...context.finish('watch', [js.effect(call)]), watch };
}
