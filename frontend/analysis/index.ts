// Diagnostics that need the optimizer's view of the code. Only the command line's image has these.

import type { Observer } from '../../ir/pass-runner.ts';
import { currentReporter } from '../diagnostics/report.ts';
import { reportConflicts } from './conflicts.ts';
import { reportSlowOperations } from './speed.ts';
import { reportCodeAfterJumps, reportUnreachedCode } from './unreachable.ts';

export function diagnosingObserver(): Observer {
  const { wants } = currentReporter();
  return {
    beforePasses(forms) {
      if (wants('note')) reportCodeAfterJumps(forms);
    },
    afterInference(forms) {
      if (wants('warning')) reportConflicts(forms);
      if (!wants('note')) return;
      reportUnreachedCode(forms);
      reportSlowOperations(forms);
    },
  };
}
