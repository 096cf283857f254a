// The entry point of the compiler's image: its jobs, with the tools plugged in.

import { createJob, type Job } from '../image/jobs/job.ts';
import type { JobThread, Tool } from '../image/jobs/tool.ts';
import type { JobRequest } from '../image/protocol/jobs.ts';
import { coverageTool } from './coverage/image/recorder.ts';
import { debuggerTool } from './debugger/image/tool.ts';
import { listingTool, stageTool } from './inspector/image/tool.ts';
import { profilerTool } from './profiler/image/sampler.ts';
import { replTool } from './repl/image/session.ts';

// The package's build asks an image for these.
export { buildCatalog } from '../image/catalog/catalog.ts';
export { exportsToList } from '../image/catalog/namespace.ts';
export { installEvaluator } from '../image/load/layer.ts';

export function openJob(request: JobRequest, thread: JobThread): Job {
  const tools: Tool[] = [
    coverageTool,
    debuggerTool,
    listingTool,
    stageTool,
    profilerTool,
    replTool,
  ];
  const tool = tools.find(({ key }) => key.name === request.tool?.name);
  return createJob(request, thread, tool);
}
