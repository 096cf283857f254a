// A random library whose top-level forms share and change state, and a program that looks at some
// of it. All state is in boxes, which are lists of one number.

import { Random } from '../random.ts';

/** Somewhere that holds a box. */
interface Holder {
  readonly definition: string;
  readonly place: string;
}

/** Something that runs code which was given to it earlier. */
interface Action {
  readonly setup?: string;
  /** May be used again, to replace the code or to add more. */
  define(body: string): string;
  readonly triggers: readonly string[];
}

const BOX = '(list 0)';

const HOLDERS: readonly ((name: string) => Holder)[] = [
  (name) => ({ definition: `(defvar *${name}* ${BOX})`, place: `*${name}*` }),
  (name) => ({
    definition: `(defparameter *${name}* ${BOX})`,
    place: `(symbol-value (car (list '*${name}*)))`,
  }),
  (name) => ({
    definition: `(defvar *${name}* (make-hash-table)) (setf (gethash :key *${name}*) ${BOX})`,
    place: `(gethash :key *${name}*)`,
  }),
  (name) => ({
    definition: `(defvar *${name}* (vector ${BOX}))`,
    place: `(svref *${name}* 0)`,
  }),
  (name) => ({ definition: `(setf (get '${name} 'box) ${BOX})`, place: `(get '${name} 'box)` }),
  (name) => ({
    definition: `(let ((box ${BOX})) (defun ${name} () box) (defun (setf ${name}) (new) (setq box new)))`,
    place: `(${name})`,
  }),
  (name) => ({
    definition: `(declaim (notinline ${name})) (defun ${name} () (load-time-value (list ${BOX})))`,
    place: `(car (${name}))`,
  }),
  (name) => ({
    definition: `(defstruct ${name} (box ${BOX})) (defvar *${name}* (make-${name}))`,
    place: `(${name}-box *${name}*)`,
  }),
  (name) => ({
    definition: `(defclass ${name} () ((box :initform ${BOX} :accessor ${name}-box)))
(defvar *${name}* (make-instance '${name}))`,
    place: `(${name}-box *${name}*)`,
  }),
  (name) => ({
    definition: `(defclass ${name} () ((box :initform ${BOX} :allocation :class)))`,
    place: `(slot-value (make-instance '${name}) 'box)`,
  }),
];

const ACTIONS: readonly ((name: string) => Action)[] = [
  (name) => ({
    setup: `(declaim (notinline ${name}))`,
    define: (body) => `(setf (fdefinition '${name}) (lambda () ${body}))`,
    triggers: [`(${name})`, `(funcall (car (list '${name})))`],
  }),
  (name) => ({
    setup: `(defvar *${name}* '())`,
    define: (body) => `(push (lambda () ${body}) *${name}*)`,
    triggers: [`(mapc #'funcall *${name}*)`, `(funcall (first *${name}*))`],
  }),
  (name) => ({
    setup: `(defclass ${name} () ()) (defclass ${name}-child (${name}) ())`,
    define: (body) => `(defmethod initialize-instance :after ((it ${name}) &key) ${body})`,
    triggers: [`(make-instance '${name})`, `(make-instance '${name}-child)`],
  }),
  (name) => ({
    setup: `(defstruct ${name}) (defstruct (${name}-child (:include ${name})))`,
    define: (body) => `(defmethod use-${name} ((it ${name})) ${body})`,
    triggers: [`(use-${name} (make-${name}))`, `(use-${name} (make-${name}-child))`],
  }),
  (name) => ({
    setup: `(defclass ${name} () ())`,
    define: (body) => `(defmethod print-object ((it ${name}) stream) ${body} (princ 1 stream))`,
    triggers: [`(princ-to-string (make-instance '${name}))`],
  }),
  (name) => ({
    setup: `(define-condition ${name} () ()) (defvar *${name}*)`,
    define: (body) => `(setq *${name}* (lambda (it) (declare (ignore it)) ${body}))`,
    triggers: [`(handler-bind ((${name} *${name}*)) (signal '${name}))`],
  }),
];

/** A `defun` is not repeated, since calls in its file may go straight to it. */
function plainFunction(name: string): Omit<Action, 'define'> {
  const triggers = [`(${name})`, `(funcall (car (list '${name})))`, `(mapc #'funcall '(${name}))`];
  return { triggers };
}

class World {
  readonly forms: string[] = [];
  private readonly random: Random;
  private readonly places: string[] = [];
  private readonly actions: Partial<Action>[] = [];
  private readonly prefix: string;
  private readonly mayPrint: boolean;

  constructor(random: Random, prefix: string, mayPrint: boolean) {
    this.random = random;
    this.prefix = prefix;
    this.mayPrint = mayPrint;
    for (let count = 0; count < 3; count++) this.addHolder();
    for (let count = 3 + random.below(6); count > 0; count--) this.addForm();
  }

  private addHolder(): void {
    const { definition, place } = this.random.pick(HOLDERS)(`${this.prefix}h${this.places.length}`);
    this.forms.push(definition);
    this.places.push(place);
  }

  /** It triggers only actions below `rank`, so nothing recurs. */
  private statement(rank: number): string {
    const { random, places } = this;
    const [place, other] = [random.pick(places), random.pick(places)];
    if (rank > 0 && random.chance(45))
      return random.pick(this.actions[random.below(rank)].triggers ?? []);
    if (this.mayPrint && random.chance(15)) return `(print (car ${place}))`;
    return random.pick([
      `(incf (car ${place}) ${1 + random.below(99)})`,
      `(incf (car ${place}) (1+ (car ${other})))`,
      `(setf ${place} ${other})`,
      `(setf ${place} (list ${random.below(99)}))`,
    ]);
  }

  private addForm(): void {
    const { random, actions, forms } = this;
    const rank = actions.length;
    const name = `${this.prefix}a${rank}`;
    const earlier = random.below(rank);
    const define = actions[earlier]?.define;
    if (random.chance(50)) {
      forms.push(this.statement(rank));
    } else if (define && random.chance(25)) {
      forms.push(define(this.statement(earlier)));
    } else if (random.chance(30)) {
      forms.push(`(defun ${name} () ${this.statement(rank)})`);
      actions.push(plainFunction(name));
    } else {
      const action = random.pick(ACTIONS)(name);
      forms.push(action.setup ?? '', action.define(this.statement(rank)));
      actions.push(action);
    }
  }

  observation(): string {
    const first = this.random.chance(30) ? this.statement(this.actions.length) : '';
    return `${first} (print (list '${this.prefix} (car ${this.random.pick(this.places)})))`;
  }
}

/** The files of a system `random-library`, and `main.lisp`. */
export function libraryFor(seed: number, worldCount: number): Record<string, string> {
  const random = new Random(seed);
  const mayPrint = random.chance(30);
  const worlds = Array.from(
    { length: worldCount },
    (_, index) => new World(random, `w${index}`, mayPrint),
  );
  return {
    'random-library.asd': '(defsystem "random-library" :components ((:file "library")))\n',
    'library.lisp': `${worlds.flatMap(({ forms }) => forms).join('\n')}\n`,
    'main.lisp': `${worlds.map((world) => world.observation()).join('\n')}\n`,
  };
}
