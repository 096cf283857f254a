import { checkForms } from './checker.ts';
import { type Lambda, loadFormLambdas, type TopLevelForm, type Unit } from './nodes.ts';

export type FormPass = (form: TopLevelForm) => unknown;

/** Looks at the forms, and changes nothing. */
export interface Observer {
  beforePasses(forms: readonly TopLevelForm[]): void;
  /** What inference has shown to be dead or doomed is still in the tree. */
  afterInference(forms: readonly TopLevelForm[]): void;
}

let checker: typeof checkForms | undefined;

/** Has the tree checked after every pass from now on. It changes no output, and is for tests. */
export function checkPasses(): void {
  checker = checkForms;
}

function asForm(thunk: Lambda): TopLevelForm {
  return { thunk, isMetadata: false, functions: [] };
}

/** Runs passes over all of a unit's code. A pass has a name, for the checker to blame. */
export class PassRunner {
  readonly loadForms: TopLevelForm[];
  /** The unit's own, and then those that rebuild its literals. */
  readonly forms: TopLevelForm[];

  constructor(unit: Unit) {
    this.loadForms = loadFormLambdas(unit).map(asForm);
    this.forms = [...unit.forms, ...this.loadForms];
  }

  onAll(name: string, pass: (forms: TopLevelForm[]) => unknown): void {
    pass(this.forms);
    checker?.(name, this.forms);
  }

  onEach(passes: Record<string, FormPass>): void {
    const steps = Object.entries(passes);
    // Taking one form through several passes keeps it in the processor's cache.
    for (const group of checker ? steps.map((step) => [step]) : [steps]) {
      this.onAll(group[0][0], (forms) => {
        for (const form of forms) for (const [, pass] of group) pass(form);
      });
    }
  }
}
