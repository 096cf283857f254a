/** From generated code to Lisp source. Lines and columns count from 0. */
export type Mapping = [
  line: number,
  column: number,
  source: string,
  sourceLine: number,
  sourceColumn: number,
  name?: string,
];

/** Finds the mapping for a line and column of a script. */
export type Locator = (line: number, column: number) => Mapping | undefined;

/** Code that was loaded from memory, by the name that stack traces give it. */
export const loadedScripts = new Map<string, Locator>();

/**
 * Returns the comment to put after code that is about to be evaluated, so that errors in it can be
 * located.
 */
export function registerScript(
  locator: Locator | undefined,
  name = `conscribe-script-${loadedScripts.size}`,
): string {
  if (locator === undefined) return '';
  loadedScripts.set(name, locator);
  return `\n//# sourceURL=${name}`;
}
