import type { ChunkExport } from '../chunks.ts';
import { exportDeclaration } from './es-bindings.ts';
import { isIdentifierName, isReservedName } from './identifiers.ts';

const HANDLE = `/** A Lisp object, which JavaScript can only hand back. */
export interface LispObject<Type extends string = string> {
  readonly __lispType: Type;
}
`;

function comment(text: string | undefined): string {
  if (text === undefined) return '';
  const lines = text.replaceAll('*/', '*\\/').split(/\r?\n|[\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join('')} */\n`;
}

function declaration(exported: ChunkExport, index: number): string {
  const { name, typing, documentation } = exported;
  const keyword = typing.startsWith(':') ? 'const' : 'function';
  if (isIdentifierName(name) && !isReservedName(name)) {
    return `${comment(documentation)}export declare ${keyword} ${name}${typing};\n`;
  }
  const local = `$${index}`;
  return `${comment(documentation)}declare ${keyword} ${local}${typing};\n${exportDeclaration(exported, local)}`;
}

/** The text of a module's `.d.mts`. */
export function typeDeclarations(exports: readonly ChunkExport[]): string {
  const usesHandles = exports.some(({ typing }) => typing.includes('LispObject'));
  const types = new Set(exports.flatMap((exported) => exported.types ?? []));
  return [...(usesHandles ? [HANDLE] : []), ...types, ...exports.map(declaration)].join('\n');
}
