// Turns the text of a `js:inline` form into a function of `$0`, `$1` and so on.

import type * as Acorn from 'acorn';
import type * as ES from 'estree';
import type { ImportedBinding, InlineFunction } from '../ir/javascript.ts';
import * as js from './lowering/estree.ts';
import { dataLiteral } from './lowering/primitives/javascript.ts';
import { unicodeEscape } from './output/literals.ts';

type Fields = Record<string, unknown>;

function isNode(value: unknown): value is ES.Node {
  return typeof (value as Fields | null | undefined)?.type === 'string';
}

/** Whether an identifier in this field of `parent` is a variable, not a property or a label. */
function holdsVariable(parent: ES.Node, field: string): boolean {
  if (field === 'key' || field === 'property') return 'computed' in parent && parent.computed;
  return field !== 'label' && field !== 'meta';
}

/** Replaces each child of a node that is not a mere name. */
function mapFields(parent: ES.Node, replace: (child: ES.Node, field: string) => ES.Node): void {
  for (const [field, value] of Object.entries(parent)) {
    if (!holdsVariable(parent, field)) continue;
    const visit = (child: unknown) => (isNode(child) ? replace(child, field) : child);
    (parent as unknown as Fields)[field] = Array.isArray(value) ? value.map(visit) : visit(value);
  }
}

/** Adds the names that are declared anywhere under `node`. */
function collectDeclared(node: ES.Node, isPattern: boolean, names: Set<string>): void {
  if (node.type === 'Identifier' && isPattern) names.add(node.name);
  mapFields(node, (child, field) => {
    const continues = isPattern && field !== 'right' && field !== 'key';
    collectDeclared(child, continues || /^(id|params?)$/.test(field), names);
    return child;
  });
}

/** Free names are globals, whatever the code around them happens to call its variables. */
function qualifyGlobals(node: ES.Node, declared: Set<string>): ES.Node {
  if (node.type === 'Identifier' && !declared.has(node.name)) {
    if (/^\$\d+$/.test(node.name)) throw new SyntaxError(`There is no argument for ${node.name}`);
    return js.member(js.id('globalThis'), node.name);
  }
  if (node.type === 'Property') node.shorthand = false;
  mapFields(node, (child) => qualifyGlobals(child, declared));
  return node;
}

/** What would end an HTML script element. */
const UNSAFE_IN_PAGE = /<(?=\/script|!--)/gi;

const isUnsafe = (text: string): boolean => text.search(UNSAFE_IN_PAGE) >= 0;

/** A tag sees the text as it was written, so it is called with strings, which can be escaped. */
function tagCall({ tag, quasi }: ES.TaggedTemplateExpression): ES.Node {
  const strings = js.array(quasi.quasis.map(({ value }) => js.literal(value.cooked ?? null)));
  const define = js.member(js.member(js.id('globalThis'), 'Object'), 'defineProperty');
  const descriptor = dataLiteral({ value: quasi.quasis.map(({ value }) => value.raw) });
  const first = js.call(define, [strings, js.literal('raw'), descriptor]);
  return js.call(tag, [first, ...quasi.expressions]);
}

/** Rewrites what the printer would get wrong, or would leave unsafe in a page. */
function printable(node: ES.Node): ES.Node {
  if (
    node.type === 'TaggedTemplateExpression' &&
    node.quasi.quasis.some(({ value }) => isUnsafe(value.raw))
  ) {
    return printable(tagCall(node));
  }
  if (node.type === 'TemplateElement') {
    // A backslash before the bracket escapes nothing, but would escape its replacement.
    node.value.raw = node.value.raw.replace(/\\?<(?=\/script|!--)|\\[^<]/gis, (text) =>
      text.endsWith('<') ? unicodeEscape('<') : text,
    );
  }
  if ('regex' in node && isUnsafe(`${node.regex.pattern}/`)) {
    const { pattern, flags } = node.regex;
    return js.call(js.member(js.id('globalThis'), 'RegExp'), [
      js.literal(pattern),
      js.literal(flags),
    ]);
  }
  mapFields(node, printable);
  // A sequence is printed in parentheses, which end the chain where they ended it in the text.
  return node.type === 'ChainExpression'
    ? { type: 'SequenceExpression', expressions: [node] }
    : node;
}

/** Only the module can say `import`, so each use becomes a further parameter. */
function withImportsAsParameters(code: ES.ArrowFunctionExpression): ImportedBinding[] {
  const imports: ImportedBinding[] = [];
  const parameterFor = (binding: ImportedBinding): ES.Identifier => {
    const parameter = js.id(`import$$${imports.push(binding)}`);
    code.params.push(parameter);
    return { ...parameter };
  };
  const isMeta = (node: ES.Node) => node.type === 'MetaProperty' && node.meta.name === 'import';
  const replace = (node: ES.Node): ES.Node => {
    if (isMeta(node)) return parameterFor({ kind: 'meta', specifier: '', name: '*' });
    mapFields(node, replace);
    if (node.type !== 'ImportExpression') return node;
    const { value } = node.source as ES.Literal;
    const binding: ImportedBinding =
      typeof value === 'string'
        ? { kind: 'lazy', specifier: value, name: '*' }
        : { kind: 'computed', specifier: '', name: '*' };
    return js.call(parameterFor(binding), [node.source]);
  };
  code.body = replace(code.body) as ES.Expression;
  return imports;
}

/** The text must be one expression. The parser is passed in so that no program links it. */
export function inlineFunction(acorn: typeof Acorn, text: string, count: number): InlineFunction {
  const options = {
    ecmaVersion: 2022,
    sourceType: 'module',
    allowAwaitOutsideFunction: false,
  } as const;
  const parsed = acorn.parseExpressionAt(text, 0, { ...options, preserveParens: true });
  if (
    acorn.parse(text.slice(parsed.end), options).body.some(({ type }) => type !== 'EmptyStatement')
  ) {
    throw new SyntaxError('It must be one expression');
  }
  const body = acorn.parseExpressionAt(text, 0, options) as ES.Expression;
  const params = Array.from({ length: count }, (_, index) => js.id(`$${index}`));
  const code: ES.ArrowFunctionExpression = {
    type: 'ArrowFunctionExpression',
    params,
    body,
    expression: true,
  };
  const imports = withImportsAsParameters(code);
  const declared = new Set(['undefined', 'arguments', 'globalThis']);
  collectDeclared(code, false, declared);
  return { code: printable(qualifyGlobals(code, declared)) as js.Expression, imports };
}
