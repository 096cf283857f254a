/** From generated code to Lisp source. Lines and columns count from 0. */
export type Mapping = [
  line: number,
  column: number,
  source: string,
  sourceLine: number,
  sourceColumn: number,
  name?: string,
];

export interface LoadedScript {
  readonly mappings: readonly Mapping[];
  /** How many lines of the script come before the mapped code. */
  readonly linesBefore: number;
}

/** Code that was loaded from memory, by the name that stack traces give it. */
export const loadedScripts = new Map<string, LoadedScript>();

/**
 * Returns the comment to put after code that is about to be evaluated, so that errors in it can be
 * located. `new Function` puts two lines before its body.
 */
export function registerScript(mappings: readonly Mapping[], linesBefore: number): string {
  if (mappings.length === 0) return '';
  const name = `conscribe-script-${loadedScripts.size}`;
  loadedScripts.set(name, { mappings, linesBefore });
  return `\n//# sourceURL=${name}`;
}
