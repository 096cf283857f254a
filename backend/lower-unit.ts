import type { Lambda, Node, TopLevelForm, Unit } from '../ir/nodes.ts';
import { lambdasOf } from '../ir/passes/analyze.ts';
import { findPrimitive } from '../ir/primitives.ts';
import { definedBy } from '../ir/program/exposure.ts';
import { forEachNode } from '../ir/traverse.ts';
import { hooks, type LispSymbol, type Value } from '../runtime-js/index.ts';
import type { Chunk, LoweredUnit } from './chunks.ts';
import { Context } from './lowering/context.ts';
import { EFFECT } from './lowering/destinations.ts';
import * as js from './lowering/estree.ts';
import { lowerAs } from './lowering/expressions.ts';
import { functionDeclaration } from './lowering/functions.ts';
import { emitWatches, installLinks } from './lowering/links.ts';
import { withSignsInWords } from './lowering/literal-names.ts';
import { RebuiltLiterals } from './lowering/literals.ts';
import { ChunkBuilder, ModuleScope } from './lowering/module-scope.ts';
import { camelCase } from './lowering/names.ts';
import { type Format, formatOf } from './lowering/primitives/floats.ts';
import { SharedLiterals } from './lowering/shared-literals.ts';
import { lowerTo } from './lowering/statements.ts';

declare module '../runtime-js/core/hooks.ts' {
  interface Hooks {
    /** Only the tools that write ES modules have this. */
    lowerExports?(unit: Unit, module: ModuleScope): Chunk[];
  }
}

/** Lowers an optimized file. */
export function lowerUnit(unit: Unit): LoweredUnit {
  return lowerTogether([unit], unit)[0];
}

/** Lowers files that were optimized as the one unit `whole`. Their code shares one scope. */
export function lowerTogether(units: readonly Unit[], whole: Unit): LoweredUnit[] {
  const module = new ModuleScope();
  const literals = new RebuiltLiterals(module, whole);
  module.literals = literals;
  module.evaluateOnce = (lambda, base) => evaluateOnce(lambda, base, module);
  installLinks(module);
  for (const fn of whole.forms.flatMap((form) => form.functions)) {
    module.functionNames.set(fn, module.names.fresh(camelCase(withSignsInWords(fn.name))));
  }
  const names = { symbols: literals.symbols, hoisted: module.hoisted };
  return units.map((unit) => ({ chunks: lowerFile(unit, module), ...names }));
}

function lowerFile(unit: Unit, module: ModuleScope): Chunk[] {
  const formats = unit.forms.map((form) => floatFormatsIn(lambdasOf(form)));
  const unitFormats = new Set(formats.flatMap((each) => [...each]));
  for (const [index, form] of unit.forms.entries()) {
    module.floatFormats = formats[index].size > 0 ? formats[index] : unitFormats;
    lowerTopLevelForm(form, module);
  }
  const exports = hooks.lowerExports?.(unit, module) ?? [];
  const chunks = [...module.chunks.splice(0), ...exports];
  if (chunks.some((chunk) => chunk.functions.size > 0)) {
    const setup = new ChunkBuilder();
    chunks.unshift(setup.finish('effect', [js.effect(setup.call('installFunctionCells'))]));
  }
  return chunks;
}

/**
 * Lowers an optimized unit of one form to the body of a function that returns the form's values.
 * It adds to `constants` the objects that the code expects in an array of that name.
 */
export function lowerForEvaluation(unit: Unit, constants: Value[]): LoweredUnit {
  const module = new ModuleScope();
  module.literals = new SharedLiterals(module, constants);
  module.floatFormats = floatFormatsIn([unit.forms[0].thunk]);
  const context = new Context(module);
  const { body } = unit.forms[0].thunk;
  const statements = context.functionBody(() =>
    lowerTo(body, { kind: 'return', convention: 'values' }, context),
  );
  return { chunks: [...module.chunks, context.finish('effect', statements)] };
}

function floatFormatsIn(lambdas: readonly Lambda[]): Set<Format> {
  const formats = new Set<Format>();
  for (const { body } of lambdas) {
    forEachNode(body, (node) => {
      const format = node.kind === 'constant' ? formatOf(node) : undefined;
      if (format !== undefined) formats.add(format);
    });
  }
  return formats;
}

/** Keeps a form's own variables out of the module's scope. */
function scoped(statements: js.Statement[]): js.Statement[] {
  return statements.some((statement) => statement.type.endsWith('Declaration'))
    ? [js.block(statements)]
    : statements;
}

/** A `defun` that is not at top level can redefine a function, which the linker has to know. */
function mentionInnerDefinitions(
  { body }: Lambda,
  own: Node | undefined,
  chunk: ChunkBuilder,
): void {
  forEachNode(body, (node) => {
    const cell = node === own ? undefined : definedBy(node);
    if (cell) chunk.mentions.add(cell);
  });
}

function lowerTopLevelForm(form: TopLevelForm, module: ModuleScope): void {
  const { functions, thunk, defines, isMetadata, link } = form;
  for (const fn of functions) {
    const context = new Context(module);
    const name = module.functionNames.get(fn) as string;
    const declaration = functionDeclaration(fn, name, context);
    mentionInnerDefinitions(fn.lambda, undefined, context);
    // Only the watch can cause the fallback to run, so that is what keeps it.
    if (link?.fallback && fn.isEntry) {
      context.references.delete(module.functionNames.get(link.fallback) as string);
    }
    module.chunks.push({ ...context.finish('declaration', [declaration], [name]), form, fn });
  }
  const context = new Context(module);
  const statements = scoped(context.functionBody(() => lowerTo(thunk.body, EFFECT, context)));
  mentionInnerDefinitions(thunk, defines && thunk.body, context);
  emitWatches(link, module);
  const role = isMetadata ? 'metadata' : 'effect';
  const chunk = context.finish(defines ? 'definition' : role, statements, [], defines);
  module.chunks.push({ ...chunk, form });
}

function evaluateOnce({ body }: Lambda, base: string, module: ModuleScope): string {
  const context = new Context(module);
  let value = js.literal(null);
  const statements = context.functionBody(() => {
    value = lowerAs(body, 'value', context);
  });
  if (statements.length > 0)
    value = js.call(js.func(undefined, [], [...statements, js.returnStatement(value)]), []);
  const name = module.names.fresh(`$${base}`);
  // Nothing refers to the result of an initialization form, so only it is kept for its effect.
  const role = base === 'initialized' ? 'effect' : 'declaration';
  module.chunks.push(context.finish(role, [js.declare('const', name, value)], [name]));
  return name;
}

/** Code that fills the function cell of a standard function that the runtime exports. */
export function linkChunk(cell: LispSymbol): Chunk {
  const primitive = findPrimitive(cell);
  if (primitive?.runtimeName === undefined) throw new Error(`${cell.name} is not in the runtime`);
  const chunk = new ChunkBuilder();
  const { required, optional, rest, keys, returns } = primitive.signature;
  const args = [
    chunk.call('symbolNamed', js.literal(primitive.name)),
    chunk.use(primitive.runtimeName),
  ];
  const more = keys ? js.array(keys.map(js.literal)) : js.literal(rest);
  const call = primitive.isGeneric
    ? chunk.call('linkGenericFunction', ...args)
    : chunk.call(
        'linkFunction',
        ...args,
        js.literal(required),
        js.literal(optional),
        more,
        js.literal(returns),
      );
  return chunk.finish('effect', [js.effect(call)]);
}
