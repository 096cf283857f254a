import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { CLI } from '../../cli-path.ts';

export interface Form {
  readonly file: string;
  /** Empty if the form cannot be written as text. */
  readonly text: string;
  /** The names of symbols, and `package NAME` for packages. */
  readonly mentions: readonly string[];
}

export interface Test extends Form {
  readonly name: string;
}

export interface Support extends Form {
  readonly defines: readonly string[];
}

export interface Chapter {
  readonly tests: readonly Test[];
  /** The other top-level forms, with those of the files that all chapters share, in order. */
  readonly supports: readonly Support[];
}

const EXTRACTOR = fileURLToPath(new URL('extract.lisp', import.meta.url));

export function readChapter(directory: string, name: string): Chapter {
  const form = `(load ${JSON.stringify(EXTRACTOR)}) (extraction:extract ${JSON.stringify(name)})`;
  const output = execFileSync(process.execPath, [CLI, 'eval', form], {
    cwd: directory,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const forms: (Test | Support)[] = output
    .split('\n')
    .flatMap((line) => (line.startsWith('@@') ? JSON.parse(line.slice(2)) : []));
  // A later test replaces one of the same name.
  const tests = new Map(forms.flatMap((each) => ('name' in each ? [[each.name, each]] : [])));
  return { tests: [...tests.values()], supports: forms.filter((each) => 'defines' in each) };
}
