import { lowerUnit } from '../../../backend/index.ts';
import type { SourceFile } from '../../../backend/linker/compiled-file.ts';
import { diagnosticHooks } from '../../../frontend/diagnostics/report.ts';
import { macroexpandAll } from '../../../frontend/index.ts';
import { convertProgram } from '../../../image/compile/convert.ts';
import { diagnose, printingDiagnostics, Refusal } from '../../../image/diagnostics/session.ts';
import type { Tool } from '../../../image/jobs/tool.ts';
import { optimizeUnit } from '../../../ir/optimize.ts';
import { printUnit } from '../../../ir/printer.ts';
import type { Source } from '../../../ir/source.ts';
import { $printPretty, prin1Text, T, withBinding } from '../../../runtime-js/index.ts';
import { INSPECTOR, type Listing, STAGE_PRINTER, type StageRequest } from '../protocol.ts';
import { readableJavaScript } from './javascript.ts';
import { listStages } from './stages.ts';

function listSource(source: SourceFile): Listing {
  const { result, diagnostics } = diagnose('note', () => listStages(source));
  if (result === undefined) throw new Refusal(diagnostics);
  return { ...result, diagnostics };
}

function printStage({ source, stage }: StageRequest): string {
  const print = (): string => {
    if (stage === 'expand') return expandSource(source);
    const [{ unit }] = convertProgram([source]).slice(-1);
    if (stage === 'ir') return printUnit(unit);
    const observer = stage === 'js' ? diagnosticHooks.observer?.() : undefined;
    optimizeUnit(unit, { isFile: true, observer });
    return stage === 'js' ? readableJavaScript(lowerUnit(unit)).code : printUnit(unit);
  };
  return printingDiagnostics('style-warning', print);
}

/** The forms of a source that run at load time, with every macro expanded. */
function expandSource(source: Source): string {
  const texts: string[] = [];
  convertProgram([source], {
    onForm: (form, environment) => {
      const expansion = macroexpandAll(form, environment);
      texts.push(withBinding($printPretty, T, () => `${prin1Text(expansion)}\n`));
    },
  });
  return texts.join('\n');
}

export const listingTool: Tool<SourceFile, Listing> = { key: INSPECTOR, perform: listSource };

export const stageTool: Tool<StageRequest, string> = { key: STAGE_PRINTER, perform: printStage };
