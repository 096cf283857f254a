import {
  LispSymbol,
  lisp,
  lispString,
  list,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { temporary } from '../../syntax.ts';
import { type DefaultedParameter, describeTarget, type Pattern, type Target } from './parse.ts';

/** Collects the `let*` bindings that take a list apart. */
export class Destructurer {
  private readonly bindings: Value[] = [];
  private readonly temporaries: Value[] = [];
  private readonly operator: string;
  private readonly defaultInitial: Value;

  /** `operator` is for error messages; `defaultInitial` is for parameters with no initial form. */
  constructor(operator: string, defaultInitial: Value = null) {
    this.operator = operator;
    this.defaultInitial = defaultInitial;
  }

  wrap(declarations: Value[], forms: Value[]): Value {
    return lisp`(let* (${splice(this.bindings)})
                  (declare (ignorable ${splice(this.temporaries)}))
                  ${splice(declarations)}
                  ${splice(forms)})`;
  }

  bind(target: Target, form: Value): void {
    if (target instanceof LispSymbol) {
      this.bindings.push(list(target, form));
    } else if (target.whole === undefined) {
      this.bindElements(target, form);
    } else {
      const whole = this.save('WHOLE', form);
      this.bind(target.whole, whole);
      this.bindElements(target, whole);
    }
  }

  /** Binds all but the `&whole` and `&environment` variables. */
  bindElements(pattern: Pattern, form: Value): void {
    const { required, optional, rest, keys } = pattern;
    const description = lispString(`${this.operator} ${describeTarget(pattern)}`);
    const isOpen = rest !== undefined || keys !== undefined;
    const maximum = isOpen ? null : required.length + optional.length;
    let tail: Value = lisp`(%check-list-shape ${form} ${required.length} ${maximum} ${description})`;
    if (maximum === 0 || (isOpen && required.length + optional.length === 0)) {
      tail = this.save('ITEMS', isOpen ? form : tail);
    }
    for (const target of required) {
      const cell = this.save('ITEMS', lisp`(%truly-the cons ${tail})`);
      this.bind(target, lisp`(car ${cell})`);
      tail = lisp`(cdr ${cell})`;
    }
    for (const parameter of optional) {
      const cell = this.save('ITEMS', tail);
      this.bindDefaulted(parameter, lisp`(consp ${cell})`, cell);
      tail = lisp`(if (consp ${cell}) (cdr ${cell}) ${cell})`;
    }
    if (keys !== undefined) {
      const allowed = pattern.allowsOtherKeys ? T : lisp`'${list(...keys.map(({ key }) => key))}`;
      tail = this.save('OPTIONS', lisp`(%check-keyword-list ${tail} ${allowed} ${description})`);
    }
    if (rest !== undefined) this.bind(rest, tail);
    for (const parameter of keys ?? []) {
      const cell = this.save('OPTION', lisp`(%keyword-tail ${tail} '${parameter.key})`);
      this.bindDefaulted(parameter, cell, cell);
    }
    this.bindings.push(...pattern.auxiliary);
  }

  private bindDefaulted(parameter: DefaultedParameter, isPresent: Value, cell: Value): void {
    const { target, initial = this.defaultInitial, supplied } = parameter;
    this.bind(target, lisp`(if ${isPresent} (car ${cell}) ${initial})`);
    if (supplied !== undefined) this.bind(supplied, lisp`(if ${isPresent} t nil)`);
  }

  private save(name: string, form: Value): LispSymbol {
    const variable = temporary(name);
    this.temporaries.push(variable);
    this.bindings.push(list(variable, form));
    return variable;
  }
}
