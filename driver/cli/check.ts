import { check } from '../commands/check.ts';
import type { CheckOptions } from '../commands/options.ts';
import { renderAll, summarize } from '../diagnostics/record.ts';
import { print } from './process.ts';

export async function checkCommand(options: CheckOptions, format: 'text' | 'json'): Promise<void> {
  const { diagnostics, exitCode } = await check(options);
  process.exitCode = exitCode;
  if (format === 'json') print(`${JSON.stringify(diagnostics, undefined, 2)}\n`);
  else if (diagnostics.length > 0) print(`${renderAll(diagnostics)}\n${summarize(diagnostics)}\n`);
}
