// Compiling a file of a system, or taking it from the cache.

import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import {
  $keepsDefinitions,
  $policy,
  $readBase,
  $readDefaultFloatFormat,
  type LispSymbol,
  type Policy,
} from '../../runtime-js/index.ts';
import { mayBeInstrumented } from '../instrumentation/scope.ts';
import { type CacheEntry, findEntry, storeEntry } from './cache.ts';
import { digest } from './digest.ts';
import {
  earlierOutcomes,
  noteOutcome,
  noteSourceFiles,
  noteSourceText,
  presentFeatures,
  relevantFeatures,
} from './features.ts';
import { compileSystemSource } from './files.ts';
import { withProgress } from './progress.ts';
import { session } from './session.ts';

export interface Component {
  readonly source: SourceFile;
  readonly system: string;
  /** A digest of the sources that the file depends on. */
  readonly stamp: string;
  /** The systems that have those sources, ending with its own. Undefined if they are not known. */
  readonly systems: readonly string[] | undefined;
  /** Whether it is to be compiled even if the cache has it. */
  readonly isForced: boolean;
}

/** The state of the image, besides its features, that decides how a file is read and compiled. */
function compilerSettings(): unknown[] {
  const qualities = { ...($policy.value as Policy), muffledTypes: undefined };
  return [
    qualities,
    $keepsDefinitions.value !== null,
    $readBase.value,
    ($readDefaultFloatFormat.value as LispSymbol).name,
  ];
}

function entryFor(
  { source, system, stamp, systems, isForced }: Component,
  path: string,
): CacheEntry {
  const { context, isInteractive } = session;
  const present = presentFeatures();
  noteSourceText(system, source.text);
  const features = [relevantFeatures(present, systems), earlierOutcomes(path, systems)];
  const key = digest(
    JSON.stringify([path, source, stamp, context, isInteractive, features, compilerSettings()]),
  );
  // The files that its macros read may test more features.
  const withFeatures = (entry: CacheEntry): CacheEntry => {
    noteSourceFiles(
      system,
      entry.reads.map(([read]) => read),
    );
    return { ...entry, features: relevantFeatures(present, systems) };
  };
  // A package-inferred system has a secondary system for each file.
  const isOwn = session.ownSystems.some((own) => system === own || system.startsWith(`${own}/`));
  const isPrivate = mayBeInstrumented(source, system) || (isOwn && session.isChecking);
  const found = isPrivate || isForced ? undefined : findEntry(key);
  if (found && String(withFeatures(found).features) === String(found.features)) return found;
  const entry = withFeatures(
    withProgress(system, path, () => compileSystemSource(source, { isInteractive, isOwn })),
  );
  if (!isPrivate) storeEntry(key, entry);
  return entry;
}

export function compileSystemFile(component: Component): CompiledFile {
  const { source, system } = component;
  const path = locationOf(source.name);
  const { chunks, reads, features = [] } = entryFor(component, path);
  noteOutcome(system, path, features);
  if (reads.length > 0) session.context = digest(JSON.stringify([session.context, reads]));
  for (const input of [path, ...reads.map(([read]) => read)]) session.inputs.add(input);
  return { ...source, chunks, system };
}
