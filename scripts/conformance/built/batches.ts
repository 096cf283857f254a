// Makes programs of tests and the definitions that they need.

import { readFileSync } from 'node:fs';
import type { Chapter, Form, Support, Test } from './forms.ts';

const HARNESS = readFileSync(new URL('harness.lisp', import.meta.url), 'utf8');

/** A guess at what keeps a program from being self-contained. Each batch shows whether it was. */
const OPENING = new Set(
  `EVAL COMPILE COMPILE-FILE LOAD REQUIRE DISASSEMBLE MACROEXPAND MACROEXPAND-1 MACRO-FUNCTION
  COMPILER-MACRO-FUNCTION GET-SETF-EXPANSION CONSTANTP SPECIAL-OPERATOR-P STEP TRACE ED INSPECT
  INTERN FIND-SYMBOL FIND-ALL-SYMBOLS APROPOS APROPOS-LIST DO-SYMBOLS DO-EXTERNAL-SYMBOLS
  DO-ALL-SYMBOLS WITH-PACKAGE-ITERATOR READ READ-PRESERVING-WHITESPACE READ-DELIMITED-LIST
  READ-FROM-STRING GET-MACRO-CHARACTER GET-DISPATCH-MACRO-CHARACTER BEING`.split(/\s+/),
);

/** These evaluate a form unless they are told to compile it in place. */
const IN_PLACE: Readonly<Record<string, string>> = {
  'SIGNALS-ERROR': `(defmacro signals-error (form type &rest options &key (safety 3) &allow-other-keys)
    \`(suite-signals-error (locally (declare (optimize (safety ,safety))) ,form) ,type ,@options :inline t))`,
  'SIGNALS-TYPE-ERROR': `(defmacro signals-type-error (&rest operands)
    \`(suite-signals-type-error ,@operands :inline t))`,
};

export interface Batch {
  readonly tests: readonly Test[];
  /** Whether its tests have no need of the evaluator or of symbols made from text. */
  readonly isClosed: boolean;
}

function opens(form: Test | Support): boolean {
  const isInPlace = 'defines' in form && form.defines.some((name) => name in IN_PLACE);
  return !isInPlace && form.mentions.some((name) => OPENING.has(name));
}

export class Batcher {
  private readonly definers = new Map<string, Support[]>();

  constructor(private readonly chapter: Chapter) {
    for (const form of chapter.supports) {
      for (const name of form.defines.filter((each) => each !== 'DEFTEST')) {
        this.definers.set(name, [...(this.definers.get(name) ?? []), form]);
      }
    }
  }

  /** The definitions that some forms mention, directly or not. */
  private neededBy(forms: readonly Pick<Form, 'mentions'>[]): Set<Support> {
    const needed = new Set<Support>();
    const pending = [...forms];
    for (const { mentions } of pending) {
      for (const form of mentions.flatMap((name) => this.definers.get(name) ?? [])) {
        if (!needed.has(form)) pending.push(form);
        needed.add(form);
      }
    }
    return needed;
  }

  isClosed(form: Test | Support): boolean {
    return ![form, ...this.neededBy([form])].some(opens);
  }

  /** The text of each top-level form of a batch's program. Its tests come last. */
  formsOf({ tests, isClosed }: Batch): string[] {
    const files = new Set(tests.map(({ file }) => file));
    const effects = this.chapter.supports.filter(
      (form) =>
        files.has(form.file) && (!isClosed || (form.defines.length === 0 && this.isClosed(form))),
    );
    const needed = this.neededBy([{ mentions: ['EQUALP-WITH-CASE'] }, ...effects, ...tests]);
    const supports = this.chapter.supports
      .filter((form) => needed.has(form) || effects.includes(form))
      .map(({ text, defines }) => {
        const name = defines.find((each) => each in IN_PLACE);
        if (!isClosed || name === undefined) return text;
        return `${text.replace(name, `SUITE-${name}`)}\n${IN_PLACE[name]}`;
      });
    return [HARNESS, ...supports, ...tests.map(({ text }) => text)];
  }
}
