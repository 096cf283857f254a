import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './commands.ts';

export const TSC = join(ROOT, 'node_modules/.bin/tsc');

/** Copies an example into a project in which `conscribe` and the given packages are installed. */
export function copyExample(project, name, ...packages) {
  cpSync(join(ROOT, 'examples', name), project.directory, { recursive: true });
  project.linkPackage();
  for (const each of packages) {
    symlinkSync(join(ROOT, 'node_modules', each), project.path(`node_modules/${each}`));
  }
}
