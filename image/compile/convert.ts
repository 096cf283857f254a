import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { namesInCode } from '../../frontend/analysis/atoms.ts';
import { currentCompilationUnit } from '../../frontend/diagnostics/compilation-unit.ts';
import { type ConvertOptions, convertSource } from '../../frontend/file-compiler.ts';
import {
  allowTopLevelAwait,
  awaitAsTask,
} from '../../frontend/macros/javascript/ahead-of-time/suspension.ts';
import { symbolsIn } from '../../frontend/mentions.ts';
import type { ScriptForm } from '../../frontend/script.ts';
import { syntaxError } from '../../frontend/syntax.ts';
import type { Unit } from '../../ir/nodes.ts';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';
import {
  $compileFilePathname,
  $compileFileTruename,
  $loadPathname,
  $loadTruename,
  $package,
  $policy,
  $readtable,
  type LispSymbol,
  lispString,
  symbolNamed,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import { whileCompiling } from '../load/compile-file.ts';
import { Rehearsal } from '../rehearsal/rehearsal.ts';
import { pathnameOf } from '../systems/files.ts';
import { takeSystemRequest } from '../systems/requests.ts';
import { session } from '../systems/session.ts';
import { importedSource } from './lisp-imports.ts';

function convertFile(source: SourceFile, options: ConvertOptions): Unit {
  return whileCompiling(pathnameOf(source), () => {
    const asIfLoading: [LispSymbol, Value][] = [
      [$loadPathname, $compileFilePathname.value as Value],
      [$loadTruename, $compileFileTruename.value as Value],
    ];
    return withBindings(asIfLoading, () => convertSource(source, options));
  });
}

export interface ConvertedFile {
  readonly source: SourceFile;
  readonly unit: Unit;
  /** The names of the systems' files that were loaded by its end, and of the files that it imports. */
  readonly needs: readonly string[];
  /** Whether it is in the program only because another file imports it. */
  readonly isImported: boolean;
}

type Listeners = Pick<ConvertOptions, 'onRead' | 'onForm'>;

/** The forms that make a top-level form await, or a macro that could. */
function namesAwait(form: Value): boolean {
  const symbols = symbolsIn([form]);
  return ['js:await', 'js:do-async-iterable'].some((name) => symbols.has(symbolNamed(name)));
}

class ProgramConverter extends Rehearsal {
  /** In the order in which they are to run. */
  readonly files: ConvertedFile[] = [];
  private readonly given: readonly SourceFile[];
  private readonly listeners: Listeners;
  /** What each file starts with, whatever file imports it. */
  private readonly initial = [$package, $readtable, $policy].map(
    (variable): [LispSymbol, Value] => [variable, variable.value as Value],
  );
  /** Where the files are whose conversion is under way. */
  private readonly open: string[] = [];
  private readonly imported = new Set<string>();
  private mayAwait = false;

  constructor(given: readonly SourceFile[], listeners: Listeners) {
    super();
    this.given = given;
    this.listeners = listeners;
  }

  convertAll(): void {
    for (const [index, source] of this.given.entries()) {
      const later = this.given.slice(index + 1);
      try {
        if (!this.imported.has(locationOf(source.name))) this.convert(source, later.length > 0);
      } catch (thrown) {
        for (const unread of later) currentCompilationUnit()?.hide(namesInCode(unread));
        throw thrown;
      } finally {
        allowTopLevelAwait(false);
      }
    }
  }

  override add(form: ScriptForm): Value[] {
    awaitAsTask(form.thunk);
    return super.add(form);
  }

  private convert(source: SourceFile, isFollowed: boolean): void {
    const location = locationOf(source.name);
    const isImported = !this.given.some(({ name }) => locationOf(name) === location);
    const needs: string[] = [];
    this.open.push(location);
    const unit = convertFile(source, {
      script: this,
      isFollowed,
      onForm: isImported ? undefined : this.listeners.onForm,
      onRead: (form) => {
        this.listeners.onRead?.(form);
        this.mayAwait ||= namesAwait(form);
        allowTopLevelAwait(this.mayAwait);
      },
      takeForm: (form) => {
        const needed = importedSource(form, source);
        if (needed === undefined) return this.takeSystemRequest(form);
        needs.push(this.importFile(needed));
        return true;
      },
    });
    this.open.pop();
    // A load-time value is a form of its own, which no script is told of.
    for (const { thunk } of unit.forms) awaitAsTask(thunk);
    needs.unshift(...session.files.map(({ name }) => name));
    this.files.push({ source, unit, needs, isImported });
  }

  private takeSystemRequest(form: Value): boolean {
    allowTopLevelAwait(false);
    // Loading a system is no macro's doing: the program loads it again.
    const isTaken = this.evaluate(() => takeSystemRequest(form), true);
    allowTopLevelAwait(this.mayAwait);
    return isTaken;
  }

  /** Returns the name that the file has in the program. */
  private importFile(source: SourceFile): string {
    const location = locationOf(source.name);
    const isSame = ({ name }: SourceFile) => locationOf(name) === location;
    const known = this.files.find((file) => isSame(file.source));
    if (known !== undefined) return known.source.name;
    if (this.open.includes(location)) {
      syntaxError('Cannot import ~a: it imports this file in turn.', lispString(source.name));
    }
    const chosen = this.given.find(isSame) ?? source;
    this.imported.add(location);
    withBindings(this.initial, () => this.convert(chosen, true));
    this.beginFile();
    return chosen.name;
  }
}

/** Reads, expands and converts a program's files, as if each form had been loaded before the next. */
export function convertProgram(
  sources: readonly SourceFile[],
  listeners: Listeners = {},
): ConvertedFile[] {
  const converter = new ProgramConverter(sources, listeners);
  converter.during(() => converter.convertAll());
  return converter.files;
}
