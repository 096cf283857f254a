import {
  cl,
  type LispString,
  lispString,
  noValues,
  type Optional,
  variable,
} from '../core/index.ts';
import { host } from '../host/index.ts';
import { freshLineOn, outputStream } from '../streams/index.ts';

export const CONSCRIBE_VERSION = '0.1.0';

export const $lastValue = variable(cl('*'), null);
export const $secondLastValue = variable(cl('**'), null);
export const $thirdLastValue = variable(cl('***'), null);
export const $lastValues = variable(cl('/'), null);
export const $secondLastValues = variable(cl('//'), null);
export const $thirdLastValues = variable(cl('///'), null);
export const $lastForm = variable(cl('+'), null);
export const $secondLastForm = variable(cl('++'), null);
export const $thirdLastForm = variable(cl('+++'), null);
export const $currentForm = variable(cl('-'), null);

function stringOrNil(text: string | undefined): LispString | null {
  return text === undefined ? null : lispString(text);
}

export function lispImplementationType(): LispString {
  return lispString('Conscribe');
}

export function lispImplementationVersion(): LispString {
  return lispString(CONSCRIBE_VERSION);
}

export function machineType(): LispString | null {
  return stringOrNil(globalThis.process?.arch);
}

export function machineInstance(): LispString | null {
  return stringOrNil(host.env.HOSTNAME);
}

export function softwareType(): LispString | null {
  return stringOrNil(globalThis.process?.platform);
}

export function softwareVersion(): LispString | null {
  return stringOrNil(globalThis.process?.version);
}

/** For the questions about the site and the machine that a JavaScript host cannot answer. */
export function noDescription(): null {
  return null;
}

export function room(_detail?: Optional): null {
  const usage = globalThis.process?.memoryUsage?.();
  const stream = outputStream(undefined);
  freshLineOn(stream);
  stream.writeText(
    usage
      ? `Heap usage is: ${usage.heapUsed} of ${usage.heapTotal} bytes.\n`
      : 'This host does not report its memory usage.\n',
  );
  return noValues();
}
