import {
  BuiltIn,
  cl,
  keyword,
  LispSymbol,
  lispString,
  type Value,
  variable,
} from '../core/index.ts';

export const PATH = {
  absolute: keyword('ABSOLUTE'),
  relative: keyword('RELATIVE'),
  home: keyword('HOME'),
  up: keyword('UP'),
  back: keyword('BACK'),
  wild: keyword('WILD'),
  wildInferiors: keyword('WILD-INFERIORS'),
  unspecific: keyword('UNSPECIFIC'),
  newest: keyword('NEWEST'),
};

/** A component with wildcards among its characters, such as `test-*`. */
export class WildPattern extends BuiltIn {
  /** In namestring syntax. */
  readonly source: string;

  constructor(source: string) {
    super();
    this.source = source;
  }

  get typeName(): string {
    return '%pattern';
  }

  override summary(): string {
    return this.source;
  }

  override equalityKey(): Value {
    return lispString(this.source);
  }
}

/** A logical host, or the one physical host, whose name is empty. */
export class PathnameHost extends BuiltIn {
  readonly name: string;
  /** As they were given to `(setf logical-pathname-translations)`. */
  translations: Value = null;
  rules: (readonly [from: Pathname, to: Pathname])[] = [];

  constructor(name: string) {
    super();
    this.name = name;
  }

  get typeName(): string {
    return '%host';
  }

  override summary(): string {
    return `"${this.name}"`;
  }
}

export const physicalHost = new PathnameHost('');
export const logicalHosts = new Map<string, PathnameHost>();

export type PathPart = string | WildPattern | LispSymbol | null;

export interface PathComponents {
  readonly host: PathnameHost;
  readonly device: PathPart;
  /** It starts with `:absolute` or `:relative`. */
  readonly directory: readonly PathPart[] | null;
  readonly name: PathPart;
  readonly type: PathPart;
  readonly version: Value;
}

export function isGivenPart(part: Value | string): boolean {
  return part !== null && part !== PATH.unspecific;
}

/** Undefined for `:back` and the like, which no namestring can express. */
function partText(part: PathPart, special: RegExp): string | undefined {
  if (typeof part === 'string') return part.replace(special, '\\$&');
  if (part instanceof WildPattern) return part.source;
  if (part === PATH.wild) return '*';
  return part === PATH.wildInferiors ? '**' : undefined;
}

const WILDCARDS = /[*?[\\]/g;
const WILDCARDS_AND_DOTS = /[*?[\\.]/g;
const WILDCARDS_AND_INNER_DOTS = /[*?[\\]|(?<!^)\./g;

export class Pathname extends BuiltIn implements PathComponents {
  readonly host: PathnameHost;
  readonly device: PathPart;
  readonly directory: readonly PathPart[] | null;
  readonly name: PathPart;
  readonly type: PathPart;
  readonly version: Value;

  constructor(components: Partial<PathComponents>) {
    super();
    this.host = components.host ?? physicalHost;
    this.device = this.isLogical ? PATH.unspecific : (components.device ?? null);
    this.directory = components.directory ?? null;
    this.name = components.name ?? null;
    this.type = components.type ?? null;
    this.version = components.version ?? null;
  }

  get typeName(): string {
    return this.isLogical ? 'logical-pathname' : 'pathname';
  }

  get isLogical(): boolean {
    return this.host !== physicalHost;
  }

  with(changes: Partial<PathComponents>): Pathname {
    return new Pathname({ ...this, ...changes });
  }

  get directoryText(): string | undefined {
    if (this.directory === null) return '';
    const [start, ...steps] = this.directory;
    const isHome = steps[0] === PATH.home;
    const texts = steps.map((step, index) => {
      if (isHome && index === 0) return '~';
      return step === PATH.up || step === PATH.back ? '..' : partText(step, WILDCARDS);
    });
    if (texts.includes(undefined)) return undefined;
    const separator = this.isLogical ? ';' : '/';
    const isMarked = !isHome && start === (this.isLogical ? PATH.relative : PATH.absolute);
    const text = (isMarked ? separator : '') + texts.map((step) => step + separator).join('');
    return !isHome && text.startsWith('~') ? `\\${text}` : text;
  }

  get fileText(): string | undefined {
    const hasType = isGivenPart(this.type);
    if (!isGivenPart(this.name) && !this.isLogical) return hasType ? undefined : '';
    const name = partText(this.name, hasType ? WILDCARDS : WILDCARDS_AND_INNER_DOTS) ?? '';
    if (!hasType) return name;
    const text = `${name}.${partText(this.type, WILDCARDS_AND_DOTS)}`;
    const { version } = this;
    if (!this.isLogical || !isGivenPart(version)) return text;
    if (version === PATH.wild) return `${text}.*`;
    return `${text}.${version instanceof LispSymbol ? version.name : version}`;
  }

  /** Undefined if there is none. */
  get namestring(): string | undefined {
    const { directoryText, fileText } = this;
    if (directoryText === undefined || fileText === undefined) return undefined;
    return (this.isLogical ? `${this.host.name}:` : '') + directoryText + fileText;
  }

  /** The host's file system has no versions, so they distinguish only logical pathnames. */
  override equalityKey(): Value {
    const { host, directory, name, type } = this;
    const parts = [
      host.name,
      name,
      type,
      this.isLogical ? this.version : null,
      ...(directory ?? []),
    ];
    const keyOf = (part: Value | string) => {
      if (part instanceof LispSymbol) return `:${part.name}`;
      return part instanceof WildPattern ? `*${part.source}` : `${typeof part}${part}`;
    };
    return lispString(parts.map(keyOf).join('\0'));
  }

  printedText(isEscaped: boolean, isReadable: boolean): string | undefined {
    const text = this.namestring;
    const isLossy =
      [this.name, this.type].includes(PATH.unspecific) || this.directory?.includes(PATH.back);
    if (text === undefined || (isReadable && isLossy)) return undefined;
    return isEscaped ? `#P"${text.replace(/["\\]/g, '\\$&')}"` : text;
  }
}

/** A host that has files sets it to the working directory. */
export const $defaultPathnameDefaults = variable(
  cl('*DEFAULT-PATHNAME-DEFAULTS*'),
  new Pathname({}),
);
