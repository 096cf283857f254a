import {
  type AnyNode,
  type Identifier,
  type ImportDeclaration,
  type ObjectExpression,
  parse,
  type VariableDeclarator,
} from 'acorn';
import type { HostImport } from '../../backend/linker/library.ts';
import { BuildFailure } from './bundle.ts';

/** A top-level declaration of the bundle. */
export interface Item {
  readonly file: string;
  readonly names: string[];
  readonly text: string;
  /** The same declaration in a form that other bundlers know they may drop. */
  readonly pureText: string;
  /** May include local names: esbuild keeps those distinct from the top-level ones. */
  readonly identifiers: Set<string>;
  readonly hostImport?: HostImport;
  /** For a module's namespace object: the local name of each export. */
  readonly members?: Map<string, string>;
}

export interface ParsedBundle {
  readonly items: Item[];
  /** The local name of each export of the bundle. */
  readonly exports: Map<string, string>;
}

const MODULE_HEADER = /^ (\S+\.(?:ts|m?js)|<stdin>)$/;
const INERT = /^(Literal|Identifier|(Arrow)?FunctionExpression)$/;

export function parseBundle(text: string): ParsedBundle {
  const headers: { file: string; start: number }[] = [];
  const program = parse(text, {
    ecmaVersion: 'latest',
    sourceType: 'module',
    onComment: (_isBlock, comment, start) => {
      const file = MODULE_HEADER.exec(comment)?.[1];
      if (file !== undefined && text[start - 1] === '\n') headers.push({ file, start });
    },
  });
  const items: Item[] = [];
  const exports = new Map<string, string>();
  let file = '';
  for (const node of program.body) {
    while (headers.length > 0 && headers[0].start < node.start) file = headers.shift()?.file ?? '';
    const namespace = namespaceMembers(node);
    if (node.type === 'ExportNamedDeclaration') {
      for (const { exported, local } of node.specifiers)
        exports.set(nameOf(exported), nameOf(local));
    } else if (node.type === 'ImportDeclaration') {
      items.push(...importItems(node, file));
    } else if (namespace !== undefined) {
      // It replaces the empty object that esbuild declares just before.
      items.push(namespaceItem(items.pop() as Item, namespace));
    } else if (file.includes('node_modules/')) {
      addToPackageItem(items, node, file, text);
    } else {
      items.push(...declarationItems(node, file, text));
    }
  }
  return { items: withNamespacesAfterMembers(items), exports };
}

function nameOf(node: AnyNode): string {
  return node.type === 'Literal' ? String(node.value) : (node as Identifier).name;
}

function collectIdentifiers(node: AnyNode, found = new Set<string>()): Set<string> {
  if (node.type === 'Identifier') return found.add(node.name);
  const hasFixedKey = 'computed' in node && !node.computed;
  for (const [key, child] of Object.entries(node)) {
    if (typeof child !== 'object' || key === 'label') continue;
    if (hasFixedKey && (key === 'property' || key === 'key')) continue;
    for (const part of Array.isArray(child) ? child : [child]) {
      if (part?.type !== undefined) collectIdentifiers(part, found);
    }
  }
  return found;
}

function importItems(node: ImportDeclaration, file: string): Item[] {
  return node.specifiers.map((specifier) => {
    const local = specifier.local.name;
    const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    const imported = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : whole;
    const hostImport = { module: nameOf(node.source), imported, local };
    return { file, names: [local], text: '', pureText: '', identifiers: new Set(), hostImport };
  });
}

function declarationItems(node: AnyNode, file: string, bundle: string): Item[] {
  if (node.type === 'VariableDeclaration') {
    return node.declarations.map((declarator) => variableItem(declarator, file, bundle));
  }
  const text = `${bundle.slice(node.start, node.end)}\n`;
  if (node.type !== 'FunctionDeclaration') {
    throw new BuildFailure(
      `${file} has a top-level statement with effects:\n${text.slice(0, 200)}`,
    );
  }
  const names = [nameOf(node.id as AnyNode)];
  return [{ file, names, text, pureText: text, identifiers: collectIdentifiers(node) }];
}

