// What the compiler's own image offers to the thread that loads it.

export { recordCoverage } from '../coverage/recorder.ts';
export { runDebuggee } from '../debug/debuggee.ts';
export { compileForDebugging, instrumentForDebugging } from '../debug/probes.ts';
export { buildCatalog } from '../image/catalog.ts';
export { installJavaScriptTools } from '../image/javascript.ts';
export { exportsToList } from '../image/namespace.ts';
export { notingRepeatability } from '../image/repeatable.ts';
export {
  attempt,
  checkSources,
  compileSources,
  evaluateSource,
  inspectSource,
  listSource,
} from '../image/tasks.ts';
export { standardNames } from '../profile/standard-names.ts';
export { runRepl } from '../repl/session.ts';
export { prepareSystems, testSystem } from '../systems/program.ts';
export { installEvaluator } from './compiler.ts';
