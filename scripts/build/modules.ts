import {
  hostImportsOf,
  importStatements,
  inLibraryOrder,
  reachDeclarations,
} from '../../backend/linker/library.ts';
import { BuildFailure } from './bundle.ts';
import type { AnalyzedLibrary, Layer } from './library.ts';

/** The tree-shakeable ES modules that separately compiled files import, by file name. */
export function libraryModules(analyzed: AnalyzedLibrary): Record<string, string> {
  const { library, items, layers } = analyzed;
  const rootsOf = (layer: Layer): number[] => Object.values(layer.exports).map(([index]) => index);
  const shared = new Set<number>();
  const runtime = reachDeclarations(library, rootsOf(layers.runtime), shared);
  const [node, compiler] = [layers.node, layers.compiler].map((layer) =>
    reachDeclarations(library, rootsOf(layer), new Set(shared)),
  );
  const needsNode = [...runtime, ...compiler].find((index) => items[index].hostImport);
  if (needsNode !== undefined) {
    throw new BuildFailure(`${items[needsNode].file} must not import from Node.`);
  }

  // An upper layer reaches the runtime's declarations by their local names, behind a prefix.
  const borrowedBy = (indices: number[]): string[] =>
    [...new Set(indices.flatMap((index) => library.declaration(index).references))]
      .filter((index) => shared.has(index))
      .flatMap((index) => items[index].names);
  const body = (indices: number[]): string =>
    importStatements(hostImportsOf(library, indices)) +
    inLibraryOrder(indices)
      .map((index) => items[index].pureText)
      .join('');
  const publicNames = (layer: Layer): string[] =>
    Object.entries(layer.exports).map(([name, [, local]]) => `${local} as ${name}`);
  const upperLayer = (layer: Layer, indices: number[]): string => {
    const reexported = rootsOf(layer).filter((index) => shared.has(index));
    const names = new Set([...borrowedBy(indices), ...reexported.flatMap((at) => items[at].names)]);
    const imports = [...names].map((name) => `${exportNameOf(name)} as ${name}`);
    const header = `import ${braced(imports)} from "./runtime.mjs";\n`;
    return `${header}${body(indices)}export ${braced(publicNames(layer))};\n`;
  };
  const exported = new Map(
    Object.entries(layers.runtime.exports).map(([name, [, local]]) => [local, name]),
  );
  const exportNameOf = (local: string): string => exported.get(local) ?? `_${local}`;
  const internals = [...new Set(borrowedBy([...node, ...compiler]))]
    .filter((local) => !exported.has(local))
    .map((local) => `${local} as ${exportNameOf(local)}`);

  const runtimeExports = braced([...publicNames(layers.runtime), ...internals]);
  return {
    'runtime.mjs': `${body(runtime)}export ${runtimeExports};\n`,
    'runtime-node.mjs': `${upperLayer(layers.node, node)}${NODE_START}`,
    // A Lisp file outside the project cannot find the package by name, but the package itself can.
    'own-runtime.mjs': 'export * from "conscribe/runtime";\n',
    'runtime-compiler.mjs': upperLayer(layers.compiler, compiler),
  };
}

/** Under Node, `conscribe/runtime` is the runtime with its host installed. */
const NODE_START = `export * from "./runtime.mjs";
installNodeLibrary();
`;

function braced(names: string[]): string {
  return `{\n${names.map((name) => `  ${name},\n`).join('')}}`;
}