function variableItem(node: VariableDeclarator, file: string, bundle: string): Item {
  const names = [...collectIdentifiers(node.id)];
  const text = `var ${bundle.slice(node.start, node.end)};\n`;
  const { id, init } = node;
  let pureText = text;
  if (id.type !== 'Identifier') {
    pureText = pureGroup(names, text);
  } else if (init && !isInert(init)) {
    pureText = `var ${id.name} = ${pure(`(${bundle.slice(init.start, init.end)})`)};\n`;
  }
  return { file, names, text, pureText, identifiers: collectIdentifiers(node) };
}

function isInert(node: AnyNode): boolean {
  if (node.type !== 'ClassExpression') return INERT.test(node.type);
  return node.body.body.every((member) => member.type === 'MethodDefinition' || !isStatic(member));
}

function isStatic(member: AnyNode): boolean {
  return member.type === 'StaticBlock' || ('static' in member && member.static);
}

function pure(body: string): string {
  return `/* @__PURE__ */ (() => ${body})()`;
}

/** Bundlers do not drop a destructuring declaration, so each name gets one of its own. */
function pureGroup(names: string[], text: string): string {
  const group = `${names[0]}$group`;
  const members = names.map((name) => `var ${name} = ${pure(`${group}.${name}`)};\n`);
  return `var ${group} = ${pure(`{\n${text}return { ${names.join(', ')} };\n}`)};\n${members.join('')}`;
}

/** An npm package does not follow our rules for top-level code, so it is linked as a whole. */
function addToPackageItem(items: Item[], node: AnyNode, file: string, bundle: string): void {
  const earlier = items.at(-1)?.file === file ? items.pop() : undefined;
  const declares = node.type === 'VariableDeclaration' || node.type === 'FunctionDeclaration';
  const declared = declares ? declarationItems(node, file, bundle) : [];
  const names = [...(earlier?.names ?? []), ...declared.flatMap((item) => item.names)];
  const text = `${earlier?.text ?? ''}${bundle.slice(node.start, node.end)}\n`;
  const pureText = pureGroup(names, text);
  const identifiers = collectIdentifiers(node, earlier?.identifiers);
  items.push({ file, names, text, pureText, identifiers });
}

/** Reads esbuild's `__export(namespace, { name: () => local })`. */
function namespaceMembers(node: AnyNode): Map<string, string> | undefined {
  if (node.type !== 'ExpressionStatement' || node.expression.type !== 'CallExpression') return;
  const { callee, arguments: args } = node.expression;
  if (callee.type !== 'Identifier' || callee.name !== '__export') return;
  const members = new Map<string, string>();
  for (const property of (args[1] as ObjectExpression).properties) {
    if (property.type === 'Property' && property.value.type === 'ArrowFunctionExpression') {
      members.set(nameOf(property.key), nameOf(property.value.body));
    }
  }
  return members;
}

/** A plain object is quicker to make and to read than thousands of getters. */
export function namespaceText(variable: string, members: Map<string, string>): string {
  const properties = [...members].map(([name, local]) => `  ${name}: ${local},\n`);
  return `var ${variable} = {\n${properties.join('')}};\n`;
}

function namespaceItem({ file, names }: Item, members: Map<string, string>): Item {
  const text = namespaceText(names[0], members);
  return { file, names, text, pureText: text, identifiers: new Set(members.values()), members };
}

function withNamespacesAfterMembers(items: Item[]): Item[] {
  const ordered = items.filter((item) => item.members === undefined);
  for (const namespace of items.filter((item) => item.members !== undefined)) {
    const last = ordered.findLastIndex(({ names }) =>
      names.some((name) => namespace.identifiers.has(name)),
    );
    ordered.splice(last + 1, 0, namespace);
  }
  return ordered;
}
