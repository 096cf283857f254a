// Builds dist/: the library as ES modules, as data for the linker and as the compiler's image, and
// the entry points that use them.

import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { writeArchive } from '../../backend/linker/archive.ts';
import { writeOutputs } from '../../image/disk/files.ts';
import { CLI } from '../cli-path.ts';
import { shortenedProperties } from '../properties/declared.ts';
import { BuildFailure } from './bundle.ts';
import { compacted } from './compact.ts';
import { bundleEntries } from './entries.ts';
import { imageText, startCheckedImage } from './image.ts';
import { analyzeLibrary } from './library.ts';
import { libraryModules } from './modules.ts';
import { linkableDeclarations } from './namespace.ts';
import { withFunctionsFirst } from './order.ts';

/** The first job saves V8's code cache, so this one exercises the common parts of the compiler. */
const WARM_UP = 'scripts/build/warm-up.lisp';

async function buildPackage(): Promise<void> {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const [analyzed] = await Promise.all([analyzeLibrary(version), bundleEntries(version)]);
  const tools = startCheckedImage(analyzed);
  tools.installEvaluator();
  const declarations = linkableDeclarations(analyzed, tools).map((each, index) => ({
    ...each,
    code: compacted(each.code, analyzed.items[index].file),
  }));
  const files = {
    ...libraryModules(analyzed),
    'image.js': imageText(analyzed),
    'own-properties.json': JSON.stringify(shortenedProperties()),
    'library.txt': writeArchive(
      ...withFunctionsFirst(declarations, analyzed.library.exports),
      tools.buildCatalog(),
    ),
  };
  rmSync('dist/cache', { recursive: true, force: true });
  writeOutputs(
    Object.entries(files).map(([name, contents]) => ({ path: `dist/${name}`, contents })),
  );
  spawnSync(process.execPath, [CLI, 'inspect', WARM_UP], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

try {
  await buildPackage();
} catch (error) {
  // esbuild has already printed its own errors.
  if (error instanceof BuildFailure) console.error(error.message);
  else if (!(error instanceof Error && 'errors' in error)) throw error;
  process.exitCode = 1;
}
