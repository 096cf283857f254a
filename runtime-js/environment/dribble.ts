import { simpleError } from '../conditions/index.ts';
import { keyword, noValues, type Optional } from '../core/index.ts';
import { openFile } from '../files/index.ts';
import {
  $errorOutput,
  $standardInput,
  $standardOutput,
  closeStream,
  makeBroadcastStream,
  makeEchoStream,
} from '../streams/index.ts';

/** Each ends one recording. The latest is last. */
const recordings: (() => void)[] = [];

export function dribble(pathname: Optional = null): null {
  if (pathname === null) {
    (recordings.pop() ?? simpleError('Not currently dribbling.'))();
    return noValues();
  }
  const file = openFile(
    pathname,
    keyword('OUTPUT'),
    undefined,
    keyword('APPEND'),
    keyword('CREATE'),
  );
  const variables = [$standardInput, $standardOutput, $errorOutput];
  const streams = variables.map(({ value }) => value ?? null);
  variables.forEach((variable, index) => {
    variable.value = (index === 0 ? makeEchoStream : makeBroadcastStream)(streams[index], file);
  });
  recordings.push(() => {
    variables.forEach((variable, index) => {
      variable.value = streams[index];
    });
    closeStream(file);
  });
  return noValues();
}
