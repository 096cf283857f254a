// Says where compiling cannot know what loading the source would give.

import { currentCompilation, startOf } from '../../frontend/compilation.ts';
import type { Code, Severity } from '../../frontend/diagnostics/catalogue.ts';
import { Fault } from '../../frontend/diagnostics/faults.ts';
import { codeOfCondition, report } from '../../frontend/diagnostics/report.ts';
import type { Span } from '../../ir/source.ts';
import {
  functionNameOf,
  type LispSymbol,
  lispString,
  makeStandardCondition,
  prin1Text,
} from '../../runtime-js/index.ts';
import type { Area } from './areas.ts';
import { ENDS_PROGRAM } from './sandbox.ts';
import type { Obstacle, Step } from './steps.ts';

const EVAL_WHEN = '(eval-when (:compile-toplevel :load-toplevel :execute) ...)';

function placeOf({ span }: Step): string {
  const start = startOf(span);
  return start ? `The form at ${start.file}:${start.line}:${start.column}` : 'A form above';
}

function explanation({ step, reason }: Obstacle): string {
  return `${placeOf(step)} ${reason}\nTo have that form run while compiling, wrap it in ${EVAL_WHEN}.`;
}

function refuse(message: string): never {
  const condition = makeStandardCondition('program-error', {}, '~a', lispString(message));
  codeOfCondition.set(condition, 'run-time-value');
  // It is not signalled, so that no handler in a macro can go on without the value.
  throw new Fault(condition, currentCompilation().site);
}

export class Objections {
  /** They wait while a step runs, since the compiler's own bindings are put aside then. */
  private readonly waiting: (() => void)[] = [];
  private readonly made = new Set<string>();

  refuseName(name: LispSymbol, obstacle: Obstacle): never {
    const subject = prin1Text(functionNameOf(name));
    return refuse(`${subject} is not known until the program runs.\n${explanation(obstacle)}`);
  }

  refuseConstant(reason: string): never {
    return refuse(
      `A constant's value is needed while compiling, but this form ${reason}\n` +
        `Use DEFPARAMETER, or wrap the definition in ${EVAL_WHEN}.`,
    );
  }

  aboutName(name: LispSymbol, obstacle: Obstacle): void {
    const subject = prin1Text(functionNameOf(name));
    const message = `${subject} may be different when the program runs.\n${explanation(obstacle)}`;
    this.object('run-time-effect', 'warning', undefined, message);
  }

  aboutArea(area: Area, obstacle: Obstacle): void {
    const message = `The ${area} that macros see may be different when the program runs.`;
    const severity = area === 'properties' ? 'warning' : 'style-warning';
    this.object('run-time-effect', severity, undefined, `${message}\n${explanation(obstacle)}`);
  }

  aboutLaterForms({ obstacle, now, span }: Step): void {
    if (obstacle === undefined || obstacle.reason === ENDS_PROGRAM) return;
    const message =
      'This form may change how later ones are read or compiled, and they do not see that.';
    const isEvident = now.writes.has('compiler') && !now.evaluates;
    const severity = isEvident ? 'warning' : 'style-warning';
    this.object('run-time-effect', severity, span, `${message}\n${explanation(obstacle)}`);
  }

  aboutRead(span: Span | undefined, what: string): void {
    const message =
      `This form reads ${what} while compiling too, and later forms may depend on what it got.\n` +
      `If that is meant, wrap it in ${EVAL_WHEN}.`;
    this.object('early-read', 'style-warning', span, message);
  }

  aboutLostChange(name: LispSymbol): void {
    const message =
      `A macro has changed ${prin1Text(name)} to a value that cannot be written into the program.\n` +
      `Have the macro expand into the change, or define the variable in ${EVAL_WHEN}.`;
    this.object('lost-change', 'warning', undefined, message);
    this.flush();
  }

  private object(code: Code, severity: Severity, span: Span | undefined, message: string): void {
    const key = `${span?.source.name}:${span?.start}:${code === 'early-read' ? '' : message}`;
    if (this.made.has(key)) return;
    this.made.add(key);
    this.waiting.push(() => {
      const { site, span: current } = currentCompilation();
      const subject = span ? { site: undefined, span } : { site, span: site?.span ?? current };
      report(code, { ...subject, severity }, lispString(message));
    });
  }

  flush(): void {
    for (const say of this.waiting.splice(0)) say();
  }

  discard(): void {
    this.waiting.length = 0;
  }
}
