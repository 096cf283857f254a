// Which code a tool instruments: the program's own files and the systems named in the command, but
// not the libraries that they use.

import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { spanOf } from '../../frontend/compilation.ts';
import { optimizeUnit } from '../../ir/optimize.ts';
import type { Span } from '../../ir/source.ts';
import type { Value } from '../../runtime-js/index.ts';
import type { JobRequest } from '../protocol/jobs.ts';

const sourceNames = new Set<string>();
const systemNames = new Set<string>();
let hasReachedSystem = false;

/** A tool may have its own way to optimize what it has instrumented. */
export const observedCode = { optimize: optimizeUnit };

function primaryName(system: string): string {
  return system.toLowerCase().split('/')[0];
}

export function observeRequest({ kind, input, systems = [] }: JobRequest): void {
  if (kind === 'test') systemNames.add(primaryName(input as string));
  else for (const { name } of input as SourceFile[]) sourceNames.add(name);
  for (const name of systems) systemNames.add(primaryName(name));
}

/**
 * Call it before compiling a system's file. From the first observed file on, any may hold
 * instrumented code, through inlining, and so must keep clear of the cache.
 */
export function mayBeInstrumented(source: SourceFile, system: string): boolean {
  if (systemNames.has(primaryName(system))) {
    sourceNames.add(source.name);
    hasReachedSystem = true;
  }
  return hasReachedSystem;
}

export function isObserved(span: Span): boolean {
  return sourceNames.has(span.source.name);
}

export function observedSpanOf(form: Value): Span | undefined {
  const span = spanOf(form);
  return span && isObserved(span) ? span : undefined;
}
