import type { SymbolKey } from '../compiled-file.ts';

/** Ways of looking at what no one symbol stands for. The catalog has a trigger for each. */
export type View =
  | 'packages'
  | 'property lists'
  | 'whole property lists'
  | 'readtables'
  | 'definitions'
  | 'descriptions'
  | 'all classes and methods'
  | 'variables by name';

/** Something true of a program: it refers to a symbol, has a view, or keeps a marked chunk. */
export type Sign = SymbolKey | View;

/** The program can observe a form if it shows all the signs of any one entry. */
export type Guard = readonly (readonly Sign[])[];

/** Holds items back until their guards are met. */
export class Gate<Item> {
  private readonly shown = new Set<Sign>();
  private readonly waiting = new Map<Sign, { signs: readonly Sign[]; item: Item }[]>();
  private readonly admit: (item: Item, sign: Sign) => void;

  /** `admit` may be called more than once for an item. */
  constructor(admit: (item: Item, sign: Sign) => void) {
    this.admit = admit;
  }

  get signCount(): number {
    return this.shown.size;
  }

  /** All items must be added before any sign is shown. */
  hold(item: Item, guard: Guard): void {
    for (const signs of guard) {
      for (const sign of signs) {
        if (!this.waiting.get(sign)?.push({ signs, item }))
          this.waiting.set(sign, [{ signs, item }]);
      }
    }
  }

  show(sign: Sign): void {
    if (this.shown.has(sign)) return;
    this.shown.add(sign);
    for (const { signs, item } of this.waiting.get(sign) ?? []) {
      if (signs.every((each) => this.shown.has(each))) this.admit(item, sign);
    }
  }
}
