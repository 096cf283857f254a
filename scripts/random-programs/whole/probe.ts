import type { Random } from '../random.ts';
import type { Names } from './names.ts';

/** What a program may do beyond the code in it. Each step costs it some optimizations. */
export type Reach = 'closed' | 'symbols' | 'evaluator';

/** What every program starts with. It uses little, so that the linker has much to leave out. */
export const PRELUDE = `(declaim (notinline opaque))
(defun opaque (x) x)
(defun say (tag x)
  (princ tag) (write-string ": ") (prin1 x) (terpri)
  x)
(defun error-kind (c)
  (typecase c
    (type-error :type-error)
    (program-error :program-error)
    (arithmetic-error :arithmetic-error)
    (cell-error :cell-error)
    (t :other-error)))
(defmacro show (tag form)
  (list 'say tag (list 'handler-case (list 'multiple-value-list form) '(error (c) (error-kind c)))))`;

/** Probes write these, and single letters for local variables. */
export const RESERVED_NAMES = ['OPAQUE', 'SAY', 'ERROR-KIND', 'SHOW'];

/** Some top-level forms that are independent of the rest of their program. */
export class Probe {
  /** The forms of one step stay together. Other probes' steps, or a file's end, come between. */
  readonly steps: string[] = [];
  /** The names that `name` has given. */
  readonly ownNames: string[] = [];
  /** Whether all that matters about those is their identity. */
  isRenamable = true;
  /** Whether a macro needs what only running can know. */
  mayBeRefused = false;
  /** Whether the last digits of its floats depend on the engine. */
  isInexact = false;
  /** Whether the standard leaves it open if, when and how the errors in it are signalled. */
  hasOpenErrors = false;

  constructor(
    /** Starts each line that it prints. */
    readonly tag: number,
    readonly kind: string,
    readonly random: Random,
    readonly names: Names,
    readonly reach: Reach,
  ) {}

  name(hint: string): string {
    const name = this.names.fresh(hint);
    this.ownNames.push(name);
    return name;
  }

  add(...forms: string[]): void {
    this.steps.push(forms.join('\n'));
  }

  /** A form that prints a form's value, and returns it. */
  say(form: string | number): string {
    return `(say ${this.tag} ${form})`;
  }

  /** A form that prints a form's values, or the kind of its error. */
  shown(form: string): string {
    return `(show ${this.tag} ${form})`;
  }

  /** Shows a form from the top level, or from a function. */
  show(form: string): void {
    if (this.random.chance(70)) {
      this.add(this.shown(form));
    } else {
      const name = this.name('main');
      this.add(`(defun ${name} () ${form})`, this.shown(`(${name})`));
    }
  }

  /** The form at the top level, or nested in something that evaluates it once. */
  nested(form: string): string {
    if (this.random.chance(60)) return form;
    return this.random.pick([
      `(progn ${form})`,
      `(let () ${form})`,
      `(when (opaque t) ${form})`,
      `(unless (opaque nil) ${form})`,
      `(locally ${form})`,
      `(dolist (i '(1)) (declare (ignorable i)) ${form})`,
      `(funcall (lambda () ${form}))`,
      `(ignore-errors ${form})`,
      `(eval-when (:load-toplevel :execute) ${form})`,
      `(macrolet () ${form})`,
    ]);
  }
}

/** A form that gives a form's value beside its type, which the compiler may think it knows. */
export function withItsType(form: string): string {
  const tests = [
    'null',
    '(integer 0 255)',
    '(signed-byte 32)',
    'integer',
    'single-float',
    'double-float',
    'character',
    'string',
    'symbol',
    'cons',
    'vector',
  ];
  const clauses = tests.map((type, index) => `(${type} ${index})`).join(' ');
  return `(let ((v ${form})) (list v (typecase v ${clauses})))`;
}
