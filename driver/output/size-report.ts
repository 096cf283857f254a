import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import type { Library } from '../../backend/linker/library.ts';
import type { Reachability } from '../../backend/linker/reachability.ts';
import type { BuildResult, BundlePart } from '../options.ts';

/** The largest part comes first. */
export function bundleParts(
  library: Library,
  files: readonly CompiledFile[],
  { chunks, declarations }: Reachability,
): BundlePart[] {
  const areas = new Map<string, Map<string, number>>();
  for (const [index, reason] of declarations) {
    const { area, code } = library.declaration(index);
    const causes = areas.get(area) ?? new Map<string, number>();
    areas.set(area, causes.set(reason, (causes.get(reason) ?? 0) + code.length));
  }
  const runtimeParts = [...areas].map(([area, sizes]) => ({
    name: `runtime: ${area}`,
    bytes: sum([...sizes.values()]),
    causes: largestFirst([...sizes].map(([reason, bytes]) => ({ reason, bytes }))),
  }));
  const fileParts = files.map((file) => ({
    name: file.name,
    bytes: sum(file.chunks.map((chunk) => (chunks.has(chunk) ? chunk.code.length : 0))),
    causes: [],
  }));
  return largestFirst([...fileParts, ...runtimeParts]);
}

function sum(sizes: number[]): number {
  return sizes.reduce((total, size) => total + size, 0);
}

function largestFirst<Sized extends { bytes: number }>(items: Sized[]): Sized[] {
  return items.sort((first, second) => second.bytes - first.bytes);
}

const CAUSES_SHOWN = 2;

export function formatSizeReport({ outputs, bytes, gzippedBytes, parts }: BuildResult): string {
  const kilobytes = (size: number): string => `${(size / 1000).toFixed(1)} kB`;
  const lines = parts.flatMap((part) => [
    `${kilobytes(part.bytes).padStart(10)}  ${part.name}`,
    ...part.causes
      .slice(0, CAUSES_SHOWN)
      .map((cause) => `${' '.repeat(14)}${kilobytes(cause.bytes)} for ${cause.reason}`),
  ]);
  const total = `${outputs[0]}: ${kilobytes(bytes)}, ${kilobytes(gzippedBytes)} gzipped`;
  return [total, 'Its parts, before minifying:', ...lines, ''].join('\n');
}
