import { simpleLambda } from '../ir/build.ts';
import { isRemovable } from '../ir/effects.ts';
import type { Unit } from '../ir/nodes.ts';
import { definedBy } from '../ir/passes/seal.ts';
import type { Source } from '../ir/source.ts';
import {
  $package,
  $policy,
  $readtable,
  type Condition,
  cl,
  collectValues,
  conditionText,
  readErrorOffset,
  type Value,
  withBinding,
  withBindings,
  withHandler,
  withRestart,
} from '../runtime-js/index.ts';
import {
  $compilation,
  type Compilation,
  CompileError,
  isError,
  newCompilation,
  spanOf,
  startOf,
} from './compilation.ts';
import { convert } from './convert/forms.ts';
import { parseSituations } from './convert/scopes.ts';
import { type Environment, nullEnvironment } from './environment.ts';
import { evaluateIn } from './evaluation.ts';
import { formsBefore } from './macro-registry.ts';
import { offerDefinition } from './on-demand.ts';
import { SourceReader } from './source-reader.ts';
import { isForm, parseFunctionName, properElements } from './syntax.ts';
import {
  DEFINING,
  EVAL_WHEN,
  expandTopLevel,
  operatorArguments,
  topLevelScope,
} from './top-level.ts';

/** Confines what a file does to the variables that `load` and `compile-file` rebind. */
function withFileBindings<Result>(body: () => Result): Result {
  const variables = [$package, $readtable, $policy];
  return withBindings(
    variables.map((each) => [each, each.value as Value]),
    body,
  );
}

/** Evaluates a source form by form, as `load` does. `onValues` sees each form's values. */
export function loadSource(source: Source, onValues?: (values: Value[]) => void): void {
  const reader = new SourceReader(source);
  const evaluateForm = (form: Value) => (): null => {
    const primary = evaluateIn(form, nullEnvironment);
    onValues?.(collectValues(primary));
    return null;
  };
  withFileBindings(() => {
    for (let form = readLocated(reader); form !== undefined; form = readLocated(reader)) {
      withRestart(cl('CONTINUE'), 'Skip this form.', evaluateForm(form), () => null);
    }
    for (const form of formsBefore(undefined)) evaluateIn(form, nullEnvironment);
  });
}

/** A reader error that nothing handles leaves as a JavaScript error, which is given its position. */
function readLocated(reader: SourceReader): Value | undefined {
  try {
    return reader.next();
  } catch (thrown) {
    if (thrown instanceof Error && 'condition' in thrown && !('position' in thrown)) {
      const span = reader.spanAt(readErrorOffset(thrown.condition as Condition));
      Object.assign(thrown, { position: startOf(span) });
    }
    throw thrown;
  }
}

export interface ConvertOptions {
  /** Told of each form that will run at load time, after top-level processing. */
  readonly onForm?: (form: Value, environment: Environment) => void;
}

/** Processes a source as `compile-file` does. It throws `CompileError` at the first fault. */
export function convertSource(source: Source, options: ConvertOptions = {}): Unit {
  const compilation = newCompilation(true);
  const processor = new FileProcessor(compilation, options);
  const reader = new SourceReader(source);
  const fail = (condition: Condition): void => {
    if (!isError(condition)) return;
    const span = compilation.span ?? reader.spanAt(readErrorOffset(condition));
    throw new CompileError(conditionText(condition), startOf(span));
  };
  const processAll = (): void => {
    for (;;) {
      compilation.span = undefined;
      const form = reader.next();
      compilation.span = reader.spanAt();
      if (form === undefined) break;
      processor.process(form, nullEnvironment, false);
    }
    processor.flushBefore(undefined);
  };
  withFileBindings(() =>
    withBinding($compilation, compilation, () => withHandler(fail, processAll)),
  );
  return compilation.unit;
}

class FileProcessor {
  private readonly compilation: Compilation;
  private readonly options: ConvertOptions;

  constructor(compilation: Compilation, options: ConvertOptions) {
    this.compilation = compilation;
    this.options = options;
  }

  process(given: Value, environment: Environment, isCompileTimeToo: boolean): void {
    const outerSpan = this.compilation.span;
    this.compilation.span = spanOf(given) ?? outerSpan;
    const form = expandTopLevel(given, environment);
    const scope = topLevelScope(form, environment);
    if (scope !== undefined) {
      this.processEach(scope.forms, scope.environment, isCompileTimeToo);
    } else if (isForm(form, EVAL_WHEN)) {
      this.processEvalWhen(operatorArguments(form), environment, isCompileTimeToo);
    } else if (isForm(form, DEFINING)) {
      const [names, ...forms] = operatorArguments(form);
      this.processEach(forms, environment, isCompileTimeToo);
      const cells = properElements(names, 'list of names').map(parseFunctionName);
      if (!isCompileTimeToo) offerDefinition(cells, this.evaluator(forms, environment));
    } else {
      this.flushBefore(form);
      if (isCompileTimeToo) this.evaluator([form], environment)();
      this.compile(form, environment);
    }
    this.compilation.span = outerSpan;
  }

  flushBefore(form: Value | undefined): void {
    this.processEach(formsBefore(form), nullEnvironment, false);
  }

  private processEach(forms: Value[], environment: Environment, isCompileTimeToo: boolean): void {
    for (const form of forms) this.process(form, environment, isCompileTimeToo);
  }

  private processEvalWhen(
    [given, ...forms]: Value[],
    environment: Environment,
    isCompileTimeToo: boolean,
  ): void {
    const situations = parseSituations(given);
    const isEvaluated = situations.compile || (isCompileTimeToo && situations.execute);
    if (situations.load) this.processEach(forms, environment, isEvaluated);
    else if (isEvaluated) this.evaluator(forms, environment)();
  }

  private evaluator(forms: Value[], environment: Environment): () => void {
    const { span } = this.compilation;
    return () => {
      for (const form of forms) evaluateIn(form, environment, span);
    };
  }

  private compile(form: Value, environment: Environment): void {
    const body = convert(form, environment);
    if (isRemovable(body)) return;
    this.options.onForm?.(form, environment);
    this.compilation.unit.forms.push({
      thunk: simpleLambda(null, [], body),
      isMetadata: body.kind === 'primitive' && body.primitive.effects === 'metadata',
      defines: definedBy(body),
      functions: [],
    });
  }
}
