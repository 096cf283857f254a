import { simpleLambda } from '../ir/build.ts';
import { isRemovable } from '../ir/effects.ts';
import type { Lambda, Unit } from '../ir/nodes.ts';
import { optimizeUnit } from '../ir/optimize.ts';
import { definedBy } from '../ir/program/exposure.ts';
import type { Source, Span } from '../ir/source.ts';
import {
  bindings,
  Cons,
  cl,
  type LispSymbol,
  sys,
  unbindTo,
  type Value,
  withBinding,
} from '../runtime-js/index.ts';
import { $compilation, type Compilation, newCompilation } from './compilation.ts';
import { convert, noteDefinitions } from './convert/forms.ts';
import { parseSituations } from './convert/scopes.ts';
import { Checks } from './diagnostics/checks.ts';
import { withCompilationUnit } from './diagnostics/compilation-unit.ts';
import { Fault, limitCondition, reportError, withFaults } from './diagnostics/faults.ts';
import { diagnosticHooks } from './diagnostics/report.ts';
import { beginExpansion, enterForm } from './diagnostics/sites.ts';
import { type Environment, nullEnvironment } from './environment.ts';
import { evaluateIn } from './evaluation.ts';
import { withFileBindings } from './file-bindings.ts';
import { instrumented } from './instrumentation.ts';
import { formsBefore } from './macro-registry.ts';
import { possibleNamesIn, symbolsIn } from './mentions.ts';
import { offerAssignment, offerDefinition } from './on-demand.ts';
import { closedOverDefinitions, inertlyAssigned } from './replayable.ts';
import { $script, type Script } from './script.ts';
import { SourceReader } from './source-reader.ts';
import { isForm } from './syntax.ts';
import { passOnTailCalls } from './tail-call-policy.ts';
import {
  DEFINING,
  EVAL_WHEN,
  expandTopLevelOnce,
  operatorArguments,
  topLevelMacro,
  topLevelScope,
} from './top-level.ts';

export interface ConvertOptions {
  /** Told of each form that will run at load time, after top-level processing. */
  readonly onForm?: (form: Value, environment: Environment, span: Span | undefined) => void;
  /** Told of each form that has been read. */
  readonly onRead?: (form: Value) => void;
  /** Offered each top-level form. If it returns true, the form has been dealt with. */
  readonly takeForm?: (form: Value) => boolean;
  /** Given for a program's own files. Without it, only definitions are on call for macros. */
  readonly script?: Script;
  /** Whether another file of the script comes after this one. */
  readonly isFollowed?: boolean;
}

const DEFINE_CONSTANT = sys('%DEFINE-CONSTANT');

/** Processes a source as `compile-file` does. If it has reported errors, it throws `CompileError`. */
export function convertSource(source: Source, options: ConvertOptions = {}): Unit {
  const compilation = newCompilation(true);
  const processAll = () => new FileProcessor(compilation, options).processSource(source);
  withCompilationUnit(() =>
    withFileBindings([[$script, options.script ?? null]], () =>
      withBinding($compilation, compilation, () => withFaults(compilation, processAll)),
    ),
  );
  if (compilation.errors.length === 0) return passOnTailCalls(compilation.unit);
  // No caller gets to optimize this unit, and its errors are not to hide what that would show.
  const observer = diagnosticHooks.observer?.();
  if (observer) optimizeUnit(compilation.unit, { isFile: true, observer });
  throw compilation.errors[0];
}

class FileProcessor {
  private readonly compilation: Compilation;
  private readonly options: ConvertOptions;
  private readonly checks: Checks;
  /** Whether the form being processed is part of one that is put aside for macros already. */
  private isWithinOffer = false;
  /** The names that the form being processed is part of the definition of. */
  private defining: readonly LispSymbol[] = [];
  /** How many `eval-when`s around it have it evaluated now. */
  private evaluations = 0;

  constructor(compilation: Compilation, options: ConvertOptions) {
    this.compilation = compilation;
    this.options = options;
    this.checks = new Checks(compilation);
    compilation.checks = this.checks;
  }

  processSource(source: Source): void {
    const { script, isFollowed = false } = this.options;
    const reader = new SourceReader(source);
    script?.beginFile();
    for (let form = this.read(reader); form !== undefined; form = this.read(reader)) {
      this.options.onRead?.(form);
      this.processWhole(form, reader.spanOfLast(form), () =>
        this.process(form, nullEnvironment, false),
      );
    }
    this.processWhole(null, reader.spanAt(), () => {
      this.flushBefore(undefined);
      this.compileAhead(script?.endFile(isFollowed));
    });
  }

  /** The next form that can be read, or undefined at the end. */
  private read(reader: SourceReader): Value | undefined {
    for (;;) {
      const { start } = reader.spanAt();
      let form: Value | undefined;
      const fault = this.attempt(() => {
        if (!reader.isAtEnd()) this.options.script?.beforeForm();
        form = reader.next();
      });
      if (fault === undefined) return form;
      const span = reader.spanOfError(fault.condition);
      reportError(this.compilation, { ...fault.diagnostic, code: 'read-error', span });
      const hasMore = reader.skipUnreadable(start);
      const skipped = span.source.text.slice(start, hasMore ? reader.spanAt().end : undefined);
      this.checks.unit.hide(possibleNamesIn(skipped));
      if (!hasMore) return undefined;
    }
  }

