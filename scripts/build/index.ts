// Builds dist/: the library as ES modules, as data for the linker, and as the compiler's image.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { BuildFailure } from './bundle.ts';
import { imageText, startCheckedImage } from './image.ts';
import { analyzeLibrary } from './library.ts';
import { libraryModules } from './modules.ts';

async function buildPackage(): Promise<void> {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const analyzed = await analyzeLibrary(version);
  startCheckedImage(analyzed);
  const files = { ...libraryModules(analyzed), 'image.js': imageText(analyzed) };
  mkdirSync('dist', { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`dist/${name}`, text);
}

try {
  await buildPackage();
} catch (error) {
  // esbuild has already printed its own errors.
  if (error instanceof BuildFailure) console.error(error.message);
  else if (!(error instanceof Error && 'errors' in error)) throw error;
  process.exitCode = 1;
}
