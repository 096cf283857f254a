import { fileURLToPath } from 'node:url';
import conscribe from 'conscribe/plugin';

const files = ['model.lisp', 'dom.lisp'].map((name) =>
  fileURLToPath(new URL(name, import.meta.url)),
);

export default { plugins: [conscribe.vite({ files, eval: false })] };
