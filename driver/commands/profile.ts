import { checkOutputPaths, readSources, writeOutputs } from '../../image/disk/files.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import type { Compilation, RunnableProgram } from '../../image/protocol/jobs.ts';
import { mapProfile } from '../../tools/profiler/main/cpuprofile.ts';
import { type ProfiledScript, withFrames } from '../../tools/profiler/main/frames.ts';
import { summarizeProfile } from '../../tools/profiler/main/summarize.ts';
import { PROFILER, type Recording } from '../../tools/profiler/protocol.ts';
import { performObservedJob } from '../jobs/tools.ts';
import { link } from '../linking/runnable.ts';
import type { ProfileOptions, ProfileResult } from '../options.ts';
import { filesInUse } from '../output/emit.ts';

/** Runs files exactly as `run` does, while V8 samples the stack. */
export async function profile({
  files = [],
  systems,
  asSbcl,
  tailCalls,
  args,
  outFile,
}: ProfileOptions): Promise<ProfileResult> {
  const input = readSources(files, systems);
  if (outFile !== undefined) checkOutputPaths([outFile], files);
  let script: ProfiledScript | undefined;
  let inputs: string[] = [];
  const linkAndKeep = (compilation: Compilation): RunnableProgram => {
    inputs = filesInUse(compilation);
    const program = link(compilation);
    const [mappings, linesBefore, name] = program.argument;
    script = { name, code: program.code, mappings, linesBefore, sources: compilation.files };
    return program;
  };
  let recording: Recording | undefined;
  const { exitCode } = await performObservedJob(
    PROFILER,
    { kind: 'run', input, systems, asSbcl, tailCalls, isProgram: true },
    { args, link: linkAndKeep },
    (observed) => {
      recording = observed;
    },
  );
  if (recording === undefined || script === undefined) {
    throw new ConscribeError(`The program ended with status ${exitCode} before it could run.`);
  }
  const { profile: sampled, standardNames } = recording;
  const { mapped, functions } = await withFrames(script, standardNames, (frames) => ({
    mapped: mapProfile(sampled, frames),
    functions: summarizeProfile(sampled, frames),
  }));
  if (outFile !== undefined) {
    checkOutputPaths([outFile], inputs);
    const contents = JSON.stringify(mapped);
    writeOutputs([{ path: outFile, contents }]);
  }
  // The wait for the first sample is the profiler's own start.
  const [, ...intervals] = sampled.timeDeltas ?? [];
  return {
    exitCode,
    samples: functions.reduce((sum, { self }) => sum + self, 0),
    milliseconds: intervals.reduce((sum, each) => sum + each, 0) / 1000,
    functions,
  };
}
