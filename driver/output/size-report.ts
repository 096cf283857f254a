import { gzipSync } from 'node:zlib';
import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import type { LinkInputs, Reachability } from '../../backend/linker/reachability.ts';
import type { BuildResult, BundlePart } from '../options.ts';
import { Chains } from './chains.ts';

type PartCause = BundlePart['causes'][number];

/** Compressing and explaining take time, and few callers ask, so both are done on demand. */
function part(name: string, code: string, causes: PartCause[]): BundlePart {
  return {
    name,
    bytes: code.length,
    get gzippedBytes() {
      return gzipSync(code).length;
    },
    causes: largestFirst(causes),
  };
}

function cause(reason: string, bytes: number, chainOf: () => string[]): PartCause {
  return {
    reason,
    bytes,
    get chain() {
      return chainOf();
    },
  };
}

/** The largest part comes first. */
export function bundleParts(
  { library, catalog }: LinkInputs,
  files: readonly CompiledFile[],
  reachability: Reachability,
): BundlePart[] {
  let known: Chains | undefined;
  const chains = (): Chains => {
    known ??= new Chains(files, reachability, catalog);
    return known;
  };
  const areas = new Map<string, Map<string, string>>();
  for (const [index, reason] of reachability.declarations) {
    const { area, code } = library.declaration(index);
    const causes = areas.get(area) ?? new Map<string, string>();
    areas.set(area, causes.set(reason, (causes.get(reason) ?? '') + code));
  }
  const runtimeParts = [...areas].map(([area, codes]) =>
    part(
      `runtime: ${area}`,
      [...codes.values()].join(''),
      [...codes].map(([reason, code]) =>
        cause(reason, code.length, () => chains().toReason(reason)),
      ),
    ),
  );
  const fileParts = files.map(({ name, chunks, system }) => {
    const kept = chunks.filter((chunk) => reachability.chunks.has(chunk));
    const code = kept.map((chunk) => chunk.code).join('');
    if (system === undefined || kept.length === 0) return part(name, code, []);
    const largest = kept.reduce((best, each) =>
      each.code.length > best.code.length ? each : best,
    );
    const chainOf = () => chains().toChunk(largest);
    return part(name, code, [cause('its largest form', largest.code.length, chainOf)]);
  });
  return largestFirst([...fileParts, ...runtimeParts]);
}

function largestFirst<Sized extends { bytes: number }>(items: Sized[]): Sized[] {
  return items.sort((first, second) => second.bytes - first.bytes);
}

const CAUSES_SHOWN = 2;

/** A smaller part gets one line. */
const LEAST_EXPLAINED = 300;

/** The functions whose use links the compiler only because the symbol that they give may be `eval`. */
const NAMING =
  /^(read|intern|find-symbol|find-all-symbols|package-|apropos|get-.*macro-character|type-expander)/;

function advice(parts: readonly BundlePart[]): string[] {
  const chain = parts.find(({ name }) => name === 'runtime: compiler')?.causes[0].chain;
  if (chain === undefined) return [];
  const used = chain[chain.length - 1];
  const remedy = NAMING.test(used)
    ? `${used} could give any symbol. If those are only ones that the program mentions, use --closed.`
    : `If the program never gets as far as ${used}, use --no-eval.`;
  return [
    '',
    'The compiler, and every definition, is here because of:',
    ...indented(chain, 2),
    remedy,
  ];
}

function indented(chain: readonly string[], margin: number): string[] {
  return chain.map((link, index) => `${' '.repeat(margin)}${index > 0 ? '  -> ' : ''}${link}`);
}

export function formatSizeReport({ outputs, bytes, gzippedBytes, parts }: BuildResult): string {
  const kilobytes = (size: number): string => `${(size / 1000).toFixed(1)} kB`;
  const sized = parts
    .filter((each) => each.bytes > 0)
    .map((each) => ({ of: each, bytes: each.gzippedBytes }));
  const scale = gzippedBytes / sized.reduce((total, each) => total + each.bytes, 0);
  const lines = largestFirst(sized).flatMap(({ of, bytes: alone }) => [
    `${kilobytes(alone * scale).padStart(10)}  ${of.name}`,
    ...of.causes
      .slice(0, alone * scale < LEAST_EXPLAINED ? 0 : CAUSES_SHOWN)
      .flatMap(({ chain }) => indented(chain, 14)),
  ]);
  const total = `${outputs[0]}: ${kilobytes(bytes)}, ${kilobytes(gzippedBytes)} gzipped`;
  const heading = 'Its parts, with their shares of the gzipped size, and what needs them:';
  return [total, heading, ...lines, ...advice(parts), ''].join('\n');
}