  /** An error gives up one top-level form at most. */
  private processWhole(form: Value, span: Span, process: () => void): void {
    const { compilation } = this;
    const errorsBefore = compilation.errors.length;
    compilation.span = span;
    const diagnostic = this.attempt(process)?.diagnostic;
    if (diagnostic) {
      reportError(compilation, { ...diagnostic, span: diagnostic.span ?? span });
      this.checks.unit.hide([...symbolsIn(form)].map(({ name }) => name));
    }
    this.isWithinOffer = false;
    this.defining = [];
    this.evaluations = 0;
    compilation.span = undefined;
    compilation.site = undefined;
    this.checks.finishForm(compilation.errors.length === errorsBefore);
  }

  private attempt(body: () => void): Fault | undefined {
    const mark = bindings.depth;
    try {
      body();
      return undefined;
    } catch (thrown) {
      const isOverflow = thrown instanceof RangeError && thrown.message.includes('call stack');
      if (!(thrown instanceof Fault || isOverflow)) throw thrown;
      unbindTo(mark);
      if (thrown instanceof Fault) return thrown;
      return new Fault(limitCondition('stack-exhausted'), this.compilation.site);
    }
  }

  /** `written` is the form of which `form` is an expansion. */
  private process(
    form: Value,
    environment: Environment,
    isCompileTimeToo: boolean,
    written = form,
  ): void {
    const { compilation } = this;
    const { span, site } = compilation;
    const { script, takeForm } = this.options;
    // A definition ends with its name, and that is no reason to run it.
    if (form instanceof Cons && form.car !== cl('QUOTE')) script?.beforeForm();
    if (takeForm?.(form)) return;
    const own = enterForm(compilation, form, environment);
    if (topLevelMacro(form, environment)) beginExpansion(own);
    const expansion = expandTopLevelOnce(form, environment);
    const { isWithinOffer } = this;
    const assigned = script ? [] : inertlyAssigned(form);
    this.isWithinOffer ||= assigned.length > 0 || isForm(form, DEFINING);
    if (expansion === undefined) this.processExpanded(form, environment, isCompileTimeToo, written);
    else this.process(expansion, environment, isCompileTimeToo, written);
    if (!isCompileTimeToo && !isWithinOffer)
      offerAssignment(assigned, this.evaluator([form], environment));
    this.isWithinOffer = isWithinOffer;
    compilation.span = span;
    compilation.site = site;
  }

  private processExpanded(
    form: Value,
    environment: Environment,
    isCompileTimeToo: boolean,
    written: Value,
  ): void {
    const isOffered = !isCompileTimeToo && this.options.script === undefined;
    const scope = topLevelScope(form, environment);
    if (scope !== undefined) {
      this.processEach(scope.forms, scope.environment, isCompileTimeToo);
    } else if (isForm(form, EVAL_WHEN)) {
      this.processEvalWhen(operatorArguments(form), environment, isCompileTimeToo);
    } else if (isForm(form, DEFINING)) {
      const [names, ...forms] = operatorArguments(form);
      const cells = noteDefinitions(names);
      const { defining } = this;
      this.defining = cells;
      this.processEach(forms, environment, isCompileTimeToo);
      this.defining = defining;
      if (isOffered) offerDefinition(cells, this.evaluator(forms, environment));
    } else {
      this.flushBefore(form);
      if (isCompileTimeToo) this.evaluateNow([form], environment);
      this.compile(form, environment, written, isCompileTimeToo);
      if (isOffered)
        offerDefinition(closedOverDefinitions(form), this.evaluator([form], environment));
    }
  }

  private flushBefore(form: Value | undefined): void {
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
    this.evaluations += Number(isEvaluated);
    if (situations.load) this.processEach(forms, environment, isEvaluated);
    else if (isEvaluated) this.evaluateNow(forms, environment);
    this.evaluations -= Number(isEvaluated);
  }

  private evaluateNow(forms: Value[], environment: Environment): void {
    const { script } = this.options;
    const evaluate = this.evaluator(forms, environment);
    // `defconstant` brings an `eval-when` of its own.
    if (script)
      script.evaluate(evaluate, this.evaluations > 1 || !isForm(forms[0], DEFINE_CONSTANT));
    else evaluate();
  }

  private evaluator(forms: Value[], environment: Environment): () => void {
    const { span } = this.compilation;
    return () => {
      for (const form of forms) evaluateIn(form, environment, span);
    };
  }

  private compile(
    form: Value,
    environment: Environment,
    written: Value,
    wasEvaluated: boolean,
  ): void {
    const body =
      written !== form && written instanceof Cons
        ? instrumented(written, environment, () => convert(form, environment))
        : convert(form, environment);
    if (isRemovable(body)) return;
    const thunk = simpleLambda(null, [], body);
    this.compileAhead(this.options.script?.add({ thunk, defines: this.defining, wasEvaluated }));
    this.emit(form, environment, thunk);
  }

  private compileAhead(forms: Value[] = []): void {
    for (const form of forms) {
      this.emit(form, nullEnvironment, simpleLambda(null, [], convert(form, nullEnvironment)));
    }
  }

  private emit(form: Value, environment: Environment, thunk: Lambda): void {
    const { body } = thunk;
    this.options.onForm?.(form, environment, this.compilation.span);
    this.compilation.unit.forms.push({
      thunk,
      isMetadata: body.kind === 'primitive' && body.primitive.effects === 'metadata',
      defines: definedBy(body),
      functions: [],
    });
  }
}
