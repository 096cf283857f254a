// Turns the text of a `js:inline` form into a function of `$0`, `$1` and so on.

import type * as Acorn from 'acorn';
import type * as ES from 'estree';
import * as js from './lowering/estree.ts';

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

/** The text must be one expression. The parser is passed in so that no program links it. */
export function inlineFunction(acorn: typeof Acorn, text: string, count: number): js.Expression {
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
  const code: ES.Expression = { type: 'ArrowFunctionExpression', params, body, expression: true };
  const declared = new Set(['undefined', 'arguments', 'globalThis']);
  collectDeclared(code, false, declared);
  return qualifyGlobals(code, declared) as js.Expression;
}
