import type { SourceFile } from '../../../backend/linker/compiled-file.ts';
import { convertSource, macroexpandAll } from '../../../frontend/index.ts';
import { diagnose, printingDiagnostics, Refusal } from '../../../image/diagnostics/session.ts';
import { compileSources } from '../../../image/jobs/tasks.ts';
import type { Tool } from '../../../image/jobs/tool.ts';
import { whileCompiling } from '../../../image/load/compile-file.ts';
import { pathnameOf } from '../../../image/systems/files.ts';
import { optimizeUnit } from '../../../ir/optimize.ts';
import { printUnit } from '../../../ir/printer.ts';
import type { Source } from '../../../ir/source.ts';
import { $printPretty, prin1Text, T, withBinding } from '../../../runtime-js/index.ts';
import { INSPECTOR, type Listing, STAGE_PRINTER, type StageRequest } from '../protocol.ts';
import { listStages } from './stages.ts';

function listSource(source: SourceFile): Listing {
  const { result, diagnostics } = diagnose('note', () =>
    whileCompiling(pathnameOf(source), () => listStages(source)),
  );
  if (result === undefined) throw new Refusal(diagnostics);
  return { ...result, diagnostics };
}

function printStage({ source, stage }: StageRequest): string {
  if (stage === 'js')
    return compileSources([source], 'style-warning')
      .files[0].chunks.map(({ code }) => code)
      .join('');
  const print = (): string => {
    if (stage === 'expand') return expandSource(source);
    const unit = convertSource(source);
    if (stage === 'optimized') optimizeUnit(unit, { isFile: true });
    return printUnit(unit);
  };
  return printingDiagnostics('style-warning', () => whileCompiling(pathnameOf(source), print));
}

/** The forms of a source that run at load time, with every macro expanded. */
function expandSource(source: Source): string {
  const texts: string[] = [];
  convertSource(source, {
    onForm: (form, environment) => {
      const expansion = macroexpandAll(form, environment);
      texts.push(withBinding($printPretty, T, () => `${prin1Text(expansion)}\n`));
    },
  });
  return texts.join('\n');
}

export const listingTool: Tool<SourceFile, Listing> = { key: INSPECTOR, perform: listSource };

export const stageTool: Tool<StageRequest, string> = { key: STAGE_PRINTER, perform: printStage };
