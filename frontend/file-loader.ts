import type { Source } from '../ir/source.ts';
import { type Condition, cl, collectValues, type Value, withRestart } from '../runtime-js/index.ts';
import { startOf } from './compilation.ts';
import { nullEnvironment } from './environment.ts';
import { evaluateIn } from './evaluation.ts';
import { withFileBindings } from './file-bindings.ts';
import { formsBefore } from './macro-registry.ts';
import { SourceReader } from './source-reader.ts';

/** Evaluates a source form by form, as `load` does. `onValues` sees each form's values. */
export function loadSource(source: Source, onValues?: (values: Value[]) => void): void {
  const reader = new SourceReader(source);
  const evaluateForm = (form: Value) => (): null => {
    const primary = evaluateIn(form, nullEnvironment);
    onValues?.(collectValues(primary));
    return null;
  };
  withFileBindings([], () => {
    for (let form = readLocated(reader); form !== undefined; form = readLocated(reader)) {
      withRestart(cl('CONTINUE'), 'Skip this form.', evaluateForm(form), () => null);
    }
    for (const form of formsBefore(undefined)) evaluateIn(form, nullEnvironment);
  });
}

/** The forms of a source, up to and including the first for which `isLast` holds. */
export function readFormsUntil(source: Source, isLast: (form: Value) => boolean): Value[] {
  const reader = new SourceReader(source);
  const forms: Value[] = [];
  for (let form = readLocated(reader); form !== undefined; form = readLocated(reader)) {
    forms.push(form);
    if (isLast(form)) break;
  }
  return forms;
}

/** A reader error that nothing handles leaves as a JavaScript error, which is given its position. */
function readLocated(reader: SourceReader): Value | undefined {
  try {
    return reader.next();
  } catch (thrown) {
    if (thrown instanceof Error && 'condition' in thrown && !('position' in thrown)) {
      const span = reader.spanOfError(thrown.condition as Condition);
      Object.assign(thrown, { position: startOf(span) });
    }
    throw thrown;
  }
}
