// Relates what the user types and sees to the sites of a program.

import { resolve, sep } from 'node:path';
import { ConscribeError } from '../../../image/protocol/failure.ts';
import { excerpt, printable } from '../../../image/protocol/render-diagnostic.ts';
import type { DebuggableProgram, Site } from '../protocol.ts';

const GUTTER_WIDTH = 5;
const LINE = /^(?:(.+):)?(\d+)$/;
const PACKAGE_PREFIX = /[^\s():]+::?/g;
const METHOD = /^\((?:def)?method (\(setf [^)]+\)|\S+) /;

export interface Place {
  readonly description: string;
  readonly sites: readonly number[];
}

export function positionText({ position: { file, line, column } }: Site): string {
  return `${file}:${line}:${column}`;
}

function plainName(name: string): string {
  return name.toLowerCase().replace(PACKAGE_PREFIX, '').replace(/\s+/g, ' ');
}

function indicesWhere(sites: readonly Site[], isWanted: (site: Site) => boolean): number[] {
  return sites.flatMap((site, index) => (isWanted(site) ? [index] : []));
}

/** A generic function's name stands for all its methods. */
function findFunction({ sites }: DebuggableProgram, name: string): Place {
  const wanted = plainName(name);
  const found = indicesWhere(sites, ({ entryOf }) => {
    const own = plainName(entryOf ?? '');
    return own === wanted || METHOD.exec(own)?.[1] === wanted;
  });
  if (found.length === 0) throw new ConscribeError(`The program has no function named ${name}.`);
  const positions = new Set(found.map((index) => positionText(sites[index])));
  return { description: `${wanted} at ${[...positions].join(', ')}`, sites: found };
}

function findFile({ files }: DebuggableProgram, given: string): string {
  const matches = files.filter(
    ({ name }) => resolve(name) === resolve(given) || resolve(name).endsWith(sep + given),
  );
  if (matches.length === 1) return matches[0].name;
  const count = matches.length === 0 ? 'no' : 'more than one';
  throw new ConscribeError(`The program has ${count} file named ${given}.`);
}

/** The first form that starts on the line or after it. Macros may have made several sites of it. */
function findLine({ sites }: DebuggableProgram, file: string, line: number): Place {
  const [first] = sites
    .filter(({ position }) => position.file === file && position.line >= line)
    .sort(
      ({ position: one }, { position: other }) =>
        one.line - other.line || one.column - other.column,
    );
  if (!first) throw new ConscribeError(`There is no form on or after line ${line} of ${file}.`);
  const description = positionText(first);
  return { description, sites: indicesWhere(sites, (site) => positionText(site) === description) };
}

/** `text` is a line of `currentFile`, a file and a line, or a function's name. */
export function findPlace(program: DebuggableProgram, text: string, currentFile: string): Place {
  const [, file, line] = LINE.exec(text) ?? [];
  if (line === undefined) return findFunction(program, text);
  return findLine(
    program,
    file === undefined ? currentFile : findFile(program, file),
    Number(line),
  );
}

/** The site's first line with the form underlined, among `context` lines on either side. */
export function listing({ files }: DebuggableProgram, site: Site, context: number): string[] {
  const { position, start, end } = site;
  const source = files.find(({ name }) => name === position.file);
  if (source === undefined) return [];
  const first = Math.max(1, position.line - context);
  const lines = source.text.replace(/\n$/, '').split('\n');
  return lines.slice(first - 1, position.line + context).flatMap((text, index) => {
    const line = first + index;
    const shown =
      line === position.line
        ? excerpt({ source, start, end }, line, position.column)
        : [`${line} | ${text}`.trimEnd()];
    const margin = ''.padStart(GUTTER_WIDTH - String(line).length);
    return shown.map((each) => margin + printable(each));
  });
}
