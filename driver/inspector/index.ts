import { checkOutputPaths, readSources, writeOutputs } from '../files.ts';
import { resultOfJob } from '../jobs.ts';
import { renderPage } from './page.ts';

export async function writeInspectorPage(file: string, path: string): Promise<void> {
  const [source] = readSources([file]);
  const listing = await resultOfJob({ kind: 'list', input: source });
  checkOutputPaths([path], [file, ...listing.inputs]);
  writeOutputs([{ path, contents: renderPage(listing) }]);
}
