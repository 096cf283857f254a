import { checkOutputPaths, readSources, writeOutputs } from '../../image/disk/files.ts';
import { renderPage } from '../../tools/inspector/main/page.ts';
import { INSPECTOR, STAGE_PRINTER } from '../../tools/inspector/protocol.ts';
import { resultOfTool } from '../jobs/tools.ts';
import type { InspectOptions } from '../options.ts';

/** A file as the compiler sees it at one stage. */
export async function inspect({ file, stage = 'js', tailCalls }: InspectOptions): Promise<string> {
  const [source] = readSources([file]);
  return resultOfTool(STAGE_PRINTER, { source, stage }, { tailCalls });
}

export async function writeInspectorPage(
  file: string,
  path: string,
  tailCalls?: boolean,
): Promise<void> {
  const [source] = readSources([file]);
  const listing = await resultOfTool(INSPECTOR, source, { tailCalls });
  checkOutputPaths([path], [file, ...listing.inputs]);
  writeOutputs([{ path, contents: await renderPage(listing) }]);
}
