import { type LispSymbol, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import { temporary } from '../../syntax.ts';

/** Builds a loop that steps through lists and sequences in parallel. */
export class Loop {
  private readonly name = temporary('LOOP');
  private readonly end = temporary('END');
  private readonly bindings: Value[] = [];
  private readonly elements: Value[] = [];
  private readonly steps: Value[] = [];

  /** A variable bound before the loop. Initial forms are evaluated in the order of these calls. */
  variable(name: string, initial: Value): LispSymbol {
    const variable = temporary(name);
    this.bindings.push(lisp`(${variable} ${initial})`);
    return variable;
  }

  /** A variable bound afresh on each pass. */
  element(name: string, form: Value): LispSymbol {
    const variable = temporary(name);
    this.elements.push(lisp`(${variable} ${form})`);
    return variable;
  }

  /** The number of passes made so far. */
  counter(): LispSymbol {
    const index = this.variable('INDEX', 0);
    this.steps.push(increment(index));
    return index;
  }

  get finish(): Value {
    return lisp`(go ${this.end})`;
  }

  exit(result: Value): Value {
    return lisp`(return-from ${this.name} ${result})`;
  }

  tailsOf(list: Value): LispSymbol {
    const rest = this.variable('REST', list);
    const cell = this.element(
      'CELL',
      lisp`(if (endp ${rest}) ${this.finish} (%truly-the cons ${rest}))`,
    );
    this.steps.push(lisp`(setq ${rest} (cdr ${cell}))`);
    return cell;
  }

  elementsOfList(list: Value): LispSymbol {
    return this.element('ELEMENT', lisp`(car ${this.tailsOf(list)})`);
  }

  /** One loop serves lists and other sequences, so that the body appears once. */
  elementsOf(form: Value): LispSymbol {
    const sequence = this.variable('SEQUENCE', form);
    const rest = this.variable('REST', lisp`(if (listp ${sequence}) ${sequence} nil)`);
    const size = this.variable('SIZE', lisp`(if (listp ${sequence}) 0 (length ${sequence}))`);
    const index = this.variable('INDEX', 0);
    return this.element(
      'ELEMENT',
      lisp`(cond ((consp ${rest}) (prog1 (car ${rest}) (setq ${rest} (cdr ${rest}))))
                 ((< ${index} ${size}) (prog1 (elt ${sequence} ${index}) ${increment(index)}))
                 (t (the list ${rest}) ${this.finish}))`,
    );
  }

  /** A list that the body adds to, by elements or by whole lists. */
  collector(): { add(form: Value): Value; join(form: Value): Value; result: Value } {
    const head = this.variable('HEAD', lisp`(cons nil nil)`);
    const tail = this.variable('TAIL', head);
    const cell = temporary('CELL');
    return {
      add: (form) =>
        lisp`(let ((${cell} (cons ${form} nil))) (rplacd ${tail} ${cell}) (setq ${tail} ${cell}))`,
      join: (form) => lisp`(setq ${tail} (%splice-after ${tail} ${form}))`,
      result: lisp`(cdr ${head})`,
    };
  }

  build(body: Value, result: Value): Value {
    const next = temporary('NEXT');
    return lisp`(let* (${splice(this.bindings)})
                  (block ${this.name}
                    (tagbody
                      ${next}
                      (let* (${splice(this.elements)}) ${body} ${splice(this.steps)})
                      (go ${next})
                      ${this.end})
                    ${result}))`;
  }
}

/** Steps a variable that counts elements, and so stays small. */
export function increment(variable: LispSymbol): Value {
  return lisp`(setq ${variable} (%truly-the (unsigned-byte 31) (+ (%truly-the (unsigned-byte 31) ${variable}) 1)))`;
}
