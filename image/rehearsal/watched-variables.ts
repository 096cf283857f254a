import type { LispSymbol, Optional } from '../../runtime-js/index.ts';

/** Tells of each use of some variables, before it takes place. */
export class WatchedVariables {
  private readonly cells = new Map<LispSymbol, { value: Optional }>();
  private readonly beforeUse: (name: LispSymbol, isAssignment: boolean) => void;

  constructor(beforeUse: WatchedVariables['beforeUse']) {
    this.beforeUse = beforeUse;
  }

  watch(name: LispSymbol): void {
    if (this.cells.has(name)) return;
    const cell = { value: name.value };
    this.cells.set(name, cell);
    Object.defineProperty(name, 'value', {
      get: () => {
        this.beforeUse(name, false);
        return cell.value;
      },
      set: (value: Optional) => {
        this.beforeUse(name, true);
        cell.value = value;
      },
    });
  }

  /** Where the value can be read and written unnoticed. */
  cellOf(name: LispSymbol): { value: Optional } {
    return this.cells.get(name) ?? name;
  }

  release(): void {
    for (const [name, { value }] of this.cells) {
      Object.defineProperty(name, 'value', { value, writable: true });
    }
    this.cells.clear();
  }
}
