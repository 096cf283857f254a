import type { SourceFile } from '../../../backend/linker/compiled-file.ts';
import { compileSources } from '../../../image/jobs/tasks.ts';
import type { Tool } from '../../../image/jobs/tool.ts';
import { prepareProgramSystems } from '../../../image/systems/loading.ts';
import { DEBUGGER, type DebuggableProgram } from '../protocol.ts';
import { runDebuggee } from './debuggee.ts';
import { instrumentForDebugging } from './probes.ts';

export const debuggerTool: Tool<SourceFile[], DebuggableProgram> = {
  key: DEBUGGER,
  perform(sources, request) {
    const sites = instrumentForDebugging(request);
    prepareProgramSystems(request, sources.length > 0);
    return { files: compileSources(sources).files, sites };
  },
  proceed: (_message, program, { root }) => runDebuggee(program, root),
  proceedsAfresh: true,
};
