import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { askForTailCalls } from '../../frontend/tail-call-policy.ts';
import { notingRepeatability } from '../compile/repeatable.ts';
import type { JobReply, JobRequest, Jobs } from '../protocol/jobs.ts';
import { askAsSbcl, withSbclSuggestion } from '../systems/as-sbcl.ts';
import { installSystems } from '../systems/install.ts';
import { loadSystems, prepareProgramSystems, testSystem } from '../systems/loading.ts';
import { installJavaScriptTools } from './javascript.ts';
import { attempt, checkSources, compileSources, evaluateSource } from './tasks.ts';
import type { JobThread, Tool } from './tool.ts';

/** A job, as the thread that has loaded its image sees it. */
export interface Job {
  readonly tool: Tool | undefined;
  readonly thread: JobThread;
  /** `observing` runs the program of a job that has it in the image. */
  perform(observing: (program: () => void) => void): JobReply;
}

export function createJob(request: JobRequest, thread: JobThread, tool: Tool | undefined): Job {
  installJavaScriptTools(() => thread.require('acorn'));
  const perform: Job['perform'] = (observing) => {
    const reply = attempt(() => {
      installSystems(thread.root);
      if (request.tailCalls) askForTailCalls();
      askAsSbcl(request.asSbcl);
      return jobsFor(request, tool, observing)[request.kind](request.input as never);
    });
    return reply.failure ? { failure: withSbclSuggestion(reply.failure) } : reply;
  };
  return { tool, thread, perform };
}

function jobsFor(
  request: JobRequest,
  tool: Tool | undefined,
  observing: (program: () => void) => void,
): Jobs {
  const { systems = [], isProgram } = request;
  const prepare = (sources: SourceFile[]) => prepareProgramSystems(request, sources.length > 0);
  return {
    compile(sources) {
      prepare(sources);
      return compileSources(sources, 'style-warning', isProgram, request.keep);
    },
    run(sources) {
      prepare(sources);
      return notingRepeatability(sources, () => compileSources(sources, 'warning', isProgram));
    },
    check(input) {
      loadSystems(systems);
      return checkSources(input);
    },
    evaluate(source) {
      loadSystems(systems);
      return evaluateSource(source);
    },
    test: (system) => observing(() => testSystem(system)),
    tool: (input) => tool?.perform?.(input as never, request),
  };
}
