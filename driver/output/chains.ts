// Says why something is in a build, by the way to it from a form that is always kept.

import type { Catalog } from '../../backend/linker/catalog.ts';
import type { CompiledChunk, CompiledFile } from '../../backend/linker/compiled-file.ts';
import type { Cause, Reachability } from '../../backend/linker/reachability.ts';
import { firstSourceLine } from '../../backend/output/mappings.ts';

const DEFINITION = /^\s*\(((?:[^\s()]+:)?def[^\s()]*)\s+([^\s()]+|\(setf [^()]*\))/i;

export class Chains {
  private readonly reachability: Reachability;
  private readonly catalog: Catalog;
  private readonly files: Map<CompiledChunk, CompiledFile>;
  private readonly lines = new Map<CompiledFile, string[]>();
  private functionNames: Map<string, string> | undefined;

  constructor(files: readonly CompiledFile[], reachability: Reachability, catalog: Catalog) {
    this.reachability = reachability;
    this.catalog = catalog;
    this.files = new Map(files.flatMap((file) => file.chunks.map((chunk) => [chunk, file])));
  }

  /** For the reason that a declaration of the library was given. The last link is what was used. */
  toReason(reason: string): string[] {
    const user = this.reachability.blamed.get(reason);
    if (user === undefined) return [reason];
    const used = /^(?:the symbol )?(.*?) at /.exec(reason)?.[1] ?? reason;
    return [...this.toChunk(user), this.lispName(used)];
  }

  toChunk(last: CompiledChunk): string[] {
    const { chunks, origins } = this.reachability;
    const links: string[] = [];
    const seen = new Set<Cause>();
    for (let cause: Cause = last; cause !== undefined && !seen.has(cause); ) {
      seen.add(cause);
      if (typeof cause === 'string') {
        const origin = origins.get(cause);
        cause = typeof origin === 'string' ? this.reachability.blamed.get(origin) : origin;
      } else {
        const link = this.describe(cause);
        if (link !== undefined && link !== links[0]) links.unshift(link);
        cause = chunks.get(cause);
      }
    }
    return links;
  }

  private describe(chunk: CompiledChunk): string | undefined {
    const file = this.files.get(chunk);
    const line = firstSourceLine(chunk.mappings);
    if (file === undefined || line === undefined) return undefined;
    if (!this.lines.has(file)) this.lines.set(file, file.text.split('\n'));
    const text = this.lines.get(file)?.[line] ?? '';
    // A line with two definitions does not tell which this is.
    const [, definer, name] = (text.split('(def').length <= 2 && DEFINITION.exec(text)) || [];
    const obstacle = chunk.shaking?.obstacle;
    return [
      `${file.name}:${line + 1}`,
      ...(definer ? [`${definer} ${name}`.toLowerCase()] : []),
      ...(obstacle ? [`(always kept: it ${obstacle.replace('#:', '').toLowerCase()})`] : []),
    ].join(' ');
  }

  /** The standard function that an export of the library implements, if there is one. */
  private lispName(used: string): string {
    const { functions, variables } = this.catalog;
    this.functionNames ??= new Map([
      ...Object.entries(variables).map(([key, name]) => [name, key] as const),
      ...[...functions.keys()].map(
        (key) => [functions.get(key)?.implementation ?? '', key] as const,
      ),
    ]);
    return (this.functionNames.get(used) ?? used).replace(/^%/, '');
  }
}
