// Import attributes, `import()`, `import.meta` and inline JavaScript.

import { constant, operation } from '../../../../ir/build.ts';
import type { ImportedBinding, InlineFunction } from '../../../../ir/javascript.ts';
import type { Node } from '../../../../ir/nodes.ts';
import {
  Cons,
  fromJs,
  hooks,
  importOnDemand,
  isKeyword,
  isString,
  lisp,
  lispString,
  propertyKey,
  stringText,
  type Value,
} from '../../../../runtime-js/index.ts';
import { currentCompilation } from '../../../compilation.ts';
import { convert } from '../../../convert/forms.ts';
import type { Environment } from '../../../environment.ts';
import { properElements, syntaxError } from '../../../syntax.ts';
import { convertImport, specifierOf } from '../modules.ts';
import { describedArguments } from '../signatures.ts';

declare module '../../../../runtime-js/core/hooks.ts' {
  interface Hooks {
    /** Throws a `SyntaxError` if the text is malformed. */
    parseInlineJavaScript?(text: string, argumentCount: number): InlineFunction;
    /** For evaluated code: a function that loads the file once, if it is Lisp. */
    lispImportLoader?(specifier: string, importer: string): (() => Value) | undefined;
    /** `import.meta` for evaluated code. */
    importMetaOf?(file: string): Record<string, string>;
  }
}

function isName(key: Value): boolean {
  return isString(key) || isKeyword(key);
}

/** Node insists on an attribute for JSON, which its file name makes plain. */
function impliedAttributes(specifier: string): ImportedBinding['attributes'] {
  return specifier.endsWith('.json') ? { type: 'json' } : undefined;
}

function parseModule(module: Value): Pick<ImportedBinding, 'specifier' | 'attributes'> {
  const specifier = stringText(specifierOf(module));
  const items = module instanceof Cons ? properElements(module.cdr, 'list of attributes') : [];
  let attributes = impliedAttributes(specifier);
  for (let index = 0; index < items.length; index += 2) {
    const [key, text = null] = items.slice(index);
    if (!isName(key) || !isString(text)) {
      syntaxError('An import attribute needs a keyword and a literal string, in ~s.', module);
    }
    attributes = { ...attributes, [propertyKey(key)]: stringText(text) };
  }
  return { specifier, attributes };
}

export function convertImportWithAttributes(
  [module, name]: Value[],
  environment: Environment,
): Node {
  const parsed = parseModule(module);
  const { isFile, span } = currentCompilation();
  if (!isFile) {
    const loader =
      name === null && hooks.lispImportLoader?.(parsed.specifier, span?.source.name ?? '-');
    return loader
      ? convert(lisp`(funcall ${loader})`, environment)
      : convertImport([module, name], environment);
  }
  const imported = { ...parsed, name: name === null ? undefined : stringText(name) };
  return operation('%js-import', [], environment.policy, { imported });
}

/** The value of a binding that has a `kind`. */
function moduleQuery(imported: ImportedBinding, { policy }: Environment): Node {
  const { isFile, span } = currentCompilation();
  if (isFile) {
    return operation('%call-inline-js', [operation('%js-import', [], policy, { imported })]);
  }
  const file = span?.source.name ?? '-';
  if (imported.kind !== 'meta') {
    return constant(fromJs(async (specifier: string) => importOnDemand(specifier, file, '*')()));
  }
  const meta = hooks.importMetaOf?.(file);
  return constant(fromJs(imported.name === '*' ? meta : meta?.[imported.name as string]));
}

export function convertDynamicImport([module]: Value[], environment: Environment): Node {
  const isLiteral = isString(specifierOf(module));
  const binding: ImportedBinding = isLiteral
    ? { kind: 'lazy', name: '*', ...parseModule(module) }
    : { kind: 'computed', name: '*', specifier: '' };
  return operation('js:call', [
    moduleQuery(binding, environment),
    constant(lispString('call')),
    constant(null),
    convert(isLiteral ? specifierOf(module) : module, environment),
  ]);
}

export function convertImportMeta([key]: Value[], environment: Environment): Node {
  if (key !== null && !isName(key)) {
    syntaxError(
      'The first key of JS:IMPORT-META must be a literal string or keyword, not ~s.',
      key,
    );
  }
  const name = key === null ? '*' : (propertyKey(key) as string);
  return moduleQuery({ kind: 'meta', specifier: '', name }, environment);
}

function parseInline(code: Value, argumentCount: number): InlineFunction {
  if (!isString(code)) syntaxError('JS:INLINE needs a literal string, not ~s.', code);
  try {
    return hooks.parseInlineJavaScript?.(stringText(code), argumentCount) as InlineFunction;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return syntaxError('The inline JavaScript is malformed: ~a', lispString(error.message));
  }
}

export function convertInline([text, ...forms]: Value[], environment: Environment): Node {
  const { code, imports } = parseInline(text, forms.length);
  const withAttributes = (each: ImportedBinding) => ({
    ...each,
    attributes: impliedAttributes(each.specifier),
  });
  return operation('%call-inline-js', [
    operation('%inline-js', [], environment.policy, { inlineCode: code }),
    ...describedArguments(forms, environment).map((form) => convert(form, environment)),
    ...imports.map((each) => moduleQuery(withAttributes(each), environment)),
  ]);
}
