import { lowerForEvaluation } from '../../backend/index.ts';
import { locatorOf, printStatements } from '../../backend/output/index.ts';
import { diagnosticHooks } from '../../frontend/diagnostics/report.ts';
import type { Unit } from '../../ir/nodes.ts';
import { optimizeForm, optimizeMinimally } from '../../ir/optimize-form.ts';
import * as runtime from '../../runtime-js/index.ts';

/** `new Function` puts two lines before the body, and the prologue is one more. */
const LINES_BEFORE_CODE = 3;

/** The body of a function of `runtime` and `constants` that evaluates a unit of one form. */
function evaluationCode(unit: Unit, constants: runtime.Value[], isChecked = false): string {
  // A compilation speed of 3 is how a program, or a test, asks for no optimization.
  const isHurried = (runtime.$policy.value as runtime.Policy)['compilation-speed'] === 3;
  const optimize = isHurried ? optimizeMinimally : optimizeForm;
  optimize(unit, isChecked ? diagnosticHooks.observer?.() : undefined);
  const { chunks } = lowerForEvaluation(unit, constants);
  const imports = new Set(chunks.flatMap((chunk) => [...chunk.runtime]));
  const sourceMap = unit.forms[0].thunk.span !== undefined;
  const { code, mappings } = printStatements(
    chunks.flatMap((chunk) => chunk.statements),
    { sourceMap },
  );
  const prologue = `"use strict"; const { ${[...imports].join(', ')} } = runtime;\n`;
  return prologue + code + runtime.registerScript(locatorOf(mappings, LINES_BEFORE_CODE));
}

export function loadUnit(unit: Unit, isChecked: boolean): () => runtime.Value {
  const constants: runtime.Value[] = [];
  const run = new Function('runtime', 'constants', evaluationCode(unit, constants, isChecked));
  return () => run(runtime, constants);
}
