import { $conditionRestarts, $handlers, $restarts } from '../conditions/index.ts';
import { $exitPoints } from '../control/index.ts';
import { bindings, type LispSymbol, type Optional, unbindTo, type Value } from '../core/index.ts';

/** What `%coroutine` makes. */
export type CoroutineBody = Generator<Value, Value, unknown>;

/** The variables that hold chains of dynamic state. */
export function dynamicChains(): LispSymbol[] {
  return [$exitPoints, $handlers, $restarts, $conditionRestarts];
}

/** Makes the binding at `index` take effect, or stop doing so. */
function toggleBinding(index: number): void {
  const symbol = bindings.symbols[index];
  const value = symbol.value;
  symbol.value = bindings.hidden[index];
  bindings.hidden[index] = value;
}

/** Hangs the running coroutine's part of a chain on what its present caller has, not on `old`. */
function rechain(symbol: LispSymbol, old: Optional, current: Optional): void {
  const field = symbol === $exitPoints ? 'outer' : 'cdr';
  for (let index = 0; index < bindings.depth; index++) {
    if (bindings.symbols[index] === symbol && bindings.hidden[index] === old) {
      bindings.hidden[index] = current;
    }
  }
  if (symbol.value === old) symbol.value = current;
  let link = symbol.value as Record<string, unknown> | null;
  for (; link !== null && link !== current; link = link[field] as typeof link) {
    if (link[field] === old) link[field] = current;
  }
}

/**
 * A body that can be suspended. Marks in compiled code are depths in the binding stack, so it has
 * a stack of its own, whose bindings are in effect only while it runs.
 */
export class Coroutine {
  private readonly body: CoroutineBody;
  private readonly symbols: LispSymbol[];
  /** While it is suspended, these are its own values. */
  private readonly hidden: Optional[];
  private depth: number;
  private readonly isDetached: boolean;
  private callerChains: Optional[] = [];

  /** With `inherited` bindings it is detached from whatever resumes it. */
  constructor(body: CoroutineBody, inherited?: Map<LispSymbol, Optional>) {
    this.body = body;
    this.symbols = [...(inherited?.keys() ?? [])];
    this.hidden = [...(inherited?.values() ?? [null])];
    this.depth = this.symbols.length;
    this.isDetached = inherited !== undefined;
  }

  /** `return` leaves the body from where it is suspended, running its cleanup forms. */
  resume(method: 'next' | 'return', value: unknown): IteratorResult<Value, Value> {
    const { depth, symbols, hidden } = bindings;
    bindings.symbols = this.symbols;
    bindings.hidden = this.hidden;
    bindings.depth = this.depth;
    if (this.depth > 0) this.restoreBindings();
    this.depth = 0;
    let step: IteratorResult<Value, Value> | undefined;
    try {
      step = method === 'next' ? this.body.next(value) : this.body.return(null);
      return step;
    } finally {
      if (step === undefined || step.done) unbindTo(0);
      else if (bindings.depth > 0) this.suspendBindings();
      bindings.symbols = symbols;
      bindings.hidden = hidden;
      bindings.depth = depth;
    }
  }

  private restoreBindings(): void {
    const chains = this.isDetached ? [] : dynamicChains();
    const current = chains.map((symbol) => symbol.value);
    for (let index = 0; index < this.depth; index++) toggleBinding(index);
    for (const [index, symbol] of chains.entries()) {
      const old = this.callerChains[index];
      if (old !== current[index]) rechain(symbol, old, current[index]);
    }
  }

  private suspendBindings(): void {
    this.depth = bindings.depth;
    for (let index = this.depth - 1; index >= 0; index--) toggleBinding(index);
    this.callerChains = dynamicChains().map((symbol) => symbol.value);
  }
}

/** The special variables that are now bound, with their values. */
export function currentBindings(): Map<LispSymbol, Optional> {
  return new Map(bindings.symbols.slice(0, bindings.depth).map((symbol) => [symbol, symbol.value]));
}
