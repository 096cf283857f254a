import { branch, make, sequence } from '../../ir/build.ts';
import { Block, type Node, Tag } from '../../ir/nodes.ts';
import { Cons, isInteger, isSymbol, type Value } from '../../runtime-js/index.ts';
import type { Environment } from '../environment.ts';
import { syntaxError } from '../syntax.ts';
import { convert, convertBody } from './forms.ts';

function labelOf(name: Value): string {
  if (isInteger(name)) return `TAG-${name}`;
  return isSymbol(name) ? (name?.name ?? 'BLOCK') : syntaxError('~s is not a tag or a form.', name);
}

export function convertIf(
  [test, consequent, alternative = null]: Value[],
  environment: Environment,
): Node {
  return branch(
    convert(test, environment),
    convert(consequent, environment),
    convert(alternative, environment),
  );
}

export function convertBlock([name, ...forms]: Value[], environment: Environment): Node {
  if (!isSymbol(name)) syntaxError('The block name ~s is not a symbol.', name);
  const block = new Block(labelOf(name));
  const scope = environment.extend();
  scope.blocks = new Map([[name, block]]);
  return make('block', { block, body: convertBody(forms, scope) });
}

export function convertReturnFrom([name, form = null]: Value[], environment: Environment): Node {
  const block =
    environment.findBlock(name) ?? syntaxError('There is no block named ~s here.', name);
  return make('return', { block, value: convert(form, environment) });
}

export function convertTagbody(items: Value[], environment: Environment): Node {
  const scope = environment.extend();
  const tags = new Map<Value, Tag>();
  const parts = [{ tag: new Tag('START'), forms: [] as Value[] }];
  for (const item of items) {
    if (item instanceof Cons) {
      parts[parts.length - 1].forms.push(item);
      continue;
    }
    if (tags.has(item)) syntaxError('The tag ~s appears more than once.', item);
    const tag = new Tag(labelOf(item));
    tags.set(item, tag);
    parts.push({ tag, forms: [] });
  }
  scope.tags = tags;
  if (parts.length > 1 && parts[0].forms.length === 0) parts.shift();
  const segments = parts.map(({ tag, forms }) => ({ tag, body: convertBody(forms, scope) }));
  return make('tagbody', { segments });
}

export function convertGo([name]: Value[], environment: Environment): Node {
  return make('go', {
    tag: environment.findTag(name) ?? syntaxError('There is no tag ~s here.', name),
  });
}

export function convertCatch([tag, ...forms]: Value[], environment: Environment): Node {
  return make('catch', { tag: convert(tag, environment), body: convertBody(forms, environment) });
}

export function convertThrow([tag, form]: Value[], environment: Environment): Node {
  return make('throw', { tag: convert(tag, environment), value: convert(form, environment) });
}

export function convertUnwindProtect([form, ...forms]: Value[], environment: Environment): Node {
  const body = convert(form, environment);
  return make('unwindProtect', { body, cleanup: convertBody(forms, environment) });
}

export function convertProgv(args: Value[], environment: Environment): Node {
  const [symbols, values] = args.slice(0, 2).map((form) => convert(form, environment));
  return make('progv', { symbols, values, body: convertBody(args.slice(2), environment) });
}

export function convertMultipleValueCall(forms: Value[], environment: Environment): Node {
  const [callee, ...args] = forms.map((form) => convert(form, environment));
  return make('callWithValues', { callee, args });
}

export function convertMultipleValueProg1(forms: Value[], environment: Environment): Node {
  const [first, ...rest] = forms.map((form) => convert(form, environment));
  return make('keepValues', { first, rest: sequence(rest) });
}
