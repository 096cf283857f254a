import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { namesInCode } from '../../frontend/analysis/atoms.ts';
import { currentCompilationUnit } from '../../frontend/diagnostics/compilation-unit.ts';
import { type ConvertOptions, convertSource } from '../../frontend/file-compiler.ts';
import type { Unit } from '../../ir/nodes.ts';
import {
  $compileFilePathname,
  $compileFileTruename,
  $loadPathname,
  $loadTruename,
  type LispSymbol,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import { whileCompiling } from '../load/compile-file.ts';
import { Rehearsal } from '../rehearsal/rehearsal.ts';
import { pathnameOf } from '../systems/files.ts';
import { takeSystemRequest } from '../systems/requests.ts';

function convertFile(source: SourceFile, options: ConvertOptions): Unit {
  return whileCompiling(pathnameOf(source), () => {
    const asIfLoading: [LispSymbol, Value][] = [
      [$loadPathname, $compileFilePathname.value as Value],
      [$loadTruename, $compileFileTruename.value as Value],
    ];
    return withBindings(asIfLoading, () => convertSource(source, options));
  });
}

/** Reads, expands and converts a program's files, as if each form had been loaded before the next. */
export function convertProgram(
  sources: readonly SourceFile[],
  listeners: Pick<ConvertOptions, 'onRead' | 'onForm'> = {},
): Unit[] {
  const script = new Rehearsal();
  // Loading a system is no macro's doing: the program loads it again.
  const takeForm = (form: Value): boolean => script.evaluate(() => takeSystemRequest(form), true);
  return script.during(() =>
    sources.map((source, index) => {
      const later = sources.slice(index + 1);
      try {
        const isFollowed = later.length > 0;
        return convertFile(source, {
          ...listeners,
          script,
          isFollowed,
          takeForm,
        });
      } catch (thrown) {
        for (const unread of later) currentCompilationUnit()?.hide(namesInCode(unread));
        throw thrown;
      }
    }),
  );
}
