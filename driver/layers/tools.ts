// What the compiler's own image offers to the thread that loads it.

export { buildCatalog } from '../image/catalog.ts';
export { installJavaScriptTools } from '../image/javascript.ts';
export { attempt, compileSources, evaluateSource, inspectSource } from '../image/tasks.ts';
export { runRepl } from '../repl/session.ts';
export { prepareSystems, testSystem } from '../systems/program.ts';
export { installEvaluator } from './compiler.ts';
