import {
  type Float,
  isFloat,
  isRational,
  type Optional,
  SingleFloat,
  type Value,
} from '../core/index.ts';
import { toSingle } from '../numbers/index.ts';
import { exponentMarker, hasMinusSign, textPrintedBy } from '../printer/index.ts';
import type { LispStream } from '../streams/index.ts';
import { decimalExponent, positionalDigits } from './float-digits.ts';
import { princInBase } from './integers.ts';
import {
  AT_FLAG,
  COLON_FLAG,
  characterParameter,
  columnsOfText,
  integerParameter,
  repeatedText,
} from './parameters.ts';

interface FloatField {
  readonly sign: string;
  readonly width: number | undefined;
  readonly places: number | undefined;
  readonly overflow: string | undefined;
  readonly fill: string;
}

function floatField(
  float: Float,
  flags: number,
  width: Optional,
  places: Optional,
  overflow: Optional,
  fill: Optional,
): FloatField {
  return {
    sign: signOfFloat(float, flags),
    width: integerParameter(width, undefined),
    places: integerParameter(places, undefined),
    overflow: characterParameter(overflow, undefined),
    fill: characterParameter(fill, ' '),
  };
}

function signOfFloat(float: Float, flags: number): string {
  if (hasMinusSign(float.value)) return '-';
  return flags & AT_FLAG ? '+' : '';
}

function finiteFloat(value: Value): Float | undefined {
  if (isFloat(value)) return Number.isFinite(value.value) ? value : undefined;
  return isRational(value) ? new SingleFloat(toSingle(value)) : undefined;
}

/** What the float directives print for anything that is not a finite real. */
function otherText(value: Value, width: Optional, fill: Optional, isFlushRight = false): string {
  const text = textPrintedBy((object, stream) => princInBase(object, stream, 10), value);
  const pad = repeatedText(
    characterParameter(fill, ' '),
    integerParameter(width, 0) - columnsOfText(text),
  );
  return isFlushRight ? pad + text : text + pad;
}

/** Adds the optional zeros around the point as far as they fit, then the sign and the padding. */
function fitField(digits: string, suffix: string, field: FloatField): string {
  const { sign, width, places, overflow, fill } = field;
  let text = digits;
  const room = () => (width ?? Infinity) - sign.length - text.length - suffix.length;
  const wantsFraction = digits.endsWith('.') && places !== 0;
  if (digits.startsWith('.') && (room() > 0 || digits === '.')) text = `0${text}`;
  if (wantsFraction && room() > 0) text += '0';
  if (width === undefined) return sign + text + suffix;
  if (room() < 0 && overflow !== undefined) return repeatedText(overflow, width);
  return repeatedText(fill, room()) + sign + text + suffix;
}

function fixedText(float: Float, field: FloatField, scale: number): string {
  const { sign, width, places } = field;
  const digitsWidth = width === undefined ? undefined : width - sign.length;
  return fitField(positionalDigits(float, { width: digitsWidth, places, scale }), '', field);
}

/** `~F` */
export function formatFixed(
  stream: LispStream,
  value: Value,
  flags: number,
  width?: Optional,
  places?: Optional,
  scale?: Optional,
  overflow?: Optional,
  fill?: Optional,
): void {
  const float = finiteFloat(value);
  if (float === undefined) {
    stream.writeText(otherText(value, width, fill));
    return;
  }
  const field = floatField(float, flags, width, places, overflow, fill);
  stream.writeText(fixedText(float, field, integerParameter(scale, 0)));
}

interface ExponentField extends FloatField {
  readonly exponentWidth: number | undefined;
  readonly scale: number;
  readonly marker: string;
}

function exponentialText(float: Float, field: ExponentField): string {
  const { sign, width, places, overflow, exponentWidth, scale, marker } = field;
  const exponent = decimalExponent(float);
  const shown = exponent - scale;
  const shownDigits = `${Math.abs(shown)}`.padStart(exponentWidth ?? 0, '0');
  if (
    width !== undefined &&
    overflow !== undefined &&
    shownDigits.length > (exponentWidth ?? Infinity)
  ) {
    return repeatedText(overflow, width);
  }
  const suffix = `${marker}${shown < 0 ? '-' : '+'}${shownDigits}`;
  // There is always room for one significant digit.
  const leastPlaces = scale < 0 ? 1 - scale : 0;
  const fractionPlaces =
    places === undefined
      ? undefined
      : Math.max(scale > 0 ? places - scale + 1 : places, leastPlaces);
  const digits = positionalDigits(float, {
    width: width === undefined ? undefined : width - sign.length - suffix.length,
    places: fractionPlaces,
    scale,
    exponent,
    leastPlaces,
  });
  return fitField(digits, suffix, { ...field, places: fractionPlaces });
}

function generalText(float: Float, field: ExponentField): string {
  const { width, overflow, exponentWidth = 2 } = field;
  const exponent = decimalExponent(float);
  const significant =
    field.places ?? Math.max(positionalDigits(float, {}).length - 1, Math.min(exponent, 7));
  const places = significant - exponent;
  if (places < 0 || places > significant) {
    return exponentialText(float, { ...field, places: significant });
  }
  const gap = exponentWidth + 2;
  const text = fixedText(
    float,
    { ...field, width: width === undefined ? width : width - gap, places },
    0,
  );
  const hasOverflowed = overflow !== undefined && !text.includes('.');
  return text + repeatedText(hasOverflowed ? overflow : ' ', gap);
}

function withExponent(
  layOut: typeof generalText,
  value: Value,
  flags: number,
  parameters: Optional[],
): string {
  const [width, places, exponentWidth, scale, overflow, fill, marker] = parameters;
  const float = finiteFloat(value);
  if (float === undefined) return otherText(value, width, fill);
  return layOut(float, {
    ...floatField(float, flags, width, places, overflow, fill),
    exponentWidth: integerParameter(exponentWidth, undefined),
    scale: integerParameter(scale, 1),
    marker: characterParameter(marker, exponentMarker(float)),
  });
}

/** `~E` */
export function formatExponential(
  stream: LispStream,
  value: Value,
  flags: number,
  ...parameters: Optional[]
): void {
  stream.writeText(withExponent(exponentialText, value, flags, parameters));
}

/** `~G` */
export function formatGeneral(
  stream: LispStream,
  value: Value,
  flags: number,
  ...parameters: Optional[]
): void {
  stream.writeText(withExponent(generalText, value, flags, parameters));
}

/** `~$` */
export function formatMonetary(
  stream: LispStream,
  value: Value,
  flags: number,
  places?: Optional,
  wholeDigits?: Optional,
  width?: Optional,
  fill?: Optional,
): void {
  const float = finiteFloat(value);
  if (float === undefined) {
    stream.writeText(otherText(value, width, fill, true));
    return;
  }
  const sign = signOfFloat(float, flags);
  const digits = positionalDigits(float, { places: integerParameter(places, 2) });
  const text = repeatedText('0', integerParameter(wholeDigits, 1) - digits.indexOf('.')) + digits;
  const pad = repeatedText(
    characterParameter(fill, ' '),
    integerParameter(width, 0) - sign.length - text.length,
  );
  stream.writeText(flags & COLON_FLAG ? sign + pad + text : pad + sign + text);
}
