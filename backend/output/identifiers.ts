import { safeJson } from './literals.ts';

const RESERVED = new Set(
  `arguments async await break case catch class const constants continue debugger default delete do
  else enum eval export extends false finally for function globalThis if implements import in
  instanceof interface let new null package private process protected public require return runtime
  static super switch t this throw thrown true try typeof undefined var void while with yield`.split(
    /\s+/,
  ),
);

export function isReservedName(name: string): boolean {
  return RESERVED.has(name);
}

export function isIdentifierName(name: string): boolean {
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(name);
}

/** How an export, an import or a property is named in code. */
export function nameText(name: string): string {
  return isIdentifierName(name) ? name : safeJson(name);
}
