/** A binding that is imported from one of Node's modules. */
export interface HostImport {
  readonly module: string;
  /** An export's name, `default` or `*`. */
  readonly imported: string;
  readonly local: string;
}

/** A top-level declaration of the library. It has no effects, so it is linked only if used. */
export interface Declaration {
  /** The folder of the runtime that it comes from, such as `printer`, or else `compiler`. */
  readonly area: string;
  /** Empty for an import. */
  readonly code: string;
  /** Indices of the declarations that it uses. */
  readonly references: readonly number[];
  readonly hostImport?: HostImport;
}

export type ExportedBinding = readonly [declaration: number, localName: string];

/** Everything that a program can be linked with: the runtime, the Node host and the compiler. */
export interface Library {
  /** Indices follow the order in which declarations must be initialized. */
  declaration(index: number): Declaration;
  readonly exports: Readonly<Record<string, ExportedBinding>>;
}

/** Adds to `reached` the roots and all that they use. Returns what was not there before. */
export function reachDeclarations(
  library: Library,
  roots: Iterable<number>,
  reached = new Set<number>(),
): number[] {
  const added: number[] = [];
  const visit = (index: number): void => {
    if (reached.has(index)) return;
    reached.add(index);
    added.push(index);
  };
  for (const root of roots) visit(root);
  for (const index of added) library.declaration(index).references.forEach(visit);
  return added;
}

export function inLibraryOrder(indices: Iterable<number>): number[] {
  return [...indices].sort((first, second) => first - second);
}

export function hostImportsOf(library: Library, indices: readonly number[]): HostImport[] {
  return indices.flatMap((index) => library.declaration(index).hostImport ?? []);
}

export function importStatements(imports: readonly HostImport[]): string {
  const statements = [...new Set(imports.map(({ module }) => module))].flatMap((module) => {
    const own = imports.filter((each) => each.module === module);
    const namespaces = own.filter(({ imported }) => imported === '*');
    const named = own
      .filter(({ imported }) => imported !== '*')
      .map(({ imported, local }) => (imported === local ? local : `${imported} as ${local}`));
    return [
      ...namespaces.map(({ local }) => `* as ${local}`),
      ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : []),
    ].map((bindings) => `import ${bindings} from "${module}";\n`);
  });
  return statements.join('');
}

export function asRequire({ module, imported, local }: HostImport): string {
  const member = imported === '*' || imported === 'default' ? '' : `.${imported}`;
  return `var ${local} = require("${module}")${member};\n`;
}
