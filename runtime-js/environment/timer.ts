import { BuiltIn, type Value } from '../core/index.ts';

export class Timer extends BuiltIn {
  /** In milliseconds. */
  due = 0;
  interval: number | undefined;
  catchesUp = false;
  readonly action: Value;
  readonly name: Value;

  constructor(action: Value, name: Value) {
    super();
    this.action = action;
    this.name = name;
  }

  get typeName(): string {
    return 'ext:timer';
  }
}
