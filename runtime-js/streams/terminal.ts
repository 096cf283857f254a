import { cl, variable } from '../core/index.ts';
import { consoleOutput } from './console.ts';
import { StringInputStream } from './string-streams.ts';

export const $standardInput = variable(cl('*STANDARD-INPUT*'), new StringInputStream(''));
export const $terminalIo = variable(cl('*TERMINAL-IO*'), consoleOutput);
export const $queryIo = variable(cl('*QUERY-IO*'), consoleOutput);
export const $debugIo = variable(cl('*DEBUG-IO*'), consoleOutput);
