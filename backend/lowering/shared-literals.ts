import { LispSymbol, T, type Value } from '../../runtime-js/index.ts';
import * as js from './estree.ts';
import type { ChunkBuilder, Literals, ModuleScope } from './module-scope.ts';
import { camelCase } from './names.ts';

export function isImmediate(value: Value): value is null | number | bigint {
  return value === null || typeof value === 'number' || typeof value === 'bigint';
}

/** For `eval`, whose code runs among the very objects that it was made from. */
export class SharedLiterals implements Literals {
  private readonly scope: ModuleScope;
  private readonly objects: Value[];

  /** The code expects to find `objects` under the name `constants`. */
  constructor(scope: ModuleScope, objects: Value[]) {
    this.scope = scope;
    this.objects = objects;
  }

  data(value: Value, user: ChunkBuilder): js.Expression {
    if (isImmediate(value)) return js.literal(value);
    if (value === T) return user.use('T');
    const name = value instanceof LispSymbol ? camelCase(value.name) : 'literal';
    return this.scope.hoist(value, name, user, () =>
      js.element(js.id('constants'), js.literal(this.objects.push(value) - 1)),
    );
  }

  opaque(value: Value, user: ChunkBuilder): js.Expression {
    return this.data(value, user);
  }
}
