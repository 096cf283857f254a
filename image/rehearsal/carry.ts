// Under `load`, a macro that changes a variable or a property changes it for the program. So such changes are
// noticed, and become assignments before the first form that could see them.

import {
  equal,
  type LispSymbol,
  lisp,
  lispGet,
  type Optional,
  type Value,
} from '../../runtime-js/index.ts';
import { rebuildingForm } from './rebuild.ts';

export class MacroChanges {
  private readonly valueOfVariable: (name: LispSymbol) => Optional;
  private readonly onLost: (name: LispSymbol) => void;
  /** Each variable that macros have used since it was last carried over, as it was before. */
  private readonly variables = new Map<LispSymbol, { value: Optional; form: Optional }>();
  /** For each indicator, the symbols on which macros have set it. */
  private readonly properties = new Map<LispSymbol, Set<Value>>();
  private readonly assignments: Value[] = [];

  /** `onLost` is told of a variable or an indicator whose new value no form can make. */
  constructor(valueOfVariable: MacroChanges['valueOfVariable'], onLost: MacroChanges['onLost']) {
    this.valueOfVariable = valueOfVariable;
    this.onLost = onLost;
  }

  noteUse(name: LispSymbol): void {
    if (this.variables.has(name)) return;
    const value = this.valueOfVariable(name);
    this.variables.set(name, { value, form: rebuildingForm(value) });
  }

  noteProperty(symbol: Value, indicator: LispSymbol): void {
    this.properties.set(indicator, (this.properties.get(indicator) ?? new Set()).add(symbol));
  }

  carryVariables(isSeen: (name: LispSymbol) => boolean): void {
    for (const [name, before] of this.variables) {
      if (!isSeen(name)) continue;
      this.variables.delete(name);
      const value = this.valueOfVariable(name);
      const form = rebuildingForm(value);
      const isSame =
        form === undefined || before.form === undefined
          ? form === before.form && value === before.value
          : equal(form, before.form);
      if (!isSame) this.assign(name, name, form);
    }
  }

  carryProperties(isSeen: (indicator: LispSymbol) => boolean): void {
    for (const [indicator, symbols] of this.properties) {
      if (!isSeen(indicator)) continue;
      this.properties.delete(indicator);
      for (const symbol of symbols) {
        const place = lisp`(get '${symbol} '${indicator})`;
        this.assign(indicator, place, rebuildingForm(lispGet(symbol, indicator)));
      }
    }
  }

  private assign(name: LispSymbol, place: Value, form: Optional): void {
    if (form === undefined) this.onLost(name);
    else this.assignments.push(lisp`(setf ${place} ${form})`);
  }

  /** The forms that make the changes which have been carried over since this was last asked. */
  takeAssignments(): Value[] {
    return this.assignments.splice(0);
  }
}
