// Gives the top-level forms of a program's systems their guards.

import type { Catalog } from '../catalog.ts';
import {
  type CompiledChunk,
  type CompiledFile,
  isUserKey,
  type Shaking,
  type SymbolKey,
} from '../compiled-file.ts';
import type { Step } from './activity.ts';
import { Definitions } from './definitions.ts';
import { effectsOf, REDEFINITION, type Setting } from './form-effects.ts';
import type { Guard } from './guards.ts';
import {
  CLASS_DEFINERS,
  FUNCTION_DEFINERS,
  NAMED_METADATA,
  nameDefinedBy,
  SYMBOL_MOVERS,
  userSymbolsIn,
} from './operations.ts';

/** Bounds the time that a very large program takes. The forms that remain are kept. */
const MOST_VISITS = 300_000;

/** Only a file that the build has loaded is known to load without an error. */
export function withGuards(files: readonly CompiledFile[], catalog: Catalog): CompiledFile[] {
  if (!files.some(({ loaded }) => loaded)) return [...files];
  const definitions = new Definitions(files, catalog);
  const budget = { visits: MOST_VISITS };
  return files.map((file, index) => {
    const isSilent = file.loaded === 'silently';
    const setting = { definitions, fileMark: `file ${index}`, isSilent, budget };
    const chunks = file.chunks.map((chunk) =>
      chunk.activity ? { ...chunk, shaking: shakingOf(chunk, file, setting) } : chunk,
    );
    return { ...file, chunks };
  });
}

function shakingOf(chunk: CompiledChunk, { loaded }: CompiledFile, setting: Setting): Shaking {
  const { now = [], later = [], accessors = [] } = chunk.activity ?? {};
  const { definitions, fileMark } = setting;
  const mark = definitions.markOf(chunk);
  const redefines =
    now.some((step) => mayRedefineUnseen(step, definitions)) ||
    later.some((step) => definesCode(step) || mayRedefineUnseen(step, definitions));
  const runsCode = now.some(([operation]) => operation !== '%define-function');
  return {
    ...(loaded && guardOf(chunk, setting)),
    shows: [mark ?? [], redefines ? REDEFINITION : [], runsCode ? fileMark : []].flat(),
    generics: [...accessors, ...now.flatMap(genericMadeBy)],
    onlyMovesSymbols: now.length > 0 && later.length === 0 && now.every(movesWrittenSymbols),
  };
}

function guardOf(chunk: CompiledChunk, setting: Setting): Pick<Shaking, 'guard' | 'obstacle'> {
  if (chunk.role === 'metadata') return { guard: metadataGuard(chunk) };
  if (chunk.role !== 'effect') return {};
  const effects = effectsOf(chunk, setting);
  if (typeof effects === 'string') return { obstacle: effects };
  setting.definitions.noteWritten(chunk, effects.written);
  for (const name of effects.functions) setting.definitions.addFunction(name, chunk);
  return { guard: effects.guard };
}

function metadataGuard({ activity }: CompiledChunk): Guard {
  return (activity?.now ?? []).map(([operation, first, second]) => {
    if (operation === '(setf documentation)') return ['definitions', ...userSymbolsIn(second)];
    return NAMED_METADATA.has(operation)
      ? ['definitions', ...userSymbolsIn(first)]
      : ['descriptions'];
  });
}

function definesCode([operation]: Step): boolean {
  return FUNCTION_DEFINERS.has(operation) || CLASS_DEFINERS.has(operation);
}

function genericMadeBy(step: Step): SymbolKey[] {
  const isMaker = step[0] === '%define-generic' || step[0] === '%define-method';
  const name = isMaker ? nameDefinedBy(step) : undefined;
  return name !== undefined && isUserKey(name) ? [name] : [];
}

function movesWrittenSymbols([operation, symbols]: Step): boolean {
  return SYMBOL_MOVERS.has(operation) && symbols !== 'unknown';
}

/** Whether a step can change what some call does, without `Definitions` knowing which. */
function mayRedefineUnseen(step: Step, definitions: Definitions): boolean {
  const [operation, , , specializers] = step;
  const name = nameDefinedBy(step);
  if (operation === '%define-method' && name !== undefined && !isUserKey(name)) {
    return /initialize|^make-instance|^mop:/.test(name) && userSymbolsIn(specializers).length === 0;
  }
  if (name !== undefined || operation === '%set-initial-methods') return false;
  const facts = definitions.factsOf(operation) ?? [];
  return facts.includes('writes functions') || facts.includes('writes methods');
}
