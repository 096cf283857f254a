import { simpleError } from '../conditions/index.ts';
import { $package, bind, cl, hooks, symbolNamed, unbindTo } from '../core/index.ts';
import { pathnameOfNative } from '../pathnames/index.ts';
import { $loadPathname, $loadTruename } from './variables.ts';

/** Makes the bindings that `load` makes around a file. Returns the mark for `unbindTo`. */
export function beginFile(): number {
  // By name, so that a program that does not read links no readtable.
  const readtable = cl('*READTABLE*');
  const mark = bind($package, $package.value);
  bind(readtable, readtable.value);
  return mark;
}

export function asLoadedFile(body: (mark: number) => void): void {
  const mark = beginFile();
  body(mark);
  unbindTo(mark);
}

/** For a body of `asLoadedFile` that holds several files. */
export function beginNextFile(mark: number): void {
  unbindTo(mark);
  beginFile();
}

/** Tells the file that has just begun where it was loaded from. */
export function bindLoadPathname(url: string | undefined): void {
  if (!url?.startsWith('file:')) return;
  const pathname = pathnameOfNative(decodeURIComponent(new URL(url).pathname));
  bind($loadPathname, pathname);
  bind($loadTruename, pathname);
}

/** Stands in for the functions, named in notation, that need the compiler. */
export function omitCompiler(names: string[]): void {
  for (const symbol of names.map(symbolNamed)) {
    symbol.fn = () =>
      simpleError('~a needs the compiler, but this program was built with --no-eval.', symbol);
  }
}

export function explainClosedBuild(): void {
  hooks.missingNote = ' If --closed left it out of this program, name it with --keep.';
}
