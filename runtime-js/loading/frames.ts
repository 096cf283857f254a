import { hooks } from '../core/index.ts';
import { type Locator, loadedScripts } from './positions.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Reads the source map of a script that was loaded from a file. */
    locatorOfFile?(script: string): Locator | undefined;
  }
}

/** A call in progress. Lines and columns count from 1. */
export interface LispFrame {
  /** Undefined for a top-level form. */
  readonly name: string | undefined;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** V8 offers the frames only when an error's `stack` is first read. */
function callSitesOf(error: Error): NodeJS.CallSite[] {
  const prepare = Error.prepareStackTrace;
  let found: NodeJS.CallSite[] = [];
  Error.prepareStackTrace = (_, sites) => {
    found = sites;
    return [error, ...sites].join('\n    at ');
  };
  error.stack;
  Error.prepareStackTrace = prepare;
  return found;
}

/** The Lisp frames that an error has captured, innermost first. It works once for each error. */
export function lispFrames(error: Error): LispFrame[] {
  const frames: LispFrame[] = [];
  for (const site of callSitesOf(error)) {
    const script = site.getScriptNameOrSourceURL() ?? '';
    const locate = loadedScripts.get(script) ?? hooks.locatorOfFile?.(script);
    const at = (line: number | null, column: number | null) =>
      locate?.(Number(line) - 1, Number(column) - 1);
    const call = at(site.getLineNumber(), site.getColumnNumber());
    // Bun and Deno do not tell where a frame's function starts, which is what names it.
    if (site.getEnclosingLineNumber === undefined) {
      if (call) return [{ name: undefined, file: call[2], line: call[3] + 1, column: call[4] + 1 }];
      continue;
    }
    const start = at(site.getEnclosingLineNumber(), site.getEnclosingColumnNumber());
    const name = start?.[5]?.toUpperCase();
    // A function's entry only checks the arguments and calls its body.
    const isEntry =
      name && name === frames.at(-1)?.name && start?.[3] === call?.[3] && start?.[4] === call?.[4];
    if (call && !isEntry)
      frames.push({ name, file: call[2], line: call[3] + 1, column: call[4] + 1 });
  }
  return frames;
}

export function backtraceText(frames: readonly LispFrame[]): string {
  const lines = frames.map(
    ({ name = 'top level', file, line, column }, index) =>
      `\n  ${index}: ${name} at ${file}:${line}:${column}`,
  );
  return `Backtrace:${lines.join('')}`;
}
