import { type DecimalText, decimal } from './money.ts';

/**
 * An amount as a whole number of cents. It is as exact as a `Decimal` and several times quicker, for a formula that
 * rounds every step to the cent and runs over whole national tables.
 */
export type Cents = bigint;

const PLAIN = /^-?\d+(\.\d+)?$/;
const CENT_PLACES = 2;
const POWERS_OF_TEN: bigint[] = [];

function powerOfTen(exponent: number): bigint {
  POWERS_OF_TEN[exponent] ??= 10n ** BigInt(exponent);
  return POWERS_OF_TEN[exponent];
}

/** `4.85` is 485 and 2. */
function digitsAndPlaces(figure: DecimalText): [digits: bigint, places: number] {
  const text = PLAIN.test(figure) ? figure : decimal(figure).toFixed();
  const point = text.indexOf('.');
  if (point < 0) return [BigInt(text), 0];
  return [BigInt(text.slice(0, point) + text.slice(point + 1)), text.length - point - 1];
}

/** Half a cent goes away from zero, as in `roundTo`. */
export function productInCents(first: DecimalText, second: DecimalText): Cents {
  const [firstDigits, firstPlaces] = digitsAndPlaces(first);
  const [secondDigits, secondPlaces] = digitsAndPlaces(second);
  const product = firstDigits * secondDigits;
  const extraPlaces = firstPlaces + secondPlaces - CENT_PLACES;
  if (extraPlaces <= 0) return product * powerOfTen(-extraPlaces);
  const half = powerOfTen(extraPlaces - 1) * 5n;
  return (product < 0n ? product - half : product + half) / powerOfTen(extraPlaces);
}

/** Without trailing zeros, as a `Decimal` writes itself. */
export function dollarsIn(cents: Cents): DecimalText {
  if (cents < 0n) return `-${dollarsIn(-cents)}`;
  const digits = String(cents).padStart(CENT_PLACES + 1, '0');
  const whole = digits.slice(0, -CENT_PLACES);
  if (digits.endsWith('00')) return whole;
  return `${whole}.${digits.slice(-CENT_PLACES, digits.endsWith('0') ? -1 : undefined)}`;
}
